package dev.wmafe.imaging.internal.files;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A channel or a bus in a logic capture.
 *
 * @param id what the file knows it by; wires with the same one are the same wire
 * @param scope such as {@code tb.dut.}, or empty
 * @param stem the name without its range
 * @param width in bits, or {@link #ANY_WIDTH}
 * @param lowest the number of the least significant bit
 * @param step 1, or -1 if the numbers fall from there, as in {@code [0:7]}
 * @param numbered whether the stem and a number name a bit
 */
record Wire(long id, String scope, String stem, int width, int lowest, int step, boolean numbered) {
  /** The width of a bus whose file does not give one. */
  static final int ANY_WIDTH = 0;

  private static final Pattern RANGE =
      Pattern.compile("[\\[(<](\\d{1,6}) ?(?::|\\.\\.|downto|to) ?(\\d{1,6})[])>]$");

  /** One bit of a wire. Position 0 is the least significant. */
  record Bit(Wire wire, int position) {
    boolean isSameAs(Bit other) {
      return wire.id == other.wire.id && position == other.position;
    }

    String fullName() {
      return wire.width == 1 && wire.lowest == 0 && !wire.numbered
          ? wire.scope + wire.stem
          : wire.prefix() + (wire.lowest + wire.step * position);
    }
  }

  static Wire single(long id, String name) {
    return new Wire(id, "", name, 1, 0, 1, false);
  }

  /** A range at the name's end numbers the bits, and gives the width if none is given. */
  static Wire of(long id, String scope, String name, int width) {
    Matcher range = RANGE.matcher(name);
    if (!range.find()) {
      return new Wire(id, scope, name, width, 0, 1, width != 1);
    }
    int first = Integer.parseInt(range.group(1));
    int last = Integer.parseInt(range.group(2));
    return new Wire(
        id,
        scope,
        name.substring(0, range.start()).strip(),
        width == ANY_WIDTH ? Math.abs(first - last) + 1 : width,
        last,
        first < last ? -1 : 1,
        true);
  }

  /** What a bit's number follows in its full name. */
  String prefix() {
    boolean endsInADigit = !stem.isEmpty() && Character.isDigit(stem.charAt(stem.length() - 1));
    return scope + stem + (endsInADigit ? "_" : "");
  }

  /** The position that what follows the stem in a name stands for, or -1. */
  int position(String number) {
    if (number.isEmpty()) {
      return width <= 1 ? 0 : -1;
    }
    if (!numbered || !number.matches("0|[1-9]\\d{0,5}")) {
      return -1;
    }
    int position = (Integer.parseInt(number) - lowest) * step;
    return position >= 0 && position < (width == ANY_WIDTH ? Long.SIZE : width) ? position : -1;
  }

  /** A name as it is compared: OP[3], op_3 and OP3 are one, and so are a/b, a|b and a.b. */
  static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char letter = name.charAt(i);
      if (letter == '/' || letter == '|') {
        key.append('.');
      } else if (!Character.isISOControl(letter) && " _[]\"',\\".indexOf(letter) < 0) {
        key.append(Character.toUpperCase(letter));
      }
    }
    return key.toString();
  }

  /** What follows a key's last scope. */
  static String leaf(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }
}
