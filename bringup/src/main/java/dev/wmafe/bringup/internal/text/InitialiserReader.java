package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a write list that is a C or Java array, with or without its declaration. */
final class InitialiserReader {
  private static final Pattern TOKEN = Pattern.compile("[{}\n]|[^{}\\s,;]++");
  private static final Pattern DECLARATION = Pattern.compile("[A-Za-z_][^={}]*+=[^={}]*+");
  private static final Pattern STRUCT = Pattern.compile("\\bstruct\\s*+\\w*+\\s*+\\{[^{}=]*+}");
  private static final Pattern NAME = Pattern.compile("\\b[g-zG-Z_]");

  private final Source source;
  private final WriteCollector collector;
  private final Deque<Integer> openLines = new ArrayDeque<>();
  private final List<Map.Entry<Integer, String>> numbers = new ArrayList<>();
  private boolean innermost;
  private boolean flat;

  InitialiserReader(Source source, WriteCollector collector) {
    this.source = source;
    this.collector = collector;
  }

  void read(String code) {
    collector.enterC();
    String text =
        STRUCT.matcher(code).replaceAll(body -> "struct " + body.group().replaceAll("[^\n]++", ""));
    String before = text.substring(0, Math.max(0, text.indexOf('{'))).strip();
    boolean declared = DECLARATION.matcher(before).matches() && NAME.matcher(before).find();
    Matcher token = TOKEN.matcher(text);
    int line = 1;
    while (token.find()) {
      String word = token.group();
      if (word.equals("\n")) {
        line++;
      } else if (word.equals("{")) {
        open(line);
        declared = false;
      } else if (word.equals("}")) {
        close(line);
      } else if (!openLines.isEmpty() && innermost) {
        numbers.add(Map.entry(line, word));
      } else if (!declared) {
        throw source.problem(
            line,
            Names.quote(word)
                + " is outside any {address, value}. Keep one array in the file, and comment out"
                + " the rest.");
      }
    }
    if (!openLines.isEmpty()) {
      throw source.problem(openLines.peek(), "This brace is never closed. Is the file cut short?");
    }
  }

  private void open(int line) {
    if (!numbers.isEmpty() || flat || openLines.size() == 2) {
      throw notAPair(line);
    }
    openLines.push(line);
    innermost = true;
  }

  private void close(int line) {
    if (openLines.poll() == null) {
      throw source.problem(line, "This brace closes nothing. Remove it, or add its opening brace.");
    }
    // One flat array may hold all the pairs. Among several groups, more numbers mean more columns.
    flat = numbers.size() > 2;
    if (numbers.size() % 2 == 1 || (flat && !(openLines.isEmpty() && collector.isEmpty()))) {
      throw notAPair(line);
    }
    for (int i = 0; i < numbers.size(); i += 2) {
      collector.add(
          numbers.get(i).getKey(), numbers.get(i).getValue(), numbers.get(i + 1).getValue());
    }
    numbers.clear();
    innermost = false;
  }

  private AfeException notAPair(int line) {
    return source.problem(
        line, "Each pair of braces must hold just an address and a value, as in {0x01, 0x23}.");
  }
}
