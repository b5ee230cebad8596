package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.imaging.internal.analogue.ClampChoice;
import dev.wmafe.imaging.internal.analogue.Estimate;
import dev.wmafe.imaging.internal.analogue.Plan;
import dev.wmafe.imaging.internal.analogue.Planner;
import dev.wmafe.imaging.internal.analogue.Shortfall;
import dev.wmafe.imaging.shared.InputStage;
import dev.wmafe.shared.roles.Setup;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Settings worked out from a sensor's voltages, for an ideal part at its nominal AVDD.
 *
 * @param <C> the chip
 * @param state the registers
 * @param shortfall why the targets are missed or the levels are outside the chip's input range, if
 *     so; the state is then the nearest
 */
public record Solution<C>(Snapshot<C> state, Optional<String> shortfall) {
  /**
   * One colour's levels at the sensor's output.
   *
   * @param black with no light
   * @param white at the brightest
   */
  public record Levels(Voltage black, Voltage white) {}

  /**
   * Chooses gain, offset, PGAFS, INVOP and the clamp for a sensor that is wired straight to the
   * pin. All else is as in {@code start}. With CDS or an external reference, levels are relative to
   * the reset level or to that reference, so only their swing can be held against the input limits.
   *
   * @throws AfeException if the levels are past the chip's absolute maximum
   */
  public static <C> Solution<C> of(Snapshot<C> start, Map<Colour, Levels> sensor, Targets targets) {
    return solve(new Setup<>(start), sensor, targets, Optional.empty());
  }

  /**
   * As {@link #of(Snapshot, Map, Targets)}, for levels from ground. Behind a capacitor it also
   * turns RLCINT on where that is what clamps, and picks a clamp level that keeps the video and the
   * reset spike in the input range. Where the RLC pin clamps, the board must hold it high.
   *
   * @param reference the sensor's reset level, or with no capacitor and no CDS the level on VRLC
   * @throws AfeException if a pin would be past its absolute maximum, or the chip would not use the
   *     reference
   */
  public static <C> Solution<C> of(
      Snapshot<C> start,
      Map<Colour, Levels> sensor,
      Targets targets,
      Voltage reference,
      Coupling coupling) {
    return solve(new Setup<>(start, coupling), sensor, targets, Optional.of(reference));
  }

  private static <C> Solution<C> solve(
      Setup<C> start, Map<Colour, Levels> sensor, Targets targets, Optional<Voltage> reference) {
    targets.requireWithin(start.chip());
    double base = reference.map(Voltage::volts).orElse(0.0);
    Planner<C> planner = new Planner<>(targets, estimates(sensor, base));
    double[] video =
        sensor.values().stream()
            .flatMapToDouble(each -> DoubleStream.of(each.black.volts(), each.white.volts()))
            .toArray();
    DoubleSummaryStatistics swing =
        sensor.values().stream().mapToDouble(each -> each.white.volts() - base).summaryStatistics();
    List<Setup<C>> setups =
        start.isAcCoupled()
            ? ClampChoice.behindCapacitor(start, reference, video)
            : List.of(ClampChoice.withRoomToSwing(start, swing.getMin(), swing.getMax()));
    List<Solution<C>> solutions = new ArrayList<>();
    for (Setup<C> setup : setups) {
      Optional<String> outside =
          new InputStage(setup, reference).pins(video).requireSafe().problem();
      Plan<C> plan = planner.search(setup, false);
      Optional<String> missed =
          planner.reaches(plan)
              ? Optional.empty()
              : Optional.of(Shortfall.describe(planner, plan, targets));
      solutions.add(new Solution<>(plan.state(), outside.or(() -> missed)));
    }
    return solutions.stream()
        .filter(each -> each.shortfall.isEmpty())
        .findFirst()
        .orElse(solutions.get(0));
  }

  private static Map<Colour, Estimate> estimates(Map<Colour, Levels> sensor, double base) {
    Set<Double> directions = new HashSet<>();
    Map<Colour, Estimate> estimates = new EnumMap<>(Colour.class);
    sensor.forEach(
        (colour, levels) -> {
          directions.add(Math.signum(levels.white.volts() - levels.black.volts()));
          estimates.put(
              colour, Estimate.exact(0, levels.black.volts() - base, levels.white.volts() - base));
        });
    if (directions.size() != 1 || directions.contains(0.0)) {
      throw AfeException.invalid(
          "White must differ from black, and in the same direction for every colour.");
    }
    return estimates;
  }
}
