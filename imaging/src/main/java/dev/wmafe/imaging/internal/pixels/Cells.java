package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.shared.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Splits a table's rows, and says what a cell holds. */
final class Cells {
  /** As a delimiter, any run of spaces and tabs. */
  static final char SPACES = ' ';

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d{1,40}[.,]?+\\d{0,40}|[.,]\\d{1,40})(?:[eE][-+]?\\d{1,3})?");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:[A-Z/0]++[!?]|N/A)");
  private static final Pattern CLOCK =
      Pattern.compile("\\d{1,4}(?:[-/:]\\d|\\.\\d\\d?\\.\\d)[-+\\d/:.,TZ ]*+(?:[AP]M)?");
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,' \u202F\u2019]\\d{3}");
  private static final Pattern HEX_OR_EXPONENT = Pattern.compile("\\d++[eE]\\d++");
  private static final Set<String> MISSING = Set.of("nan", "inf", "-inf", "na", "n/a", "null");

  private Cells() {}

  /** A row's cells, without quotes and the spaces around them. */
  static List<String> split(String row, char delimiter) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= row.length(); i++) {
      char letter = i < row.length() ? row.charAt(i) : delimiter;
      boolean between = letter == delimiter || (delimiter == SPACES && letter == '\t');
      if (between && (!quoted || i == row.length())) {
        if (delimiter != SPACES || i > start) {
          cells.add(row.substring(start, i).replace("\"", "").strip());
        }
        start = i + 1;
      }
      quoted ^= letter == '"';
    }
    return cells;
  }

  /** A comma comes late, since it is the decimal mark where the others are used. */
  static char delimiterOf(String row) {
    StringBuilder unquoted = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < row.length(); i++) {
      quoted ^= row.charAt(i) == '"';
      unquoted.append(quoted ? '"' : row.charAt(i));
    }
    String bare = unquoted.toString();
    if (bare.contains(",\t") && !bare.contains(";")) {
      return ',';
    }
    for (char delimiter : new char[] {';', '\t', ',', '|'}) {
      if (bare.indexOf(delimiter) >= 0) {
        return delimiter;
      }
    }
    return bare.strip().contains(" ") ? SPACES : ',';
  }

  /** How many cells there are up to the last that is not empty. */
  static int width(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The cell, or an empty one if the row is too short. */
  static String at(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The first cell that is not empty, if there is one. */
  static String first(List<String> cells) {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  static boolean isComment(String row, List<String> cells) {
    String first = first(cells);
    return row.startsWith("%")
        || row.startsWith("//")
        || (first.startsWith("#") && !SPREADSHEET_ERROR.matcher(first).matches());
  }

  /** The cell's value, or NaN. */
  static double number(String cell) {
    int whole = Numbers.parseCode(cell).orElse(-1);
    if (whole >= 0 && whole < Integer.MAX_VALUE) {
      return whole;
    }
    return DECIMAL.matcher(cell).matches()
        ? Double.parseDouble(cell.replace(',', '.'))
        : Double.NaN;
  }

  /** Whether the cell is a number, or stands where one is missing. */
  static boolean isNumeric(String cell) {
    return !Double.isNaN(number(cell))
        || MISSING.contains(cell.toLowerCase(Locale.ROOT))
        || SPREADSHEET_ERROR.matcher(cell).matches()
        || mayBeGrouped(cell);
  }

  /** Whether the cell reads both as hex and as a power of ten, as 12E3 does. */
  static boolean mayBeHex(String cell) {
    return HEX_OR_EXPONENT.matcher(cell).matches();
  }

  /** Whether the cell is a date or a time of day. */
  static boolean isClock(String cell) {
    return CLOCK.matcher(cell).matches();
  }

  /** Whether the cell could be a number with a mark after its thousands, as 30.000 could. */
  static boolean mayBeGrouped(String cell) {
    return cell.length() > 4
        && !Character.isDigit(cell.charAt(cell.length() - 4))
        && GROUPED.matcher(cell).matches();
  }

  /** The cell's value if it is exactly a whole number from 0 to 65535, or else -1. */
  static int code(String cell) {
    double number = number(cell);
    int code = (int) number;
    if (code >>> 16 != 0 || code != number) {
      return -1;
    }
    // A double would round 1.00000000000000000001 to a whole number.
    boolean exact =
        Numbers.parseCode(cell).isPresent()
            || new BigDecimal(cell.replace(',', '.')).compareTo(BigDecimal.valueOf(code)) == 0;
    return exact ? code : -1;
  }
}
