package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.chips.FullScale;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.CalibrationException;
import dev.wmafe.imaging.Targets;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * One calibration, usually in three measurements. The first, the probe, is at the lowest gain and
 * mid-scale, where little can clip. The second is near the solution, and shows the part's errors.
 * The third verifies. If they disagree about the light, or noise leaves the levels in doubt, {@link
 * Averaging} takes over.
 */
public final class CalibrationLoop<C> {
  private static final int USUAL_MEASUREMENTS = 3;

  /** Only a sensor that clips even at the lowest gain needs more than the usual. */
  private static final int MOST_MEASUREMENTS = 6;

  /** A first clamp level in volts, from which the probe can see a typical CIS's black. */
  private static final double MIDDLING_CLAMP = 1.5;

  private final LevelMeter<C> meter;
  private final Targets targets;
  private final Tolerance tolerance;
  private final Setup<C> start;
  private final Map<Colour, Estimate> estimates = new EnumMap<>(Colour.class);
  private final Planner<C> planner;
  private final LampHistory lamp;
  private int measurements;

  public CalibrationLoop(LevelMeter<C> meter, Targets targets, Setup<C> start) {
    this.meter = meter;
    this.targets = targets;
    this.start = start;
    tolerance = Tolerance.forMeasured(targets);
    planner = new Planner<>(targets, estimates);
    lamp = new LampHistory(meter.isLineByLine());
  }

  /** Leaves the chip calibrated, and says how each colour came out. */
  public List<Calibrated.Channel> run() {
    List<Calibrated.Channel> channels;
    try {
      channels = calibrate();
    } catch (AfeException failure) {
      // Lost registers look like a dead chip, a flickering lamp, or a capture in the wrong mode.
      if (failure.kind() == AfeException.Kind.CALIBRATION
          || failure.kind() == AfeException.Kind.CAPTURE) {
        meter.requireRegistersIntact();
      }
      throw failure;
    }
    meter.requireRegistersIntact();
    return channels;
  }

  private List<Calibrated.Channel> calibrate() {
    Plan<C> probe = probe(probeSetup(), 0);
    Map<Colour, Reading> first = measure(probe);
    for (int moves = 0; moves < 2 && isOffScale(first) && start.clampIsTheReference(); moves++) {
      SharedSettings<C> shared = probe.shared();
      boolean below = shared.withPolarity(first.values().iterator().next().black.code()) < 1;
      probe = probe(withClampNear(shared.setup, shared.reference + (below ? -1 : 1.5)), 0);
      first = measure(probe);
    }
    SetupChecks<C> setup = new SetupChecks<>(meter, probe, first);
    setup.requireDarkPixelsDark();
    try {
      return calibrateFrom(probe, first);
    } catch (CalibrationException failure) {
      setup.requireNoBetterReasonThan(failure);
      throw failure;
    }
  }

  private List<Calibrated.Channel> calibrateFrom(Plan<C> probe, Map<Colour, Reading> first) {
    SharedSettings<C> probed = probe.shared();
    SignalChecks.requireSignal(probe, first, () -> measure(probe(probed.setup, 0.1)));
    first.keySet().forEach(colour -> estimates.put(colour, new Estimate(probed)));
    learn(probe, first);
    SignalChecks.requireOnePolarity(estimates.values());

    // The user's clamp level is kept if it will do. Behind a coupling capacitor the signal follows
    // the clamp, so moving it would not have the effect that the model predicts.
    Result<C> result;
    try {
      result = converge(planner.awayFromClipping(planner.search(probed.setup, true)), first);
    } catch (CalibrationException failure) {
      throw SignalChecks.withAdviceOnLines(failure, probe, first.values());
    }
    SignalChecks.requireRoomAtThePin(result);
    meter.load(result.plan().state());
    return channels(probe, first, result);
  }

  private Result<C> converge(Plan<C> second, Map<Colour, Reading> first) {
    Plan<C> plan = second;
    while (true) {
      Map<Colour, Reading> readings = measure(plan);
      SignalChecks.requireResponse(planner, first, plan, readings);
      learn(plan, readings);
      Plan<C> next = planner.next(plan);
      boolean settled = next.state().equals(plan.state());
      boolean usualTaken = measurements >= USUAL_MEASUREMENTS;
      if ((settled || usualTaken) && isWithinTolerance(plan, readings, Reading::asMeasured)) {
        return verify(plan, readings);
      }
      boolean clipped = readings.values().stream().anyMatch(Reading::isClipped);
      boolean stuck =
          settled
              || measurements >= MOST_MEASUREMENTS
              || ((usualTaken || !clipped) && !planner.reaches(next));
      if (lamp.showsChange() && (stuck || usualTaken)) {
        return average(plan);
      }
      if (stuck && !clipped && planner.reaches(next)) {
        return average(next);
      }
      if (stuck) {
        throw Shortfall.failure(planner, next, targets, clipped, readings.values());
      }
      boolean uncertain =
          !estimates.values().stream().allMatch(Estimate::hasSeenWhite)
              || next.shared().reference != plan.shared().reference;
      plan = uncertain ? planner.awayFromClipping(next) : next;
    }
  }

