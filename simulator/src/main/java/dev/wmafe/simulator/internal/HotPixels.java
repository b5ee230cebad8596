package dev.wmafe.simulator.internal;

import java.util.Arrays;

/** A sensor's leaky pixels. */
public record HotPixels(int count, long seed) {
  private static final double LEAST_VOLTS = 0.3;

  /** The size of each pixel's extra signal: exactly {@code count} of them are not 0. */
  public double[] volts(int pixels) {
    double[] volts = new double[pixels];
    int[] order = new int[pixels];
    Arrays.setAll(order, i -> i);
    SplitMix random = new SplitMix(seed, 0);
    for (int i = 0; i < count; i++) {
      int pick = i + (int) (random.uniform() * (pixels - i));
      volts[order[pick]] = LEAST_VOLTS * (1 + random.uniform());
      order[pick] = order[i];
    }
    return volts;
  }
}
