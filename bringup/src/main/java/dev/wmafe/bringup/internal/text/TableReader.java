package dev.wmafe.bringup.internal.text;

import dev.wmafe.shared.text.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a write list that is a table whose header names an address and a value column. */
public final class TableReader {
  private static final int MOST_TITLE_LINES = 200;
  private static final int LONGEST_HEADER = 10_000;
  private static final String RADIX = "(hex|hexadecimal|h|dec|decimal)?";
  private static final List<Pattern> ADDRESS =
      headings("(reg|register)?(address|addr|adr|adresse)", "reg|register");
  private static final List<Pattern> VALUE =
      headings(
          "(reg|register|write|new)?(value|val|data|byte|wert|valeur)", "contents?|setting|code");
  private static final List<Pattern> DIRECTION =
      headings("rw|wr|readwrite|dir|direction|op|operation|access|type|cmd|command");

  /** Code and logs name the address and the value too, as in f(x, reg, val) or reg=1,val=2. */
  private static final Pattern NOT_A_HEADER =
      Pattern.compile(
          "^[^(),;\t\"]*+\\([^()]*+\\)[\\s;:{]*+$|^[^(,;"
              + "\t]*+\\([^(),]*+,[^()]*+\\)[;:]|(?i:reg|addr|address)[\"']?\\s*+[=:]\\s*+\"?\\d");

  private static final Pattern CELL_COMMENT = Pattern.compile("#|//|/\\*");

  private final Source source;
  private final WriteCollector collector;

  public TableReader(Source source, WriteCollector collector) {
    this.source = source;
    this.collector = collector;
  }

  private static List<Pattern> headings(String... byPreference) {
    return Arrays.stream(byPreference)
        .map(words -> Pattern.compile(RADIX + "(" + words + ")" + RADIX))
        .toList();
  }

  /** Whether these two words head the columns of a list that is separated by spaces. */
  static boolean isHeader(String first, String second) {
    return ADDRESS.stream().anyMatch(form -> form.matcher(letters(first)).matches())
        && VALUE.stream().anyMatch(form -> form.matcher(letters(second)).matches());
  }

  static boolean headsValues(String word) {
    return VALUE.get(0).matcher(letters(word)).matches();
  }

  /** Returns false, having read nothing, if there is no such header before the first write. */
  public boolean read() {
    String text = source.text();
    int start = 0;
    for (int line = 1; line <= MOST_TITLE_LINES && start < text.length(); line++) {
      int newline = text.indexOf('\n', start);
      int end = newline < 0 ? text.length() : newline;
      if (end - start > LONGEST_HEADER) {
        return false;
      }
      String row = text.substring(start, end);
      start = Math.min(text.length(), end + 1);
      boolean comment = row.matches("\\s*(//|/?\\*|#[^\t;,]).*");
      if (LooseListReader.startsLikeAWrite(row)
          || (!comment && LooseListReader.isAllNumbers(row))) {
        return false;
      }
      // "#,address,value" heads a column of row numbers; "# step,address,value" is a comment.
      if (comment || NOT_A_HEADER.matcher(row).find()) {
        continue;
      }
      for (char delimiter : Cells.DELIMITERS.toCharArray()) {
        List<String> header =
            Cells.split(row, delimiter).stream().map(TableReader::letters).toList();
        if (!columns(header, ADDRESS).isEmpty() && !columns(header, VALUE).isEmpty()) {
          readRows(start, line, header, delimiter);
          return true;
        }
      }
    }
    return false;
  }

  private void readRows(int start, int headerLine, List<String> header, char delimiter) {
    int address = column(header, ADDRESS, headerLine, "address");
    int value = column(header, VALUE, headerLine, "value");
    int direction = columns(header, DIRECTION).stream().findFirst().orElse(-1);
    int line = headerLine + 1;
    try (CSVParser parser =
        CSVParser.parse(Comments.blankedRows(source, start), Cells.format(delimiter).get())) {
      for (CSVRecord row : parser) {
        // A spreadsheet quotes a comment that has a comma. With an address beside it, it is a note.
        boolean skipped =
            row.stream().allMatch(cell -> Cells.tidy(cell).isEmpty())
                || (Cells.isComment(row.get(0)) && cell(row, address).isEmpty());
        if (!skipped) {
          requireOneWrite(row, line, direction, header);
          collector.add(
              line,
              inRadix(cell(row, address), header.get(address)),
              inRadix(cell(row, value), header.get(value)));
        }
        line = headerLine + 1 + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw source.problem(line, "A quote is opened here and never closed. Close it.");
    }
  }

  private void requireOneWrite(CSVRecord row, int line, int direction, List<String> header) {
    for (int i = 0; i < row.size(); i++) {
      String cell = cell(row, i);
      if (cell.equalsIgnoreCase("read")
          || cell.equalsIgnoreCase("rd")
          || (i == direction && cell.equalsIgnoreCase("r"))) {
        throw source.problem(
            line,
            "This row is a read, and a list holds only writes. Take it out, or put # before it.");
      }
      if (i >= header.size() && LooseListReader.isAllNumbers(cell + " " + cell(row, i + 1))) {
        throw source.problem(
            line,
            "This row has numbers beyond the header's columns. Put each write on its own row.");
      }
    }
  }

  /** A column that is headed as hex is hex, whatever the others are. */
  private static String inRadix(String number, String heading) {
    return heading.contains("hex") && Numbers.parseDigits(number, 16).isPresent()
        ? "0x" + number
        : number;
  }

  private int column(List<String> header, List<Pattern> forms, int line, String what) {
    List<Integer> found = columns(header, forms);
    if (found.size() > 1) {
      found =
          found.stream()
              .filter(index -> header.get(index).contains("dec") == collector.isDecimal())
              .toList();
    }
    if (found.size() != 1) {
      throw source.problem(
          line, "More than one column could be the " + what + ". Rename or remove the others.");
    }
    if (header.get(found.get(0)).contains("dec")) {
      collector.labelledDecimal(line);
    }
    return found.get(0);
  }

  private static List<Integer> columns(List<String> header, List<Pattern> forms) {
    return forms.stream()
        .map(
            form ->
                IntStream.range(0, header.size())
                    .filter(index -> form.matcher(header.get(index)).matches())
                    .boxed()
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static String cell(CSVRecord row, int index) {
    String cell = index >= 0 && index < row.size() ? row.get(index) : "";
    Matcher comment = CELL_COMMENT.matcher(cell);
    return Cells.tidy(comment.find() ? cell.substring(0, comment.start()) : cell);
  }

  static String letters(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
  }
}
