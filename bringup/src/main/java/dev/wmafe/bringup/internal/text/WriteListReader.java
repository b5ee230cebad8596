package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.shared.text.Term;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds which form a write list has, and hands it to that form's reader. */
public final class WriteListReader {
  private static final int LOOKED_AT = 1 << 18;

  private WriteListReader() {}

  /** {@code function} is what the user picked: names with commas between, or nothing. */
  public static WriteCollector read(Source source, WriteList.Radix radix, String function) {
    Set<String> picked =
        Arrays.stream(function.split(","))
            .map(name -> name.replace("()", "").strip())
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toSet());
    WriteCollector collector = new WriteCollector(source, radix);
    if (!new TableReader(source, collector).read()
        && !new SpiExportReader(source, collector).read()) {
      LooseListReader plain = new LooseListReader(source, collector);
      try {
        plain.read();
      } catch (AfeException notPlain) {
        if (plain.hasReadARow() && source.text().indexOf('{') < 0) {
          throw notPlain;
        }
        return readCodeOrLog(source, new WriteCollector(source, radix), picked, notPlain);
      }
    }
    if (!picked.isEmpty()) {
      throw source.problem(
          0,
          "It is not code or a log, so there is nothing to pick. Leave out " + Term.FUNCTION + ".");
    }
    return collector;
  }

  private static WriteCollector readCodeOrLog(
      Source source, WriteCollector collector, Set<String> picked, AfeException notPlain) {
    String start =
        source
            .text()
            .substring(0, Math.min(source.text().length(), LOOKED_AT))
            .replace('\u00A0', ' ')
            .replaceAll("(?s)(?:#|//)[^\n]*+|/\\*.*?(?:\\*/|\\z)|(\"\"\"|''').*?(?:\\1|\\z)", " ");
    boolean code =
        Pattern.compile(
                "(?m)^[^\"\n{]*+\\{|=\\s*+[\\[(]|^[ \t]*+(?:[\\[(][\\s\\[(]*+\\w++ *+,"
                    + "|(?:\\(void\\) *+|await |(?:\\w++ ++)*+[|+]?= *+|\\w++[|+]?= *+)?"
                    + "[A-Za-z_][\\w.]*+(?:(?:->|::)[\\w.]++){0,4} *+\\()|\\)[ \t]*+[;:][ \t]*+$"
                    + "|\\): *+[\\w.]++\\(|\\);")
            .matcher(start)
            .find();
    if (code && Pattern.compile("(?m)^[ \t]*+endmodule\\b").matcher(start).find()) {
      throw source.problem(
          0, "Verilog is not read. Give a VCD of its simulation, or the writes as pairs: 01=23.");
    }
    if (LogReader.hasTimes(start) || (!code && LogReader.hasWrites(start))) {
      new LogReader(source, collector, picked).read();
    } else if (code) {
      new CodeReader(source, collector, picked).read();
    } else {
      throw notPlain;
    }
    return collector;
  }
}
