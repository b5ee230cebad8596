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

  /** One pixel's noise, or the highest of thousands', seldom exceeds this many deviations. */
  private static final double PEAK_NOISE = 5.5;

  /** The lamp behind a line spectrum is followed by this many of the brightest pixels. */
  private static final int PEAK_PIXELS = 8;

  /** Light is in narrow lines if its peak is this many times its broad white: more than PRNU. */
  private static final double PEAKED = 1.15;

  final White kind;
  final double[] dark;

  /** If white is the peak, these are without the hot pixels. */
  final double[] lit;

  final int[] wholeLine;
  final boolean masked;
  final Level black;
  final Level white;

  /**
   * The middle of the pixels that are at least half as bright as white, or the mean of a peak's top
   * pixels. It follows the lamp more closely than white does, since it has more pixels.
   */
  final Level brightness;

  private final double[] asCaptured;
  private final int highestCode;
  private final int brightPixels;
  private final double noise;

  /**
   * {@code masked} says that the dark pixels are a part of the lit line, not a line of their own.
   */
  Reading(int[] dark, int[] lit, int[] wholeLine, boolean masked, White kind, int highestCode) {
    this.kind = kind;
    this.masked = masked;
    this.highestCode = highestCode;
    this.dark = Arrays.stream(dark).asDoubleStream().toArray();
    this.wholeLine = wholeLine;
    black = Level.middle(this.dark, highestCode);
    asCaptured = Arrays.stream(lit).asDoubleStream().toArray();
    this.lit = kind == White.PEAK ? withoutHotPixels() : asCaptured;
    white = kind.of(this.lit, black.code(), highestCode);
    if (kind == White.PEAK) {
      brightPixels = Math.min(PEAK_PIXELS, asCaptured.length);
      brightness = Level.brightest(this.lit, brightPixels, black.code(), highestCode);
    } else {
      double[] bright =
          Arrays.stream(asCaptured)
              .filter(code -> Math.abs(code - white.code()) <= Math.abs(code - black.code()))
              .toArray();
      brightPixels = Math.max(1, bright.length);
      brightness = bright.length == 0 ? white : Level.middle(bright, highestCode);
    }
    noise = Math.max(noiseOf(this.dark), noiseOf(asCaptured));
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
    double deviations = kind == White.PEAK ? PEAK_NOISE : 3;
    return height(white) >= faintest + deviations * Level.spread(dark);
  }

  /** Whether narrow lines stand far above white, by more than this many codes and than noise. */
  boolean showsLines(double faintest) {
    return height(peak()) >= PEAKED * height(white) + faintest + PEAK_NOISE * noise;
  }

  /** Whether most lit pixels look like the dark ones, or the dark ones are unlike each other. */
  boolean doubtsItsBlack() {
    double span = height(peak());
    return height(Level.middle(asCaptured, highestCode)) <= span / 2
        || Level.spread(dark) > span / 4;
  }

  /** The lit pixels that clip, but for those that a dark capture shows to be hot. */
  long clippedPixels() {
    int end = peak().code() < black.code() ? 0 : highestCode;
    return Arrays.stream(masked ? asCaptured : withoutHotPixels())
        .filter(code -> code == end)
        .count();
  }

  private Level peak() {
    return White.PEAK.of(withoutHotPixels(), black.code(), highestCode);
  }

  private double[] withoutHotPixels() {
    return masked
        ? Peaks.withoutLoneSpikes(asCaptured, black.code())
        : Peaks.withoutThoseHotInTheDark(asCaptured, dark, black.code());
  }

  private double height(Level level) {
    return Math.abs(level.code() - black.code());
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
    double blackMargin = 1 + SURELY * TRIMMING_LOSS * noise / Math.sqrt(dark.length);
    if (kind == White.PEAK) {
      return new Bounds(black.code(), blackMargin, white.code(), 1 + PEAK_NOISE * noise);
    }
    double halfBias = WHITE_BIAS * noise / 2;
    return new Bounds(
        black.code(),
        blackMargin,
        white.code() - Math.copySign(halfBias, white.code() - black.code()),
        1 + halfBias + SURELY * noise / Math.sqrt(WHITE_SHARE * lit.length));
  }
}
