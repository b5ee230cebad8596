package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Picos;
import dev.wmafe.simulator.shared.datasheets.SerialTiming;

/** The shared output pin: a register's eight bits during a read-back, pixel noise otherwise. */
final class SdoOutput {
  private static final int BITS = 8;
  private static final int IDLE = -1;
  private static final long NOISE_SEED = 0x5EED_8199L;

  /** Pixel data changes every 2^15 ps, which is about as fast as the real bus. */
  private static final int NOISE_PERIOD_LOG2 = 15;

  private final SerialTiming limits;

  /** When each bit was called for, and then when the read-back ended. */
  private final long[] starts = new long[BITS + 1];

  private int position = IDLE;
  private int value;

  SdoOutput(SerialTiming limits) {
    this.limits = limits;
  }

  void begin(long now, int registerValue) {
    value = registerValue;
    position = 0;
    starts[0] = now;
  }

  void sckFalls(long now) {
    if (isReadingBack()) {
      starts[++position] = now;
    }
  }

  void abandon() {
    position = IDLE;
  }

  boolean isReadingBack() {
    return position != IDLE && position < BITS;
  }

  /** When the current bit is valid at the chip's pin. */
  long validAt() {
    return isReadingBack() ? starts[position] + delay(position) : Picos.LONG_AGO;
  }

  void checkSample(long now, long wireDelay, History history) {
    boolean first = position == 0;
    history.requireGap(
        now,
        starts[position],
        delay(position) + wireDelay,
        first ? "tSERD" : "tSCRD",
        first ? "SEN falling to SDO sample" : "SCK falling to SDO sample");
  }

  /** A bit that is not yet valid reads inverted, so that no early sample is right by luck. */
  boolean levelAt(long time) {
    int shown = position;
    while (shown != IDLE && time < starts[shown]) {
      shown--;
    }
    if (shown == IDLE || shown == BITS) {
      return noise(time);
    }
    boolean bit = (value & (0x80 >> shown)) != 0;
    return bit == (time >= starts[shown] + delay(shown));
  }

  private long delay(int bit) {
    return bit == 0 ? limits.tSERD() : limits.tSCRD();
  }

  /** A hash of the time, so that looking at the pin does not change what it does next. */
  private static boolean noise(long time) {
    long mixed = ((time >> NOISE_PERIOD_LOG2) + NOISE_SEED) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
    return (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL < 0;
  }
}
