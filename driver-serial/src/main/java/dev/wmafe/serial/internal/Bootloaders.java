package dev.wmafe.serial.internal;

/** What the host must know of the bootloaders that listen on the line after a reset. */
final class Bootloaders {
  /**
   * For how long after the sketch has spoken a request may start. An Arduino's fuses keep it
   * stopped for 65 ms after a reset, which leaves the request time to pass before a bootloader
   * listens.
   */
  static final int DEAF_MILLIS = 20;

  /** A Mega's bootloader has this rate, whatever the sketch's is. */
  static final int MEGA_BAUD = 115_200;

  /** Optiboot erases the sketch's first page on this byte and any three more. */
  private static final int PROGRAM_PAGE = 0x64;

  private static final int STK500V2_START = 0x1B;

  /** Three of these start a monitor in a Mega's bootloader, which never times out. */
  private static final int MONITOR = '!';

  private Bootloaders() {}

  /** Whether a byte could start something in a bootloader, and so must be escaped in a packet. */
  static boolean isCommand(int value) {
    return value == PROGRAM_PAGE || value == STK500V2_START || value == MONITOR;
  }

  /**
   * STK500v2's "leave programming mode". Any byte puts a Mega into that mode, and this gets it out.
   * To the other bootloaders these bytes are errors, on which they too start the sketch. The sketch
   * ignores them.
   */
  static byte[] leaveProgramming() {
    // The start, a sequence number, a length of 1, the token, the command, and the XOR of them all.
    return new byte[] {STK500V2_START, 0x01, 0x00, 0x01, 0x0E, 0x11, 0x04};
  }
}
