package dev.wmafe.imaging.internal.bus;

import java.util.Arrays;

/**
 * Takes out of colour pixels whatever their neighbours predict: levels, slopes, hum, and offsets
 * that repeat every few pixels. Such patterns can favour any order of the colours.
 */
final class Whitener {
  private static final int ORDER = 8;
  private static final int PIXELS_TO_LEARN = 4096;

  /** Steps over four pixels are free of the offsets of a sensor's two or four outputs. */
  private static final int LAG = 4;

  private Whitener() {}

  /** The size of each surprise, after the first few pixels. All colours get one filter. */
  static double[] surprises(int columns, int[] samples, int from, int to) {
    double[] steps = new double[Math.max(0, to - from - columns * LAG)];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = samples[from + i + columns * LAG] - samples[from + i];
    }
    double[] weights = predictor(columns, steps);
    double[] surprises = new double[Math.max(0, steps.length - columns * ORDER)];
    for (int i = 0; i < surprises.length; i++) {
      int at = i + columns * ORDER;
      double rest = steps[at];
      for (int lag = 1; lag <= ORDER; lag++) {
        rest -= weights[lag] * steps[at - columns * lag];
      }
      surprises[i] = Math.abs(rest);
    }
    return surprises;
  }

  /** Burg's method, which unlike autocorrelation cancels a strong tone in a short capture. */
  private static double[] predictor(int columns, double[] steps) {
    int length = Math.min(steps.length, columns * PIXELS_TO_LEARN);
    double[] forward = Arrays.copyOf(steps, length);
    double[] backward = forward.clone();
    double[] weights = new double[ORDER + 1];
    for (int order = 1; order <= ORDER; order++) {
      double cross = 0;
      double power = 1;
      for (int i = columns * order; i < length; i++) {
        cross += forward[i] * backward[i - columns];
        power += forward[i] * forward[i] + backward[i - columns] * backward[i - columns];
      }
      double reflection = 2 * cross / power;
      for (int i = length - 1; i >= columns * order; i--) {
        backward[i] = backward[i - columns] - reflection * forward[i];
        forward[i] -= reflection * backward[i - columns];
      }
      double[] before = weights.clone();
      weights[order] = reflection;
      for (int lag = 1; lag < order; lag++) {
        weights[lag] -= reflection * before[order - lag];
      }
    }
    return weights;
  }
}
