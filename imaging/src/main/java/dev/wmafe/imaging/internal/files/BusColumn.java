package dev.wmafe.imaging.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a column that holds a bus as one number. If the table gives no radix, each cell rules out
 * those that it cannot be in, and a cell is read only if all that are left agree on it.
 */
final class BusColumn {
  /** What came of reading a cell. */
  enum Reading {
    READ,
    AMBIGUOUS,
    INVALID
  }

  private static final Pattern RADIX_IN_NAME =
      Pattern.compile(
          "(?i)["
              + " \\[(](hex(?:adecimal)?|bin(?:ary)?|oct(?:al)?|dec(?:imal)?|(?:un)?signed|ascii)[])]?$");

  private static final int[] RADIXES = {2, 8, 10, 16};
  private static final String[] RADIX_NAMES = {"binary", "octal", "decimal", "hex"};

  /** The last cell's low 64 bits, and which of them are unknown. */
  long value;

  long unknown;

  final String name;
  private final int width;

  /** Bit n is set while the column may be in the nth radix. */
  private int possible;

  /** {@code radix} is the column's cell in a row of radixes, or empty. */
  BusColumn(String name, int width, String radix) {
    this.name = name;
    this.width = width;
    Matcher inName = RADIX_IN_NAME.matcher(name);
    String declared = inName.find() ? inName.group(1) : radix.replaceFirst("^Radix\\W*", "");
    String word = declared.toLowerCase(Locale.ROOT);
    possible = word.isEmpty() ? (1 << RADIXES.length) - 1 : 0;
    for (int i = 0; i < RADIXES.length; i++) {
      boolean named = word.startsWith(RADIX_NAMES[i].substring(0, 3));
      possible |= named || (RADIXES[i] == 10 && word.endsWith("signed")) ? 1 << i : 0;
    }
  }

  /** A column is a bus if its name has a range or a radix, or if it {@code holdsNumbers}. */
  static Wire wire(int column, String name, boolean holdsNumbers) {
    Matcher radix = RADIX_IN_NAME.matcher(name);
    boolean marked = radix.find();
    String bare = marked ? name.substring(0, radix.start()).strip() : name;
    Wire bus = Wire.of(column, "", bare, Wire.ANY_WIDTH);
    return marked || holdsNumbers || bus.width() != Wire.ANY_WIDTH || bare.equalsIgnoreCase("OP")
        ? bus
        : Wire.single(column, name);
  }

  boolean isSettled() {
    return Integer.bitCount(possible) <= 1;
  }

  /** Such as "decimal or hex". */
  String radixes() {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < RADIXES.length; i++) {
      if ((possible >> i & 1) != 0) {
        names.add(RADIX_NAMES[i]);
      }
    }
    return names.isEmpty() ? "binary, octal, decimal or hex" : String.join(" or ", names);
  }

  Reading read(byte[] text, int from, int to) {
    int fitting = 0;
    boolean agree = true;
    long first = 0;
    long anyUnknown = 0;
    for (int left = possible; left != 0; left &= left - 1) {
      if (parse(text, from, to, RADIXES[Integer.numberOfTrailingZeros(left)])) {
        first = fitting == 0 ? value : first;
        agree &= value == first;
        anyUnknown |= unknown;
        fitting |= Integer.lowestOneBit(left);
      }
    }
    if (fitting == 0) {
      return Reading.INVALID;
    }
    // A row of X is written alike in every radix.
    possible = anyUnknown == 0 ? fitting : possible;
    value = first;
    unknown = anyUnknown;
    return agree ? Reading.READ : Reading.AMBIGUOUS;
  }

  private boolean parse(byte[] text, int from, int to, int radix) {
    int mark = to - from > 2 && text[from] == '0' ? text[from + 1] | 0x20 : 0;
    boolean prefixed = mark == (radix == 16 ? 'x' : radix == 2 ? 'b' : radix == 8 ? 'o' : -1);
    boolean suffixed = radix == 16 && to - from > 1 && (text[to - 1] | 0x20) == 'h';
    boolean negative = radix == 10 && to - from > 1 && text[from] == '-';
    if (mark == 'x' && !prefixed) {
      return false;
    }
    int start = from + (prefixed ? 2 : negative ? 1 : 0);
    int digits = digits(text, start, suffixed ? to - 1 : to, radix);
    int spare = width == Wire.ANY_WIDTH ? 0 : Math.max(0, Long.SIZE - width);
    long magnitude = negative ? 2 * value - 1 : value;
    if (digits == 0 || (unknown == 0 && Long.numberOfLeadingZeros(magnitude) < spare)) {
      return false;
    }
    value = negative ? -value : value;
    if (isSettled() || prefixed || suffixed || unknown != 0) {
      return true;
    }
    boolean padded = digits > 1 && text[start] == '0';
    if (width == Wire.ANY_WIDTH) {
      return radix != 8 && !(mark == 'b' && digits > 4);
    }
    // A tool that pads does so to the bus's full length, and all that write octal pad.
    return !(padded || radix == 8)
        || digits == (int) Math.ceil(width * Math.log(2) / Math.log(radix) - 1e-9);
  }

  /** Sets the value, and returns the number of digits, or 0 if one is not of the radix. */
  private int digits(byte[] text, int from, int to, int radix) {
    long sum = 0;
    long unknowns = 0;
    int count = 0;
    boolean anyKnown = false;
    for (int at = from; at < to; at++) {
      int letter = text[at];
      int lower = letter | 0x20;
      int digit =
          letter >= '0' && letter <= '9' ? letter - '0' : lower >= 'a' ? lower - 'a' + 10 : radix;
      if (digit < radix) {
        sum = sum * radix + digit;
        unknowns *= radix;
        anyKnown = true;
        count++;
      } else if (Level.isUnknown(letter)) {
        sum *= radix;
        unknowns = unknowns * radix + radix - 1;
        count++;
      } else if (letter != ' ' && letter != '_') {
        return 0;
      }
    }
    boolean allUnknown = !anyKnown || (radix == 10 && unknowns != 0);
    value = allUnknown ? 0 : sum;
    unknown = allUnknown ? -1 : unknowns;
    return count;
  }
}
