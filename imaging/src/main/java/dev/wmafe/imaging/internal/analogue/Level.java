package dev.wmafe.imaging.internal.analogue;

import java.util.Arrays;

/** The black or white of a line, taken by rank so that hot and dead pixels do not count. */
record Level(double code, boolean clipped) {
  /** The mean of the middle half. */
  static Level middle(double[] codes, int highestCode) {
    return band(sorted(codes), 0.25, 0.75, highestCode);
  }

  /** The brightest part that is wider than a few pixels: the 90th to the 97th percentile. */
  static Level white(double[] codes, double black, int highestCode) {
    double[] sorted = sorted(codes);
    Level low = band(sorted, 0.03, 0.10, highestCode);
    Level high = band(sorted, 0.90, 0.97, highestCode);
    return Math.abs(high.code - black) >= Math.abs(low.code - black) ? high : low;
  }

  /** The mean of this many pixels, at the end of the line's codes that is further from black. */
  static Level brightest(double[] codes, int pixels, double black, int highestCode) {
    double[] sorted = sorted(codes);
    int last = sorted.length - 1;
    int more = Math.min(pixels - 1, last);
    return sorted[last] - black >= black - sorted[0]
        ? mean(sorted, last - more, last, highestCode)
        : mean(sorted, 0, more, highestCode);
  }

  /** The standard deviation of a bell curve with the same quartiles. */
  static double spread(double[] codes) {
    double[] sorted = sorted(codes);
    return (sorted[sorted.length * 3 / 4] - sorted[sorted.length / 4]) / 1.35;
  }

  private static double[] sorted(double[] codes) {
    double[] sorted = codes.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  private static Level band(double[] sorted, double from, double to, int highestCode) {
    int first = (int) Math.round(from * (sorted.length - 1));
    int last = (int) Math.round(to * (sorted.length - 1));
    return mean(sorted, first, last, highestCode);
  }

  private static Level mean(double[] sorted, int first, int last, int highestCode) {
    return new Level(
        Arrays.stream(sorted, first, last + 1).average().orElseThrow(),
        sorted[first] <= 0 || sorted[last] >= highestCode);
  }
}
