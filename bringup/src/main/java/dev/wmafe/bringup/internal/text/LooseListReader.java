package dev.wmafe.bringup.internal.text;

import dev.wmafe.bringup.WriteList;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a write list that has no header to go by, a line at a time. */
public final class LooseListReader {
  private static final Pattern WORD = Pattern.compile("[=:]|[^=:\\s,;]++");
  private static final Logger LOG = LoggerFactory.getLogger(WriteList.class);
  private static final Pattern PIECE = Pattern.compile("\\w++");
  private static final Pattern PREFIXED = Pattern.compile("(?i)\\b0x\\p{XDigit}");
  private static final Pattern PAIR = Pattern.compile("[\\s,;]*+\\w++ *+[=:]");
  private static final Pattern OPEN_BRACE = Pattern.compile("(?m)^[^\"\n{]*+\\{");

  /** A number, or what a slip of the finger makes of one. Never taken for a title or a note. */
  private static final Pattern NUMBER_LIKE =
      Pattern.compile("(?i)[o0]x\\w*+|\\d\\w{0,2}|\\w\\dh?|[a-f]{2}");

  private final Source source;
  private final WriteCollector collector;
  private int line;
  private int titleLine;
  private int firstUnknownTitle;

  public LooseListReader(Source source, WriteCollector collector) {
    this.source = source;
    this.collector = collector;
  }

  /** Whether a row starts as a write does, mistyped or not. */
  static boolean startsLikeAWrite(String row) {
    String[] words = row.replaceFirst("^[\\s,;\"'{]++", "").split("[=:\\s,;\"']++", 3);
    return words.length > 1
        && NUMBER_LIKE.matcher(words[0]).matches()
        && NUMBER_LIKE.matcher(words[1]).matches();
  }

  /** Whether a row has two numbers or more, and nothing else but punctuation. */
  static boolean isAllNumbers(String row) {
    List<String> pieces =
        PIECE.matcher(row).results().limit(3).map(result -> result.group()).toList();
    return pieces.size() >= 2
        && pieces.stream().allMatch(piece -> NUMBER_LIKE.matcher(piece).matches());
  }

  public void read() {
    String text = Comments.strip(source);
    if (OPEN_BRACE.matcher(text).find()) {
      new InitialiserReader(source, collector).read(text);
      return;
    }
    text.lines()
        .forEach(
            row -> {
              line++;
              readRow(row.strip());
            });
    if (titleLine > 0 && collector.isEmpty()) {
      throw source.problem(
          titleLine,
          "This is not a write, and none follows. A list has rows such as 01=23, 01 23 or"
              + " 0x01,0x23.");
    }
    if (firstUnknownTitle > 0) {
      LOG.warn(
          "{}This is not a write, so it is taken for a title. Put # before it to say so.",
          Source.place(source.name(), firstUnknownTitle));
    }
  }

  private void readRow(String whole) {
    String row = withoutSemicolonComment(whole);
    if (words(row.replace("\"", "")).isEmpty() || (line == 1 && row.matches("\"?sep=.?\"?"))) {
      return;
    }
    if (collector.isEmpty() && isTitle(row)) {
      titleLine = titleLine == 0 ? line : titleLine;
    } else if (PAIR.matcher(row).lookingAt()) {
      readAssignments(words(row));
    } else {
      readColumns(row);
    }
  }

  /** As in assembler: a semicolon after a space or at the start, and then words. */
  private static String withoutSemicolonComment(String row) {
    int at = row.startsWith(";") ? 0 : row.indexOf(" ;");
    if (at < 0) {
      return row;
    }
    List<String> after = words(row.substring(at).replace("\"", ""));
    boolean isData = !after.isEmpty() && NUMBER_LIKE.matcher(after.get(0)).matches();
    // At the start it is an empty first column only if another follows: ;01;23 but not ;01=23.
    boolean separates = at > 0 || (row.indexOf(';', 1) > 0 && !row.contains("="));
    return isData && separates ? row : row.substring(0, at);
  }

  /** Before the first write, a row in which nothing could be a number is a title or a header. */
  private boolean isTitle(String row) {
    List<String> words = words(row.replace("\"", "").replace("'", ""));
    List<String> firstTwo =
        words.stream().filter(word -> !word.equals("=") && !word.equals(":")).limit(2).toList();
    if (firstTwo.size() == 2 && TableReader.isHeader(firstTwo.get(0), firstTwo.get(1))) {
      return true;
    }
    if (firstTwo.size() == 2 && words.size() == 2 && TableReader.headsValues(firstTwo.get(0))) {
      throw source.problem(
          line,
          "By this header the value comes first. Save the list as CSV, with the columns headed"
              + " Value and Address.");
    }
    boolean title =
        !words.contains("=")
            && words.stream().noneMatch(word -> NUMBER_LIKE.matcher(word).matches())
            && !firstTwo.stream().allMatch(WriteCollector::isNumber)
            && !isAllNumbers(row)
            && !PREFIXED.matcher(row).find();
    firstUnknownTitle = title && firstUnknownTitle == 0 ? line : firstUnknownTitle;
    return title;
  }

  private void readAssignments(List<String> words) {
    for (int i = 0; i < words.size(); i += 3) {
      if (i + 2 >= words.size() || !words.get(i + 1).matches("[=:]")) {
        throw source.problem(
            line,
            Names.quote(words.get(i))
                + " is not part of a write such as 01=23. Mend it, or put # before a comment.");
      }
      collector.add(line, words.get(i), words.get(i + 2));
    }
  }

  private void readColumns(String row) {
    int delimiter =
        row.chars().filter(c -> Cells.DELIMITERS.indexOf(c) >= 0).findFirst().orElse(',');
    List<String> cells =
        Cells.split(row, (char) delimiter).stream().dropWhile(String::isEmpty).toList();
    if (cells.isEmpty()) {
      throw source.problem(line, "A quote is opened here and never closed. Close it.");
    }
    List<String> words = words(row.replace("\"", ""));
    boolean spaced = words(cells.get(0)).size() > 1 || cells.size() == 1;
    // Several writes on a line cannot be told from extra columns, unless the line shows it.
    if (words.size() % 2 == 0
        && (spaced || words.stream().allMatch(word -> word.regionMatches(true, 0, "0x", 0, 2)))) {
      for (int i = 0; i < words.size(); i += 2) {
        collector.add(line, words.get(i), words.get(i + 1));
      }
    } else if (spaced) {
      throw source.problem(
          line,
          Names.quote(row)
              + " is not pairs of an address and a value. Mend it, or put # before a comment.");
    } else if (cells.stream().skip(2).anyMatch(cell -> NUMBER_LIKE.matcher(cell).matches())) {
      throw source.problem(
          line,
          "This row has more than two numbers. Add a header that names the address and value"
              + " columns.");
    } else {
      collector.add(line, cells.get(0), cells.get(1));
    }
  }

  private static List<String> words(String row) {
    return WORD.matcher(row).results().map(result -> result.group()).toList();
  }
}
