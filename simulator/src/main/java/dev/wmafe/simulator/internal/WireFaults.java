package dev.wmafe.simulator.internal;

import java.util.Arrays;

/** The faults now on a board. One-shot faults are the numbers of the clocks or frames they hit. */
final class WireFaults {
  private static final long[] NONE = {};

  boolean sdoStuck;
  boolean sdoStuckLevel;
  boolean sdoJoinedToSdi;
  boolean senCut;
  boolean oebHigh;
  boolean powerOff;
  long sdoDelay;
  long[] sdiFlips = NONE;
  long[] sdoFlips = NONE;
  long[] powerLosses = NONE;

  static long[] with(long[] numbers, long number) {
    long[] longer = Arrays.copyOf(numbers, numbers.length + 1);
    longer[numbers.length] = number;
    return longer;
  }

  static boolean contains(long[] numbers, long number) {
    for (long candidate : numbers) {
      if (candidate == number) {
        return true;
      }
    }
    return false;
  }
}
