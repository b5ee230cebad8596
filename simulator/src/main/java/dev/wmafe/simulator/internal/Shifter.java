package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Picos;

/** The MPSSE's clock generator and shift register: moves one byte, or less, a bit at a time. */
final class Shifter {
  // The bits of a shift opcode.
  static final int OUT_ON_FALLING = 0x01;
  static final int COUNT_BITS = 0x02;
  static final int IN_ON_FALLING = 0x04;
  static final int LSB_FIRST = 0x08;
  static final int WRITE = 0x10;
  static final int READ = 0x20;
  static final int WRITE_TMS = 0x40;

  /** An assumption: FTDI's own figure was not at hand. */
  static final long INPUT_SET_UP = 10 * Picos.NANO;

  private static final long THREE_TICKS_AT_60_MHZ = 50 * Picos.NANO;

  private final PinPort port;
  private int divisor;
  private boolean divideBy5;
  private boolean threePhase;
  private boolean loopback;
  private long halfPeriod;
  private int opcode;
  private int outgoing;
  private int incoming;
  private int bitsLeft;

  Shifter(PinPort port) {
    this.port = port;
    reset();
  }

  void reset() {
    divisor = 0;
    threePhase = false;
    loopback = false;
    bitsLeft = 0;
    setDivideBy5(true);
  }

  void setDivisor(int value) {
    divisor = value;
    halfPeriod = (divisor + 1L) * (divideBy5 ? 5 : 1) * THREE_TICKS_AT_60_MHZ / 3;
  }

  void setDivideBy5(boolean on) {
    divideBy5 = on;
    setDivisor(divisor);
  }

  void setThreePhase(boolean on) {
    threePhase = on;
  }

  void setLoopback(boolean on) {
    loopback = on;
  }

  /** The input register is not cleared: nothing promises zeros in a short read's unused bits. */
  void load(int shiftOpcode, int data, int bits) {
    opcode = shiftOpcode;
    outgoing = data;
    bitsLeft = bits;
    if (has(WRITE_TMS)) {
      port.write(PinPort.DATA_OUT, (data & 0x80) != 0 ? PinPort.DATA_OUT : 0);
    }
  }

  boolean isBusy() {
    return bitsLeft > 0;
  }

  boolean isReading() {
    return has(READ);
  }

  int received() {
    return incoming;
  }

  long bitTime() {
    return halfPeriod * (threePhase ? 3 : 2);
  }

  /** The clock leaves whatever level it idles at and returns to it. */
  void clockOneBit() {
    int idle = port.latch() & PinPort.CLOCK;
    boolean leadingEdgeFalls = idle != 0;
    boolean outOnLeading = !threePhase && has(OUT_ON_FALLING) == leadingEdgeFalls;
    boolean inOnLeading = has(IN_ON_FALLING) == leadingEdgeFalls;
    int outPin = has(WRITE_TMS) ? PinPort.TMS : has(WRITE) ? PinPort.DATA_OUT : 0;
    int outLevel = (outgoing & (has(LSB_FIRST) ? 0x01 : 0x80)) != 0 ? outPin : 0;
    outgoing = has(LSB_FIRST) ? outgoing >> 1 : outgoing << 1;

    if (!outOnLeading && (port.latch() & outPin) != outLevel) {
      port.write(outPin, outLevel);
    }
    waitHalfPeriod(inOnLeading);
    port.write(PinPort.CLOCK | outPin, (idle ^ PinPort.CLOCK) | outLevel);
    holdSample(inOnLeading);
    waitHalfPeriod(!inOnLeading);
    port.write(PinPort.CLOCK, idle);
    holdSample(!inOnLeading);
    if (threePhase) {
      port.advance(halfPeriod);
    }
    bitsLeft--;
  }

  private void waitHalfPeriod(boolean endsInSamplingEdge) {
    if (!endsInSamplingEdge || !has(READ)) {
      port.advance(halfPeriod);
      return;
    }
    port.advance(halfPeriod - INPUT_SET_UP);
    int level = loopback ? port.latch() & PinPort.DATA_OUT : port.sample() & PinPort.DATA_IN;
    int bit = level != 0 ? 1 : 0;
    incoming = has(LSB_FIRST) ? (incoming >> 1) | (bit << 7) : ((incoming << 1) | bit) & 0xFF;
    port.advance(INPUT_SET_UP);
  }

  /**
   * An input must also hold past its edge. The chips change SDO as SCK falls and promise no least
   * delay, so a bit taken on that edge is whatever comes after it.
   */
  private void holdSample(boolean afterSamplingEdge) {
    if (afterSamplingEdge && has(READ) && has(IN_ON_FALLING) && !loopback) {
      int newest = has(LSB_FIRST) ? 0x80 : 0x01;
      incoming = (port.sample() & PinPort.DATA_IN) != 0 ? incoming | newest : incoming & ~newest;
    }
  }

  private boolean has(int flag) {
    return (opcode & flag) != 0;
  }
}
