package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import dev.wmafe.imaging.CalibrationException;
import dev.wmafe.imaging.Targets;
import dev.wmafe.pixels.Light;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Finishes a calibration that single measurements cannot settle, because the lamp flickers, the
 * pixels are noisy, or the part departs from its gain law. It repeats the measurement at fixed
 * settings until the mean levels are surely within the tolerance, or better settings are clear.
 */
final class Averaging<C> {
  private static final int MOST_SERIES = 5;

  /** No new series starts after this many measurements. */
  private static final int LAST_START = 48;

  /** Fewer readings than this say too little of the scatter to give up on. */
  private static final int FEWEST_TO_GIVE_UP = 8;

  /** New settings lose the readings so far, so they must gain this part of the tolerance. */
  private static final double WORTH_MOVING = 0.2;

  private final LevelMeter<C> meter;
  private final Targets targets;
  private final Tolerance tolerance;
  private final Map<Colour, Estimate> estimates = new EnumMap<>(Colour.class);
  private final Planner<C> planner;
  private final Map<Colour, Series> series = new EnumMap<>(Colour.class);
  private int length;

  Averaging(LevelMeter<C> meter, Targets targets) {
    this.meter = meter;
    this.targets = targets;
    tolerance = Tolerance.forMeasured(targets);
    planner = new Planner<>(targets, estimates);
  }

  Result<C> run(Plan<C> first) {
    Plan<C> plan = first;
    int measurements = 0;
    for (int tries = 1; ; tries++) {
      series.clear();
      length = 0;
      Plan<C> next = plan;
      boolean move = false;
      for (Series.Length step : Series.LENGTHS) {
        extendTo(step.readings(), plan);
        Map<Colour, Bounds> levels = each(one -> one.bounds(step));
        if (!everClipped() && worstMiss(plan, levels) <= 1) {
          return new Result<>(plan, levels, each(Series::last));
        }
        next = planFromMeans(plan);
        double here = everClipped() ? Double.POSITIVE_INFINITY : outlook(plan);
        double there = outlook(next);
        boolean better = there <= 1 && (here > 1 || there < here - WORTH_MOVING);
        move =
            !next.state().equals(plan.state())
                && (better || series.values().stream().anyMatch(Series::alwaysClipped));
        if (move || (here > 1 && length >= FEWEST_TO_GIVE_UP)) {
          break;
        }
      }
      measurements += length;
      if (!move || tries == MOST_SERIES || measurements > LAST_START) {
        throw failure(plan, next);
      }
      plan = next;
    }
  }

  private void extendTo(int readings, Plan<C> plan) {
    int highestCode = plan.shared().converter.highestCode();
    for (; length < readings; length++) {
      meter
          .measureAgain(plan)
          .forEach(
              (colour, reading) ->
                  series.computeIfAbsent(colour, unused -> new Series(highestCode)).add(reading));
    }
  }

  /** Earlier measurements are left out: the fit would take their flicker for the part's errors. */
  private Plan<C> planFromMeans(Plan<C> plan) {
    series.forEach(
        (colour, one) -> {
          Estimate estimate = new Estimate(plan.shared());
          estimate.observe(plan.shared(), plan.trim(colour), Light.DARK, one.black());
          estimate.observe(plan.shared(), plan.trim(colour), Light.WHITE, one.white());
          estimates.put(colour, estimate);
        });
    return planner.next(plan);
  }

  /** The miss to expect of these settings after the longest series, margins included. */
  private double outlook(Plan<C> plan) {
    Map<Colour, Bounds> levels = each(one -> one.bounds(Series.LONGEST));
    levels.replaceAll((colour, now) -> planner.predicted(plan, colour).withMarginsOf(now));
    return worstMiss(plan, levels);
  }

  private double worstMiss(Plan<C> plan, Map<Colour, Bounds> levels) {
    return levels.entrySet().stream()
        .mapToDouble(each -> tolerance.miss(plan, each.getKey(), each.getValue()))
        .max()
        .orElseThrow();
  }

  private boolean everClipped() {
    return series.values().stream().anyMatch(Series::everClipped);
  }

  private <T> Map<Colour, T> each(Function<Series, T> figure) {
    Map<Colour, T> figures = new EnumMap<>(Colour.class);
    series.forEach((colour, one) -> figures.put(colour, figure.apply(one)));
    return figures;
  }

  /** Blames the targets, unless the scatter of the levels could be the whole cause. */
  private CalibrationException failure(Plan<C> plan, Plan<C> nearest) {
    Scatter worst = Scatter.worst(series, plan, tolerance);
    boolean clipsAtTimes =
        series.values().stream().anyMatch(one -> one.everClipped() && !one.alwaysClipped());
    return (worst.isNegligible() && !clipsAtTimes) || isSurelyOutOfReach(nearest)
        ? Shortfall.failure(planner, nearest, targets, everClipped(), each(Series::last).values())
        : worst.failure(series.size() > 1, clipsAtTimes);
  }

  /** Whether a target is missed even if white is as much nearer as its margin allows. */
  private boolean isSurelyOutOfReach(Plan<C> nearest) {
    Map<Colour, Bounds> levels = each(one -> one.bounds(Series.LONGEST));
    levels.replaceAll(
        (colour, now) -> {
          Bounds predicted = planner.predicted(nearest, colour);
          double gap = targets.white() - predicted.white();
          double nearer = Math.copySign(Math.min(Math.abs(gap), now.whiteMargin()), gap);
          return new Bounds(predicted.black(), 0, predicted.white() + nearer, 0);
        });
    return worstMiss(nearest, levels) > 1;
  }
}
