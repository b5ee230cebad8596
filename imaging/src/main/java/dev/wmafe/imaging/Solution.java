package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.imaging.internal.analogue.Estimate;
import dev.wmafe.imaging.internal.analogue.Plan;
import dev.wmafe.imaging.internal.analogue.Planner;
import dev.wmafe.imaging.internal.analogue.Shortfall;
import dev.wmafe.imaging.shared.Setup;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Settings worked out from a sensor's voltages, for an ideal part.
 *
 * @param <C> the chip
 * @param state the registers
 * @param shortfall why the targets are missed, if they are; the state is then the nearest
 */
public record Solution<C>(Snapshot<C> state, Optional<String> shortfall) {
  /** A clamped signal should stay this many volts above ground. */
  private static final double HEADROOM = 0.2;

  /**
   * One colour's levels at the input pin. With CDS or an external reference, they are relative to
   * the reset level or to that reference.
   *
   * @param black with no light
   * @param white at the brightest
   */
  public record Levels(Voltage black, Voltage white) {}

  /** Chooses gain, offset, PGAFS, INVOP and the clamp. All else is as in {@code start}. */
  public static <C> Solution<C> of(Snapshot<C> start, Map<Colour, Levels> sensor, Targets targets) {
    targets.requireWithin(start.chip());
    Set<Double> directions = new HashSet<>();
    Map<Colour, Estimate> estimates = new EnumMap<>(Colour.class);
    sensor.forEach(
        (colour, levels) -> {
          directions.add(Math.signum(levels.white.volts() - levels.black.volts()));
          estimates.put(colour, Estimate.exact(0, levels.black.volts(), levels.white.volts()));
        });
    if (directions.size() != 1 || directions.contains(0.0)) {
      throw AfeException.invalid(
          "White must differ from black, and in the same direction for every colour.");
    }
    Planner<C> planner = new Planner<>(targets, estimates);
    Plan<C> plan = planner.search(withRoomToSwing(new Setup<>(start), sensor.values()), false);
    return new Solution<>(
        plan.state(),
        planner.reaches(plan)
            ? Optional.empty()
            : Optional.of(Shortfall.describe(planner, plan, targets)));
  }

  /** With CDS the clamp is in no equation, but it sets the level that the video swings from. */
  private static <C> Setup<C> withRoomToSwing(Setup<C> setup, Collection<Levels> sensor) {
    if (!setup.isOn("CDS") || setup.isOn("VRLCEXT")) {
      return setup;
    }
    ToDoubleFunction<Setup<C>> level = each -> each.state().get(each.chip().clamp()).volts();
    DoubleSummaryStatistics swing =
        sensor.stream().mapToDouble(levels -> levels.white.volts()).summaryStatistics();
    List<Setup<C>> choices = Planner.clampLevels(setup);
    double top = choices.stream().mapToDouble(level).max().orElseThrow();
    double lowest = HEADROOM - Math.min(0, swing.getMin());
    double highest = top - Math.max(0, swing.getMax());
    return choices.stream()
        .filter(each -> level.applyAsDouble(each) >= lowest && level.applyAsDouble(each) <= highest)
        .min(
            Comparator.comparingDouble(
                each -> Math.abs(level.applyAsDouble(each) - level.applyAsDouble(setup))))
        .orElse(setup);
  }
}
