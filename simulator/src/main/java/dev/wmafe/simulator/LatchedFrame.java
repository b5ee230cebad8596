package dev.wmafe.simulator;

/**
 * A frame as the chip took it from its shift register.
 *
 * @param timePicos when SEN rose
 * @param address all six address bits as on the wire, a4 included
 * @param data the eight data bits
 */
public record LatchedFrame(long timePicos, int address, int data) {
  /** Whether address bit a4 is set, which asks for a read-back. */
  public boolean isRead() {
    return (address & 0b010000) != 0;
  }
}
