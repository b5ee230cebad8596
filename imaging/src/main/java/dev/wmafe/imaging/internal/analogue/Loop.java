package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.CalibrationException;
import dev.wmafe.imaging.Targets;
import dev.wmafe.imaging.shared.Setup;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.text.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One calibration, in three looks. The first is at the lowest gain and mid-scale, where little can
 * clip. The second is near the solution, and shows the part's errors. The third verifies.
 */
public final class Loop<C> {
  private static final int USUAL_LOOKS = 3;

  /** Only a sensor that clips even at the lowest gain needs more than the usual. */
  private static final int MOST_LOOKS = 6;

  /** A smaller swing, in volts, is no light at all. The highest gain needs twenty times as much. */
  private static final double FAINTEST = 0.01;

  /** Within reach of the level of any CIS that we know of. */
  private static final double MIDDLING_CLAMP = 1.5;

  /** In steps from a target. The best code is within half a step, so this is within one of it. */
  private static final double TOLERANCE = 1.5;

  private final Camera<C> camera;
  private final Targets targets;
  private final Setup<C> start;
  private final Map<Colour, Estimate> estimates = new EnumMap<>(Colour.class);
  private final Planner<C> planner;
  private int looks;

  public Loop(Camera<C> camera, Targets targets, Snapshot<C> start) {
    this.camera = camera;
    this.targets = targets;
    this.start = new Setup<>(start);
    planner = new Planner<>(targets, estimates);
  }

  /** Leaves the chip calibrated, and says how each colour came out. */
  public List<Calibrated.Channel> run() {
    Plan<C> probe = probe(probeSetup(), 0);
    Map<Colour, Camera.View> first = look(probe);
    for (int moves = 0; moves < 2 && isLost(first) && start.clampIsTheReference(); moves++) {
      double code = probe.stage().polarised(first.values().iterator().next().black().code());
      probe =
          probe(
              withClampNear(probe.stage().setup, probe.stage().reference + (code < 1 ? -1 : 1.5)),
              0);
      first = look(probe);
    }
    requireSignal(probe, first);
    for (Colour colour : first.keySet()) {
      estimates.put(
          colour, new Estimate(probe.stage().reference, probe.stage().setup.code("RLCDACRNG")));
    }
    learn(probe, first);
    requireOnePolarity();

    // A clamp level that the user chose is kept if it will do: a coupling capacitor would follow
    // it.
    Plan<C> plan = planner.cautious(planner.search(probe.stage().setup, true));
    while (true) {
      Map<Colour, Camera.View> views = look(plan);
      requireResponse(probe, first, plan, views);
      learn(plan, views);
      Plan<C> next = planner.plan(plan.stage());
      next = planner.reaches(next) ? next : planner.search(plan.stage().setup, true);
      boolean settled = next.state().equals(plan.state());
      if (meetsTargets(plan, views) && (settled || looks >= USUAL_LOOKS)) {
        camera.load(plan.state());
        return channels(probe, first, views);
      }
      boolean sure =
          views.values().stream().noneMatch(Camera.View::isClipped) || looks >= USUAL_LOOKS;
      if (settled || looks >= MOST_LOOKS || (sure && !planner.reaches(next))) {
        throw outOfReach(next);
      }
      boolean blind = !estimates.values().stream().allMatch(Estimate::hasSeenWhite);
      plan =
          blind || next.stage().reference != plan.stage().reference ? planner.cautious(next) : next;
    }
  }

  private Setup<C> probeSetup() {
    Setup<C> setup = start.with("PGAFS", Stage.MID_SCALE);
    boolean clampNeverSet = start.code("RLCV") == new Setup<>(start.chip().defaults()).code("RLCV");
    return start.clampIsTheReference() && clampNeverSet
        ? withClampNear(setup, MIDDLING_CLAMP)
        : setup;
  }

  private Setup<C> withClampNear(Setup<C> setup, double volts) {
    // The two ranges have errors of their own, so the other is used only for its height.
    return Planner.clampLevels(setup).stream()
        .filter(each -> each.code("RLCDACRNG") == setup.code("RLCDACRNG") || volts > 2.8)
        .min(
            Comparator.comparingDouble(each -> Math.abs(each.ownReference().orElseThrow() - volts)))
        .orElseThrow();
  }

  private Plan<C> probe(Setup<C> setup, double offset) {
    Stage<C> stage = new Stage<>(setup);
    Map<Colour, Trim> trims = new EnumMap<>(Colour.class);
    camera
        .colours(setup)
        .forEach(colour -> trims.put(colour, new Trim(0, stage.nearestOffset(offset))));
    return new Plan<>(stage, trims);
  }

  private Map<Colour, Camera.View> look(Plan<C> plan) {
    looks++;
    return camera.look(plan);
  }

  private void learn(Plan<C> plan, Map<Colour, Camera.View> views) {
    views.forEach(
        (colour, view) -> {
          Estimate estimate = Objects.requireNonNull(estimates.get(colour));
          estimate.observe(plan.stage(), plan.trim(colour), Light.DARK, view.black());
          estimate.observe(plan.stage(), plan.trim(colour), Light.WHITE, view.white());
        });
  }

  /** Whether black and white are past the same end, so that nothing is known but the direction. */
  private static boolean isLost(Map<Colour, Camera.View> views) {
    return views.values().stream()
        .anyMatch(
            view ->
                view.black().clipped() && Math.abs(view.black().code() - view.white().code()) < 1);
  }

