package dev.wmafe.imaging.internal.analogue;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Takes the hot pixels out of a lit line, so that its highest pixel is one that light has made. */
final class Peaks {
  /** A pixel that is this many deviations from black in the dark is not there by noise. */
  private static final double BEYOND_NOISE = 8;

  /** Lag or stray light leaves less than this part of a line's height in a dark capture. */
  private static final double AFTERGLOW = 0.1;

  /** A line 1.5 pixels wide at half its height rises less steeply than this, against its flanks. */
  private static final double STEEPEST = 3;

  private Peaks() {}

  /** The lit line, with black in place of each pixel that is bright in the dark line too. */
  static double[] withoutThoseHotInTheDark(double[] lit, double[] dark, double black) {
    double noise = BEYOND_NOISE * Math.max(1, Level.spread(dark));
    double[] line = lit.clone();
    for (int i = 0; i < Math.min(lit.length, dark.length); i++) {
      if (Math.abs(dark[i] - black) > Math.max(noise, AFTERGLOW * Math.abs(lit[i] - black))) {
        line[i] = black;
      }
    }
    return line;
  }

  /**
   * The lit line, with each lone spike cut down to its brighter neighbour. With no dark line to
   * compare, only its shape tells a hot pixel from a spectral line.
   */
  static double[] withoutLoneSpikes(double[] lit, double black) {
    double[] height = Arrays.stream(lit).map(code -> Math.abs(code - black)).toArray();
    if (lit.length < 5) {
      return lit;
    }
    return IntStream.range(0, lit.length)
        .mapToDouble(
            i -> {
              int side =
                  height[mirrored(i - 1, lit.length)] > height[mirrored(i + 1, lit.length)]
                      ? -1
                      : 1;
              int brighter = mirrored(i + side, lit.length);
              double flank =
                  Math.max(0, height[brighter] - height[mirrored(i + 2 * side, lit.length)]);
              return height[i] - height[brighter] > STEEPEST * flank ? lit[brighter] : lit[i];
            })
        .toArray();
  }

  private static int mirrored(int index, int length) {
    return index < length ? Math.abs(index) : 2 * (length - 1) - index;
  }
}
