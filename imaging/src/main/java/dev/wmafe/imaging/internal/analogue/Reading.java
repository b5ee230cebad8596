package dev.wmafe.imaging.internal.analogue;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One colour's dark and lit pixels from one measurement, and the levels that they show. */
final class Reading {
  /** Noise moves a level by more than this many standard errors less than once in 100,000 times. */
  private static final double SURELY = 4.5;

  /** The standard error of the mean of the middle half, against that of a plain mean. */
  private static final double TRIMMING_LOSS = 1.1;

  /** On an even line, noise alone puts white's percentiles this many deviations above the mean. */
  private static final double WHITE_BIAS = 1.55;

  private static final double WHITE_SHARE = 0.07;

  final double[] dark;
  final double[] lit;
  final int[] wholeLine;
  final Level black;
  final Level white;

  /**
   * The middle of the pixels that are at least half as bright as white. It follows the lamp more
   * closely than white does, since it has more pixels and noise does not bias it.
   */
  final Level brightness;

  private final int brightPixels;
  private final double noise;

  Reading(int[] dark, int[] lit, int[] wholeLine, int highestCode) {
    this.dark = Arrays.stream(dark).asDoubleStream().toArray();
    this.lit = Arrays.stream(lit).asDoubleStream().toArray();
    this.wholeLine = wholeLine;
    black = Level.middle(this.dark, highestCode);
    white = Level.white(this.lit, black.code(), highestCode);
    double[] bright =
        Arrays.stream(this.lit)
            .filter(code -> Math.abs(code - white.code()) <= Math.abs(code - black.code()))
            .toArray();
    brightPixels = Math.max(1, bright.length);
    brightness = bright.length == 0 ? white : Level.middle(bright, highestCode);
    noise = Math.max(noiseOf(this.dark), noiseOf(this.lit));
  }

  /** From second differences two pixels apart, which cancel shading and an odd/even pattern. */
  private static double noiseOf(double[] line) {
    double[] differences =
        IntStream.range(4, line.length)
            .mapToDouble(i -> line[i] - 2 * line[i - 2] + line[i - 4])
            .toArray();
    return differences.length == 0 ? 0 : Level.spread(differences) / Math.sqrt(6);
  }

  /** Whether white is further from black than this many codes, and than noise would put it. */
  boolean showsLight(double faintest) {
    return Math.abs(white.code() - black.code()) >= faintest + 3 * Level.spread(dark);
  }

  boolean isClipped() {
    return black.clipped() || white.clipped();
  }

  /** The standard error of the distance from black to {@link #brightness}, in codes. */
  double brightnessError() {
    // On a shaded line the middle half is always the same pixels, so only they average the noise.
    return noise * Math.sqrt(TRIMMING_LOSS * TRIMMING_LOSS / dark.length + 2.0 / brightPixels);
  }

  Bounds asMeasured() {
    return new Bounds(black.code(), 0, white.code(), 0);
  }

  /** Where the levels are without noise, if the lamp is steady. Rounding adds a code to each. */
  Bounds bounds() {
    double halfBias = WHITE_BIAS * noise / 2;
    return new Bounds(
        black.code(),
        1 + SURELY * TRIMMING_LOSS * noise / Math.sqrt(dark.length),
        white.code() - Math.copySign(halfBias, white.code() - black.code()),
        1 + halfBias + SURELY * noise / Math.sqrt(WHITE_SHARE * lit.length));
  }
}
