package dev.wmafe.simulator.internal;

/** The 14 bits of a frame: a5 to a0, then b7 to b0. */
final class Word {
  static final int BITS = 14;
  static final int A4 = 0b010000;

  private Word() {}

  static int shiftIn(int word, boolean bit) {
    return ((word << 1) | (bit ? 1 : 0)) & ((1 << BITS) - 1);
  }

  static int address(int word) {
    return word >> 8;
  }

  static int data(int word) {
    return word & 0xFF;
  }

  static boolean isRead(int word) {
    return (address(word) & A4) != 0;
  }
}
