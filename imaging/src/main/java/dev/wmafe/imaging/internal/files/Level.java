package dev.wmafe.imaging.internal.files;

/** What a table's cell says of one channel. */
enum Level {
  LOW,
  HIGH,
  UNKNOWN,
  /** The cell is not a level. */
  NONE;

  /** Takes 0, 1, X, Z and U, and a 0 or 1 with a point and zeros after it. */
  static Level of(byte[] text, int from, int to) {
    if (from == to) {
      return NONE;
    }
    int first = text[from];
    if (first != '0' && first != '1') {
      return to - from == 1 && isUnknown(first) ? UNKNOWN : NONE;
    }
    int at = from + 1;
    if (at + 1 < to && (text[at] == '.' || text[at] == ',')) {
      do {
        at++;
      } while (at < to && text[at] == '0');
    }
    // NumPy writes 1.000000000000000000e+00.
    boolean noPower =
        to - at == 4 && (text[at] | 0x20) == 'e' && text[at + 2] == '0' && text[at + 3] == '0';
    if (at < to && !(noPower && at > from + 1)) {
      return NONE;
    }
    return first == '1' ? HIGH : LOW;
  }

  static boolean isUnknown(int letter) {
    int lower = letter | 0x20;
    return lower == 'x' || lower == 'z' || lower == 'u';
  }
}
