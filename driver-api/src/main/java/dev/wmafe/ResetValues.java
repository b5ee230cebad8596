package dev.wmafe;

/**
 * What any chip that can be read may hold after a reset. Building every chip's table is slow, and
 * this rules out nearly every configured board without that. A test holds it to the tables.
 */
final class ResetValues {
  private ResetValues() {}

  /** False only if no such chip starts with this byte at this address. */
  static boolean mayBeADefault(int address, int value) {
    return value == 0
        || mayBeARevision(address, value)
        || switch (address) {
          case 0x01 -> value == 0x03 || value == 0x0F;
          case 0x02 -> value == 0x20 || value == 0x23;
          case 0x03 -> value == 0x1F;
          case 0x06 -> value == 0x05;
          case 0x08 -> value == 0x20;
          case 0x09 -> value == 0x06 || value == 0x16;
          case 0x20, 0x21, 0x22 -> value == 0x80;
          case 0x28, 0x29, 0x2A -> value == 0x0C;
          default -> false;
        };
  }

  /** False only if no chip has this byte at this address as its revision. */
  static boolean mayBeARevision(int address, int value) {
    return address == 0x07 && (value == 0x41 || value == 0x05);
  }
}