  private void requireSignal(Plan<C> probe, Map<Colour, Camera.View> views) {
    double faintest = FAINTEST * probe.stage().gains[0] * probe.stage().converter.codesPerVolt();
    List<Colour> unlit =
        views.entrySet().stream()
            .filter(each -> !each.getValue().showsLight(faintest))
            .map(Map.Entry::getKey)
            .toList();
    if (unlit.isEmpty()) {
      return;
    }
    Colour colour = unlit.get(0);
    Camera.View view = Objects.requireNonNull(views.get(colour));
    long code = Math.round(view.black().code());
    if (isDead(probe, colour, view)) {
      throw new CalibrationException(
          CalibrationException.Reason.NO_SIGNAL,
          "No signal"
              + (views.size() == 1 ? "" : " in " + Names.of(colour))
              + ": every code is "
              + code
              + ", whatever the offset. "
              + (start.isPoweredDown(colour)
                  ? "The registers have it powered down."
                  : "Check MCLK, VSMP and the capture"
                      + (view.black().clipped()
                          ? ", and that the sensor's level is within the chip's input range."
                          : ".")));
    }
    String where =
        unlit.size() == views.size()
            ? ""
            : unlit.stream().map(Names::of).collect(Collectors.joining(" and ", " in ", ""));
    throw new CalibrationException(
        CalibrationException.Reason.LAMP_OFF,
        "The lamp is off"
            + where
            + ": white ("
            + Math.round(view.white().code())
            + ") is no different from black ("
            + code
            + "). Check the lamp, the white reference, the sensor's clocks, and CDS, which"
            + " cancels a CIS's signal.");
  }

  /** A live converter shows noise, or at least follows its offset. */
  private boolean isDead(Plan<C> probe, Colour colour, Camera.View view) {
    if (view.black().clipped()) {
      return true;
    }
    if (IntStream.concat(Arrays.stream(view.darkLine()), Arrays.stream(view.whiteLine()))
            .distinct()
            .count()
        > 1) {
      return false;
    }
    Camera.View moved = Objects.requireNonNull(look(probe(probe.stage().setup, 0.1)).get(colour));
    return moved.black().equals(view.black());
  }

  private void requireOnePolarity() {
    if (estimates.values().stream().map(estimate -> estimate.swing() < 0).distinct().count() > 1) {
      throw new CalibrationException(
          CalibrationException.Reason.OUT_OF_REACH,
          "The targets are out of reach: light raises one colour's video and lowers another's, and"
              + " one INVOP serves all. Check the inputs.");
    }
  }

  private void requireResponse(
      Plan<C> probe, Map<Colour, Camera.View> first, Plan<C> plan, Map<Colour, Camera.View> views) {
    double little = probe.stage().converter.highestCode() / 200.0;
    views.forEach(
        (colour, view) -> {
          Camera.View before = Objects.requireNonNull(first.get(colour));
          double moved =
              Math.abs(view.black().code() - before.black().code())
                  + Math.abs(view.white().code() - before.white().code());
          double expected =
              Math.abs(clipped(planner.predicted(plan, colour, Light.DARK)) - before.black().code())
                  + Math.abs(
                      clipped(planner.predicted(plan, colour, Light.WHITE))
                          - before.white().code());
          if (moved < little && expected > 20 * little) {
            throw new CalibrationException(
                CalibrationException.Reason.NO_SIGNAL,
                "No signal from this chip: the captured lines do not follow its gain and offset."
                    + " Check that each capture is new, and from this board.");
          }
        });
  }

  private double clipped(double code) {
    return Math.max(0, Math.min(start.converter().highestCode(), code));
  }

  private boolean meetsTargets(Plan<C> plan, Map<Colour, Camera.View> views) {
    return views.entrySet().stream()
        .allMatch(
            each ->
                !each.getValue().isClipped()
                    && planner.miss(
                            plan.stage(),
                            plan.trim(each.getKey()),
                            each.getValue().black().code(),
                            each.getValue().white().code())
                        <= TOLERANCE);
  }

  private CalibrationException outOfReach(Plan<C> nearest) {
    if (planner.reaches(nearest)) {
      return new CalibrationException(
          CalibrationException.Reason.OUT_OF_REACH,
          "The targets are out of reach: the levels clip, or move between captures. Aim further"
              + " from the ends of the range, and let the lamp warm up.");
    }
    return new CalibrationException(
        CalibrationException.Reason.OUT_OF_REACH, Shortfall.describe(planner, nearest, targets));
  }

  private List<Calibrated.Channel> channels(
      Plan<C> probe, Map<Colour, Camera.View> first, Map<Colour, Camera.View> last) {
    return last.entrySet().stream()
        .map(
            each ->
                new Calibrated.Channel(
                    each.getKey(),
                    each.getValue().black().code(),
                    each.getValue().white().code(),
                    asAtTheStart(
                        probe,
                        each.getKey(),
                        Objects.requireNonNull(first.get(each.getKey())).whiteLine()),
                    PixelLine.of(1, each.getValue().whiteLine())))
        .toList();
  }

  /** What the first capture would have been under the registers that calibration found. */
  private PixelLine asAtTheStart(Plan<C> probe, Colour colour, int[] line) {
    Stage<C> from = probe.stage();
    Stage<C> to = new Stage<>(start);
    double gain = start.state().get(start.chip().gain(colour)).ratio();
    double offset = start.state().get(start.chip().offset(colour)).volts();
    return PixelLine.of(
        1,
        Arrays.stream(line)
            .mapToDouble(
                code ->
                    from.sampledFor(
                        from.polarised(code), from.gains[0], probe.trim(colour).offset()))
            .map(sampled -> to.amplified(sampled + from.reference - to.reference, gain, offset))
            .mapToInt(
                volts ->
                    (int) to.polarised(clipped(to.zeroCode + volts * to.converter.codesPerVolt())))
            .toArray());
  }
}
