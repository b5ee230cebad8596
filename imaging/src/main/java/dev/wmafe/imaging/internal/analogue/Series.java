package dev.wmafe.imaging.internal.analogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One colour's readings at fixed settings, and what their scatter says of the mean levels. */
final class Series {
  /**
   * A length at which a series is judged.
   *
   * @param studentT the standard errors that a mean of so many exceeds once in 100,000 times
   */
  record Length(int readings, double studentT) {}

  static final Length LONGEST = new Length(32, 5.1);
  static final List<Length> LENGTHS =
      List.of(new Length(4, 48), new Length(8, 10.2), new Length(16, 6.2), LONGEST);

  private final List<Reading> readings = new ArrayList<>();
  private final int highestCode;

  Series(int highestCode) {
    this.highestCode = highestCode;
  }

  void add(Reading reading) {
    readings.add(reading);
  }

  Reading last() {
    return readings.get(readings.size() - 1);
  }

  boolean everClipped() {
    return readings.stream().anyMatch(Reading::isClipped);
  }

  boolean alwaysClipped() {
    return black().clipped() || white().clipped();
  }

  Level black() {
    return new Level(mean(blacks()), readings.stream().allMatch(each -> each.black.clipped()));
  }

  Level white() {
    return new Level(
        bounds(LONGEST).white(), readings.stream().allMatch(each -> each.white.clipped()));
  }

  double[] blacks() {
    return readings.stream().mapToDouble(each -> each.black.code()).toArray();
  }

  double[] whites() {
    return readings.stream().mapToDouble(each -> each.white.code()).toArray();
  }

  /** The mean levels without noise, and the margins that this scatter leaves at this length. */
  Bounds bounds(Length length) {
    double black = mean(blacks());
    double white = last().kind.of(meanLitPixels(), black, highestCode).code();
    // Noise raises white's percentiles. Averaging n lines cuts that bias by at least the root of n,
    // so what it has removed bounds what is left.
    double removed = Math.max(0, Math.abs(mean(whites()) - black) - Math.abs(white - black));
    double halfBias = removed / (Math.sqrt(readings.size()) - 1) / 2;
    return new Bounds(
        black,
        margin(blacks(), length),
        white - Math.copySign(halfBias, white - black),
        margin(whites(), length)
            + halfBias * Math.sqrt((double) readings.size() / length.readings));
  }

  /** Lines of unequal length are cut to the shortest. */
  private double[] meanLitPixels() {
    List<double[]> lines = readings.stream().map(each -> each.lit).toList();
    return IntStream.range(0, lines.stream().mapToInt(line -> line.length).min().orElseThrow())
        .mapToDouble(i -> lines.stream().mapToDouble(line -> line[i]).sum() / lines.size())
        .toArray();
  }

  /** Covers random scatter, a steady drift up to the last reading, and a code of rounding. */
  private static double margin(double[] levels, Length length) {
    double mean = mean(levels);
    double variance =
        Arrays.stream(levels).map(level -> (level - mean) * (level - mean)).sum()
            / (levels.length - 1);
    double drift = 2 * Math.abs(mean - mean(Arrays.copyOf(levels, levels.length / 2)));
    double scatter = length.studentT * Math.sqrt(variance / length.readings);
    // In a short series scatter looks like drift, so drift is not projected to a longer one.
    return 1 + (length.readings == levels.length ? Math.max(scatter, drift) : scatter);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
