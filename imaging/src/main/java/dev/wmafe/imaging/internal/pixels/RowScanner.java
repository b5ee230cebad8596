package dev.wmafe.imaging.internal.pixels;

/**
 * Takes a table's ordinary rows straight from its bytes, allocating nothing. It stops at any other
 * row, and leaves that to {@link TableReader} to read or refuse.
 */
final class RowScanner {
  private static final int HIGHEST = 0xFFFF;
  private static final int UNUSUAL = -1;

  private final TableLayout layout;
  private final int[] slots;
  private final int delimiter;
  private final Block block;

  /** The result of {@link #number}. */
  private int code;

  RowScanner(TableLayout layout, Block block) {
    this.layout = layout;
    this.block = block;
    slots = layout.slots;
    delimiter = layout.delimiter;
  }

  /** Goes on to the end of the buffer or to an unusual row. */
  void scan(Lines text) {
    byte[] bytes = text.bytes;
    int at = text.at;
    int rows = 0;
    for (int next; at < text.end && (next = row(bytes, at)) != UNUSUAL; at = next) {
      block.advance(layout.codes);
      rows++;
    }
    text.at = at;
    text.passed += rows;
  }

  /** Returns where the next row starts. */
  private int row(byte[] bytes, int start) {
    int[] codes = block.codes;
    int last = slots.length - 1;
    int at = start;
    for (int cell = 0; ; cell++) {
      int slot = slots[cell];
      int from = at;
      int value = 0;
      int letter = bytes[at];
      // With a fixed bound the JIT unrolls this, and polls for no safepoint.
      for (int digits = 0; digits < 5 && isDigit(letter); digits++) {
        value = value * 10 + letter - '0';
        letter = bytes[++at];
      }
      boolean plain = at > from && (cell < last ? letter == delimiter : letter == '\n');
      if (!plain || slot == TableLayout.EMPTY) {
        if (at == start && layout.indexed && letter != ' ' && letter != '-') {
          return UNUSUAL;
        }
        at = slot >= 0 ? number(bytes, from) : skip(bytes, from, slot);
        if (at == UNUSUAL) {
          return UNUSUAL;
        }
        value = slot >= 0 ? code : 0;
        letter = bytes[at];
      }
      if (slot >= 0) {
        if (value > HIGHEST) {
          return UNUSUAL;
        }
        codes[block.length + slot] = value;
      }
      if (cell == last) {
        return letter == '\n' ? at + 1 : endOfRow(bytes, at);
      }
      if (letter != delimiter) {
        return UNUSUAL;
      }
      at++;
    }
  }

  private int endOfRow(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] == delimiter || bytes[at] == ' ') {
      at++;
    }
    if (bytes[at] == '\r') {
      return bytes[at + 1] == '\n' ? at + 2 : at + 1;
    }
    return bytes[at] == '\n' ? at + 1 : UNUSUAL;
  }

  /** Passes a cell that is not wanted, unless it may begin a comment. Returns where it ends. */
  private int skip(byte[] bytes, int from, int slot) {
    int start = afterSpaces(bytes, from);
    int at = start;
    boolean quoted = false;
    for (int letter; (letter = bytes[at]) != '\n' && letter != '\r'; at++) {
      if (letter == delimiter && !quoted) {
        break;
      }
      if (letter == '#' || letter < ' ') {
        return UNUSUAL;
      }
      quoted ^= letter == '"';
    }
    boolean comment = bytes[from] == '%' || bytes[from] == '/';
    return comment || (slot == TableLayout.EMPTY && at > start) ? UNUSUAL : at;
  }

  private static int afterSpaces(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] == ' ') {
      at++;
    }
    return at;
  }

  /** Reads a cell such as {@code "30006"}, 30006.00 or 3.0006e+04. Returns where it ends. */
  private int number(byte[] bytes, int from) {
    int at = afterSpaces(bytes, from);
    boolean quoted = bytes[at] == '"';
    at += quoted ? 1 : 0;
    int first = at;
    long digits = 0;
    while (isDigit(bytes[at]) && digits <= HIGHEST) {
      digits = digits * 10 + bytes[at++] - '0';
    }
    if (at == first) {
      return UNUSUAL;
    }
    int wholeEnd = at;
    int scale = 0;
    if (bytes[at] == '.' || (bytes[at] == ',' && delimiter != ',')) {
      int point = at++;
      for (; isDigit(bytes[at]); at++) {
        if (bytes[at] != '0') {
          if (at - point > 4) {
            return UNUSUAL;
          }
          for (; scale > point - at; scale--) {
            digits *= 10;
          }
          digits += bytes[at] - '0';
        }
      }
      boolean mayBeGrouped = at - point == 4 && point - first <= 3 && (bytes[at] | 0x20) != 'e';
      if (mayBeGrouped && !layout.threeDecimals) {
        return UNUSUAL;
      }
    }
    if ((bytes[at] | 0x20) == 'e') {
      if (at == wholeEnd && bytes[at + 1] != '+') {
        return UNUSUAL; // 12E3 may be hex
      }
      at += bytes[at + 1] == '+' ? 2 : 1;
      at += bytes[at] == '0' && isDigit(bytes[at + 1]) ? 1 : 0;
      if (!isDigit(bytes[at])) {
        return UNUSUAL;
      }
      scale += bytes[at++] - '0';
    }
    for (; scale > 0 && digits <= HIGHEST; scale--) {
      digits *= 10;
    }
    if (scale < 0 || digits > HIGHEST || (quoted && bytes[at++] != '"')) {
      return UNUSUAL;
    }
    code = (int) digits;
    return delimiter == Cells.SPACES ? at : afterSpaces(bytes, at);
  }

  private static boolean isDigit(int letter) {
    return letter >= '0' && letter <= '9';
  }
}
