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

  private boolean hasEverySample;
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

  /** Takes the time of a row that changes nothing. */
  void addUnchanged(long time) {
    hasEverySample = true;
    add(time);
  }

  /** Takes a time at which a sample was taken. */
  void add(long time) {
    if (origin >= 0 && steps < FIRST_STEPS) {
      steps++;
      shortestStep = Math.min(shortestStep, time - last);
      longestStep = Math.max(longestStep, time - last);
    }
    last = time;
    origin = origin < 0 ? time : origin;
    long since = time - origin;
    long before = unit;
    for (long step = since; step > 0; ) {
      long rest = unit % step;
      unit = step;
      step = rest;
    }
    if (tick == 0 || statedPeriod.isPresent() || since <= 0) {
      return;
    }
    boolean fits = unit == before && fits(since);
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
    if (isHiddenByRounding()) {
      return true;
    }
    double error = since - period * Math.rint(since / period);
    earliest = Math.min(earliest, error);
    latest = Math.max(latest, error);
    // Errors spread over a whole unit only where ties were rounded both ways, as 62.5 ns can be.
    // Picoseconds have no such ties, and there a step of one is a real step.
    return latest - earliest <= unit * (unit * tick < 1.5 * PICO ? 1 - SLACK : 1 + SLACK);
  }

  private boolean isHiddenByRounding() {
    return period < 2.0 * unit;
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
      seconds = isHiddenByRounding() || unit == 0 ? step : period * tick + step;
      // Evenly spaced rows show the rate even where too few digits were printed for one to fit.
      boolean even = hasEverySample && longestStep <= 1.5 * shortestStep;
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
