package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.BusFormat;
import java.util.Arrays;

/** How long after an edge of MCLK each output changes. */
public record PinDelays(double longestNanos, double skewNanos, long seed) {
  private static final double USUAL_SKEW_NANOS = 2;
  private static final int MOST_NANOS = 1000;

  public PinDelays {
    require("the output delay", longestNanos);
    require("the skew", skewNanos);
  }

  public static PinDelays upTo(double longestNanos) {
    return new PinDelays(longestNanos, USUAL_SKEW_NANOS, 0);
  }

  private static void require(String what, double nanos) {
    if (Require.finite(what, nanos) < 0 || nanos > MOST_NANOS) {
      throw new IllegalArgumentException(
          what + " must be 0 to " + MOST_NANOS + " ns, not " + nanos);
    }
  }

  /** By pin. Of the pins that carry data, one is at each end of the skew. */
  double[] nanos(BusFormat format) {
    SplitMix random = new SplitMix(seed, 3);
    double[] leads = new double[Integer.bitCount(format.usedPins())];
    Arrays.setAll(leads, pin -> random.uniform());
    double least = Arrays.stream(leads).min().orElseThrow();
    double spread = Arrays.stream(leads).max().orElseThrow() - least;
    double[] nanos = new double[format.pins()];
    Arrays.setAll(
        nanos,
        pin ->
            Math.max(0, longestNanos - skewNanos * ((leads[pin % leads.length] - least) / spread)));
    return nanos;
  }
}
