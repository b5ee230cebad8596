package dev.wmafe.ft232h.internal;

import dev.wmafe.transport.Frame;
import java.util.Arrays;

/**
 * A reusable buffer of MPSSE commands, which counts the replies and clocks that they will cause.
 */
final class MpsseProgram {
  private static final int BITS_OUT = 0x13; // most significant first, changing as SCK falls
  private static final int BITS_IN = 0x22; // sampled as SCK rises
  private static final int BITS_OUT_AND_IN = 0x33;
  private static final int SET_LOW_PINS = 0x80;
  private static final int READ_LOW_PINS = 0x81;
  private static final int SET_HIGH_PINS = 0x82;
  private static final int READ_HIGH_PINS = 0x83;
  private static final int LOOPBACK_OFF = 0x85;
  private static final int SET_DIVISOR = 0x86;
  private static final int SEND_NOW = 0x87;
  private static final int DIVIDE_BY_5_OFF = 0x8A;
  private static final int THREE_PHASE_OFF = 0x8D;
  private static final int ADAPTIVE_CLOCK_OFF = 0x97;

  private byte[] bytes = new byte[1024];
  private int length;
  private int replies;
  private int clocks;

  void clear() {
    length = 0;
    replies = 0;
    clocks = 0;
  }

  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  int replies() {
    return replies;
  }

  int clocks() {
    return clocks;
  }

  /** Fourteen bits out and then {@code pulse}. The first eight clocks can bring in a register. */
  void frame(int bits, boolean readMeanwhile, byte[] pulse) {
    reserve(6 + pulse.length);
    byte[] out = bytes;
    int at = length;
    out[at] = (byte) (readMeanwhile ? BITS_OUT_AND_IN : BITS_OUT);
    out[at + 1] = 8 - 1;
    out[at + 2] = (byte) (bits >> 6);
    out[at + 3] = BITS_OUT;
    out[at + 4] = 6 - 1;
    out[at + 5] = (byte) (bits << 2); // bits leave from the top of the byte
    System.arraycopy(pulse, 0, out, at + 6, pulse.length);
    length = at + 6 + pulse.length;
    replies += readMeanwhile ? 1 : 0;
    clocks += Frame.BITS;
  }

  /** Eight clocks for a register that no later frame brings in. */
  void readByte() {
    put(BITS_IN, 8 - 1);
    replies++;
    clocks += 8;
  }

  /** Sets level and direction together, for the bank of eight that this pin is in. */
  void setPins(int pin, int levels, int outputs) {
    int shift = pin & 8;
    put(shift == 0 ? SET_LOW_PINS : SET_HIGH_PINS, levels >> shift, outputs >> shift);
  }

  /** Reads the bank of eight that this pin is in. */
  void readPins(int pin) {
    put(pin < 8 ? READ_LOW_PINS : READ_HIGH_PINS);
    replies++;
  }

  void append(MpsseProgram more) {
    reserve(more.length);
    System.arraycopy(more.bytes, 0, bytes, length, more.length);
    length += more.length;
    replies += more.replies;
    clocks += more.clocks;
  }

  /** Sends the replies so far without waiting for the latency timer. */
  void sendNow() {
    put(SEND_NOW);
  }

  void plainClocking() {
    put(DIVIDE_BY_5_OFF, ADAPTIVE_CLOCK_OFF, THREE_PHASE_OFF, LOOPBACK_OFF);
  }

  /** SCK becomes 30 MHz divided by this. */
  void divideClock(int divisor) {
    put(SET_DIVISOR, divisor - 1, (divisor - 1) >> 8);
  }

  /** An unknown opcode, which the engine echoes once it has run all before it. */
  void finish(int marker) {
    put(marker, SEND_NOW);
    replies += 2;
  }

  private void put(int... values) {
    reserve(values.length);
    for (int value : values) {
      bytes[length++] = (byte) value;
    }
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + more));
    }
  }
}
