package dev.wmafe.simulator.shared.datasheets;

import java.util.Locale;

/** Units of simulated time. */
public final class Picos {
  public static final long NANO = 1_000;
  public static final long MICRO = 1_000 * NANO;
  public static final long MILLI = 1_000 * MICRO;

  /** A deadline that never comes. */
  public static final long FOREVER = Long.MAX_VALUE;

  /** The time of an edge that has not happened: long ago, yet safe to subtract. */
  public static final long LONG_AGO = -MILLI;

  private Picos() {}

  public static String inNanos(long picos) {
    return String.format(Locale.ROOT, "%.3f ns", picos / (double) NANO);
  }
}
