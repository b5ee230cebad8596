package dev.wmafe.bringup.internal.text;

import dev.wmafe.bringup.WriteList;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.regex.Matcher;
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
  private static final Pattern OPEN_BRACE = Pattern.compile("[^\"{]*+\\{");
  private static final Pattern ONE_WRITE =
      Pattern.compile("((?:0x)?\\p{XDigit}{1,2})[= ,\t]((?:0x)?\\p{XDigit}{1,2})");
  private static final Pattern TIME_THEN_WRITE = Pattern.compile("\\d\\d?:\\d\\d\\s++\\w++ *+=");

  /** As a write this would have a4 set, which no register has. */
  private static final Pattern TIME_OR_NOTHING = Pattern.compile("[13]\\d:[0-5]\\d\\s++\\w++:");

  /** A longer row can only be writes, and is never taken apart in memory. */
  private static final int LONG_ROW = 1 << 16;

  /** A number, or what a slip of the finger makes of one. Never taken for a title or a note. */
  private static final Pattern NUMBER_LIKE =
      Pattern.compile("(?i)[o0]x\\w*+|\\d\\w{0,2}|\\w\\dh?|[a-f]{2}");

  private final Source source;
  private final WriteCollector collector;
  private int line;
  private int titleLine;
  private int firstUnknownTitle;
  private boolean hasReadARow;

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

  /** Whether a whole row of writes has been read, which shows that this is the list's form. */
  boolean hasReadARow() {
    return hasReadARow;
  }

  public void read() {
    Comments.forEachLine(
        source,
        (row, number) -> {
          line = number;
          readRow(row.strip());
          hasReadARow = !collector.isEmpty();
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
    Matcher usual = ONE_WRITE.matcher(whole);
    if (usual.matches()) {
      collector.add(line, usual.group(1), usual.group(2));
      return;
    }
    if (OPEN_BRACE.matcher(whole).lookingAt()
        || TIME_THEN_WRITE.matcher(whole).lookingAt()
        || (collector.isRadixOpen() && TIME_OR_NOTHING.matcher(whole).lookingAt())) {
      throw source.problem(
          line, "This is code or a log, in a list of plain writes. Keep one form.");
    }
    String row = withoutSemicolonComment(whole);
    if (!WORD.matcher(row.replace("\"", "")).find() || (line == 1 && row.matches("\"?sep=.?\"?"))) {
      return;
    }
    if (collector.isEmpty() && row.length() < LONG_ROW && isTitle(row)) {
      titleLine = titleLine == 0 ? line : titleLine;
    } else if (PAIR.matcher(row).lookingAt()) {
      readAssignments(WORD.matcher(row));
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
    List<String> after = words(start(row.substring(at)).replace("\"", ""));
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

  private void readAssignments(Matcher word) {
    while (word.find()) {
      String address = word.group();
      if (!word.find() || !(word.group().equals("=") || word.group().equals(":")) || !word.find()) {
        throw source.problem(
            line,
            Names.quote(address)
                + " is not part of a write such as 01=23. Mend it, or put # before a comment.");
      }
      collector.add(line, address, word.group());
    }
  }

  private void readColumns(String row) {
    int delimiter =
        row.chars().filter(c -> Cells.DELIMITERS.indexOf(c) >= 0).findFirst().orElse(',');
    List<String> cells =
        Cells.split(start(row), (char) delimiter).stream().dropWhile(String::isEmpty).toList();
    if (cells.isEmpty()) {
      throw source.problem(line, "A quote is opened here and never closed. Close it.");
    }
    String unquoted = row.replace("\"", "");
    Matcher word = WORD.matcher(unquoted);
    int count = 0;
    boolean prefixed = true;
    for (; word.find(); count++) {
      prefixed &= unquoted.regionMatches(true, word.start(), "0x", 0, 2);
    }
    boolean spaced = words(cells.get(0)).size() > 1 || cells.size() == 1;
    // Several writes on a line cannot be told from extra columns, unless the line shows it.
    if (count % 2 == 0 && (spaced || prefixed)) {
      for (word.reset(); word.find(); ) {
        String address = word.group();
        collector.add(line, address, word.find() ? word.group() : "");
      }
    } else if (spaced || row.length() > LONG_ROW) {
      throw source.problem(
          line,
          Names.quote(row)
              + " is not pairs of an address and a value. Mend it, or put # before a comment.");
    } else if (cells.stream().skip(2).anyMatch(cell -> NUMBER_LIKE.matcher(cell).matches())) {
      throw source.problem(
          line,
          "This row has more than two numbers. Add a header that names the address and value"
              + " columns.");
    } else if (cells.stream().skip(2).anyMatch(cell -> cell.matches("(?i)read|rd"))) {
      throw source.problem(
          line,
          "This row is a read, and a list holds only writes. Take it out, or put # before it.");
    } else {
      collector.add(line, cells.get(0), cells.get(1));
    }
  }

  private static String start(String row) {
    return row.substring(0, Math.min(row.length(), LONG_ROW));
  }

  private static List<String> words(String row) {
    return WORD.matcher(row).results().map(result -> result.group()).toList();
  }
}