  /**
   * Accepts readings that are on target only if neither noise nor the lamp can have put them there.
   */
  private Result<C> verify(Plan<C> plan, Map<Colour, Reading> onTarget) {
    Map<Colour, Reading> readings = onTarget;
    for (int extra = 0; extra < 2 && !lamp.isLongEnough(); extra++) {
      readings = meter.measureAgain(plan);
      lamp.add(plan, readings);
    }
    boolean steady = lamp.isLongEnough() && !lamp.showsChange();
    Map<Colour, Bounds> levels = new EnumMap<>(Colour.class);
    for (Map.Entry<Colour, Reading> each : readings.entrySet()) {
      Colour colour = each.getKey();
      Bounds measured = each.getValue().asMeasured();
      double allowed = tolerance.forWhite(plan, colour, measured.black(), measured.white());
      steady &= lamp.resolves(colour, allowed / plan.gain(colour));
      levels.put(colour, measured);
    }
    return steady && isWithinTolerance(plan, readings, Reading::bounds)
        ? new Result<>(plan, levels, readings)
        : average(plan);
  }

  private Result<C> average(Plan<C> plan) {
    meter.ensureRegistersIntact();
    return new Averaging<>(meter, targets).run(plan);
  }

  private boolean isWithinTolerance(
      Plan<C> plan, Map<Colour, Reading> readings, Function<Reading, Bounds> levels) {
    return readings.entrySet().stream()
        .allMatch(
            each ->
                !each.getValue().isClipped()
                    && tolerance.miss(plan, each.getKey(), levels.apply(each.getValue())) <= 1);
  }

  private Setup<C> probeSetup() {
    Setup<C> setup = start.withIfPresent(Role.ZERO_PLACEMENT, FullScale.MID_SCALE);
    boolean clampNeverSet =
        start.state().code(start.chip().clamp())
            == start.chip().defaults().code(start.chip().clamp());
    return start.clampIsTheReference() && clampNeverSet
        ? withClampNear(setup, MIDDLING_CLAMP)
        : setup;
  }

  private Setup<C> withClampNear(Setup<C> setup, double volts) {
    // Changing range adds an unknown error, so it is done only for a level above the lower range.
    return setup.atEachClampLevel().stream()
        .filter(each -> each.clampRange() == setup.clampRange() || volts > 2.8)
        .min(
            Comparator.comparingDouble(each -> Math.abs(each.ownReference().orElseThrow() - volts)))
        .orElseThrow();
  }

  private Plan<C> probe(Setup<C> setup, double offset) {
    SharedSettings<C> shared = new SharedSettings<>(setup);
    Map<Colour, Trim> trims = new EnumMap<>(Colour.class);
    meter
        .colours(setup)
        .forEach(colour -> trims.put(colour, new Trim(0, shared.nearestOffset(offset))));
    return new Plan<>(shared, trims);
  }

  private Map<Colour, Reading> measure(Plan<C> plan) {
    measurements++;
    return meter.measure(plan);
  }

  private void learn(Plan<C> plan, Map<Colour, Reading> readings) {
    lamp.add(plan, readings);
    readings.forEach(
        (colour, reading) -> {
          Estimate estimate = Objects.requireNonNull(estimates.get(colour));
          estimate.observe(plan.shared(), plan.trim(colour), Light.DARK, reading.black);
          estimate.observe(plan.shared(), plan.trim(colour), Light.WHITE, reading.white);
        });
  }

  /** Whether black and white are past the same end, so that nothing is known but the direction. */
  private static boolean isOffScale(Map<Colour, Reading> readings) {
    return readings.values().stream()
        .anyMatch(
            reading ->
                reading.black.clipped()
                    && Math.abs(reading.black.code() - reading.white.code()) < 1);
  }

  private List<Calibrated.Channel> channels(
      Plan<C> probe, Map<Colour, Reading> first, Result<C> result) {
    return result.levels().entrySet().stream()
        .map(
            each ->
                new Calibrated.Channel(
                    each.getKey(),
                    each.getValue().black(),
                    each.getValue().white(),
                    asAtTheStart(
                        probe,
                        each.getKey(),
                        Objects.requireNonNull(first.get(each.getKey())).wholeLine),
                    PixelLine.of(
                        1, Objects.requireNonNull(result.last().get(each.getKey())).wholeLine)))
        .toList();
  }

  /** What the first capture would have been under the registers that calibration found. */
  private PixelLine asAtTheStart(Plan<C> probe, Colour colour, int[] line) {
    SharedSettings<C> from = probe.shared();
    SharedSettings<C> to = new SharedSettings<>(start);
    double gain = start.state().get(start.chip().gain(colour)).ratio();
    double offset = start.state().get(start.chip().offset(colour)).volts();
    return PixelLine.of(
        1,
        Arrays.stream(line)
            .mapToDouble(
                code ->
                    from.sampledFor(
                        from.withPolarity(code), from.gains[0], probe.trim(colour).offset()))
            .map(sampled -> to.amplified(sampled + from.reference - to.reference, gain, offset))
            .mapToInt(
                volts ->
                    (int)
                        to.withPolarity(
                            to.clipped(to.zeroCode + volts * to.converter.codesPerVolt())))
            .toArray());
  }
}
