package dev.wmafe.imaging.internal.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Finds how well a capture knows its times. One that does not state its sample rate is taken to
 * have the slowest that fits them, since too coarse a guess can only leave a limit unchecked.
 *
 * <p>Times are often rounded: 24 MS/s in nanoseconds gives 42, 83, 125, whose common divisor is 1.
 * So every rate of three significant digits is tried too, from the slowest up.
 *
 * <p>The first row is no evidence: where an export starts need not be a sample.
 */
final class SampleGrid {
  private static final int KEPT_TIMES = 512;
  private static final int FIRST_STEPS = 64;
  private static final double PICO = 1e-12;

  /** Allows for the error of floating point, as a fraction of the unit. */
  private static final double SLACK = 0.0005;

  /** The first times, and each that ruled out a rate: what the next rate is tried on. */
  private final List<Long> kept = new ArrayList<>();

  private double tick;
  private OptionalDouble statedPeriod = OptionalDouble.empty();
  private long origin = -1;

  /** The greatest common divisor of the steps, in ticks. */
  private long unit;

  /** The largest power of ten that divides every time, in ticks: what they may be rounded to. */
  private long rounding = 1_000_000_000_000_000_000L;

  /** What the last digit that is written stands for, in ticks. */
  private double lastDigit = 1;

  /** Over the whole capture. Two rows are two samples, so this bounds the period. */
  private long closestRows = Long.MAX_VALUE / 2;

  private int unchangedRows;
  private int steps;
  private long last;
  private long shortestStep = Long.MAX_VALUE;
  private long longestStep;

  // The next rate to try, in hertz, is the product of these.
  private int digits = 100;
  private double decade = 1;

  private double period = Double.POSITIVE_INFINITY;
  private double earliest;
  private double latest;

  void tickLasts(double seconds) {
    tick = seconds;
  }

  void sampleLasts(double seconds) {
    statedPeriod = OptionalDouble.of(seconds);
  }

  void lastDigitLasts(double ticks) {
    lastDigit = ticks;
  }

  /** Whether the resolution comes from the times alone. */
  boolean isInferred() {
    return tick > 0 && statedPeriod.isEmpty();
  }

  /** Takes the time of a row that changes nothing. */
  void addUnchanged(long time) {
    unchangedRows++;
    add(time);
  }

  /** Takes a time at which a sample was taken. */
  void add(long time) {
    if (origin >= 0 && steps < FIRST_STEPS) {
      steps++;
      shortestStep = Math.min(shortestStep, time - last);
      longestStep = Math.max(longestStep, time - last);
    }
    if (origin >= 0 && time > last) {
      closestRows = Math.min(closestRows, time - last);
    }
    last = time;
    origin = origin < 0 ? time : origin;
    long since = time - origin;
    long unitBefore = unit;
    long roundingBefore = rounding;
    while (time % rounding != 0) {
      rounding /= 10;
    }
    for (long step = since; step > 0; ) {
      long rest = unit % step;
      unit = step;
      step = rest;
    }
    if (tick == 0 || statedPeriod.isPresent() || since <= 0) {
      return;
    }
    boolean fits = unit == unitBefore && rounding == roundingBefore && fits(since);
    if (!fits || kept.size() < KEPT_TIMES) {
      kept.add(since);
    }
    while (!fits && !fitsAllKept()) {
      period = 1 / (digits++ * decade * tick);
      if (digits == 1000) {
        digits = 100;
        decade *= 10;
      }
    }
  }

  private boolean fitsAllKept() {
    earliest = 0;
    latest = 0;
    for (long since : kept) {
      if (!fits(since)) {
        return false;
      }
    }
    return Double.isFinite(period);
  }

  private boolean fits(long since) {
    if (isTooFineToTell()) {
      return true;
    }
    if (period >= closestRows + rounding * (1 - SLACK)) {
      return false;
    }
    double error = since - period * Math.rint(since / period);
    earliest = Math.min(earliest, error);
    latest = Math.max(latest, error);
    // Errors spread over a whole unit only where ties were rounded both ways, as 62.5 ns can be.
    // Picoseconds have no such ties, and there a step of one is a real step.
    return latest - earliest <= rounding * (isInPicoseconds() ? 1 - SLACK : 1 + SLACK);
  }

  /** A table with a row for each change has a few others too, as where another channel changed. */
  private boolean hasEverySample() {
    return unchangedRows > steps / 8;
  }

  private boolean isInPicoseconds() {
    return rounding * tick < 1.5 * PICO;
  }

  /** The common divisor fits by itself, and a period of two roundings would fit any times. */
  private boolean isTooFineToTell() {
    return period <= Math.max((double) unit, 2.0 * rounding) * (1 + 1e-9);
  }

  /** In ticks. */
  private double inferredResolution() {
    if (unit == 0) {
      return 0;
    }
    if (!isTooFineToTell()) {
      return period + rounding;
    }
    boolean everyStepAlike =
        hasEverySample() && steps == FIRST_STEPS && longestStep == shortestStep;
    boolean hasDigitsToSpare = unit > 1.5 * Math.min((double) rounding, lastDigit);
    // With none to spare, rounding could hide any period of up to two last digits.
    return hasDigitsToSpare || everyStepAlike || isInPicoseconds() ? unit : 3.0 * unit;
  }

  /**
   * An interval is within this many picoseconds of what was measured, and never quite that far. It
   * is 0 if the times are exact, and empty if the capture has no time base.
   */
  OptionalDouble resolution() {
    if (tick == 0) {
      return OptionalDouble.empty();
    }
    double step = unit * tick;
    double seconds;
    if (statedPeriod.isEmpty()) {
      seconds = inferredResolution() * tick;
      // Evenly spaced rows show the rate even where too few digits were printed for one to fit.
      boolean even = hasEverySample() && longestStep <= 1.5 * shortestStep;
      seconds = Math.max(seconds, even ? longestStep * tick : 0);
    } else if (statedPeriod.getAsDouble() == 0) {
      seconds = 0;
    } else {
      double samples = step / statedPeriod.getAsDouble();
      boolean rounded = samples < 0.5 || Math.abs(samples - Math.rint(samples)) > 1e-6;
      seconds = statedPeriod.getAsDouble() + (rounded ? step : 0);
    }
    // No analyser resolves a picosecond, so such times were computed.
    return OptionalDouble.of(seconds < 1.5 * PICO ? 0 : Math.rint(seconds / PICO));
  }
}
