package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.Voltage;
import dev.wmafe.imaging.shared.InputStage;
import dev.wmafe.imaging.shared.PinLevels;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses the level that a sensor's video swings from. */
public final class ClampChoice {
  /** A clamped signal should stay this many volts above ground. */
  private static final double HEADROOM = 0.2;

  /** This many volts to spare cover the clamp DAC's error and a sensor that is driven harder. */
  private static final double AMPLE_ROOM = 0.5;

  private ClampChoice() {}

  /**
   * The set-ups to try behind a capacitor, best first, with the clamp on. The best is the nearest
   * to the present level that has ample room at the lowest AVDD, or else the one with most room. If
   * no level fits, there is only the one that comes nearest.
   */
  public static <C> List<Setup<C>> behindCapacitor(
      Setup<C> start, Optional<Voltage> reference, double[] video) {
    Setup<C> clamping = withClampOn(start);
    if (start.isOn(Role.EXTERNAL_CLAMP_LEVEL)) {
      return List.of(clamping);
    }
    record Choice<D>(Setup<D> setup, PinLevels pins) {}
    List<Choice<C>> choices =
        clamping.atEachClampLevel().stream()
            .map(each -> new Choice<>(each, new InputStage(each, reference).pins(video)))
            .toList();
    List<Setup<C>> fitting =
        choices.stream()
            .filter(each -> each.pins.isInRange())
            .sorted(
                Comparator.<Choice<C>>comparingDouble(
                        each -> -Math.min(AMPLE_ROOM, each.pins.roomAtTheLowestSupply()))
                    .thenComparingDouble(each -> distance(each.setup, start)))
            .map(Choice::setup)
            .toList();
    if (fitting.isEmpty()) {
      return List.of(
          choices.stream()
              .max(Comparator.comparingDouble(each -> each.pins.room()))
              .orElseThrow()
              .setup);
    }
    List<Setup<C>> undisputed = fitting.stream().filter(each -> !isDisputed(each)).toList();
    fitting = undisputed.isEmpty() ? fitting : undisputed;
    // Only against a fixed reference does the clamp level move the codes.
    return start.ownReference().isPresent() ? fitting : fitting.subList(0, 1);
  }

  private static <C> Setup<C> withClampOn(Setup<C> start) {
    Setup<C> clamping = start;
    for (Role<Boolean> each : start.clampSwitches()) {
      clamping = clamping.with(each, true);
    }
    for (Finding error : clamping.state().errors(Clocks.UNKNOWN)) {
      if (!start.state().errors(Clocks.UNKNOWN).contains(error)) {
        throw AfeException.invalid(
            "Behind a capacitor the input needs the clamp on, which breaks a rule. "
                + error.message());
      }
    }
    return clamping;
  }

  /**
   * With CDS and no capacitor declared, the clamp is in no equation. It is still left where white,
   * at these volts from the reset level, would be in range if there were one.
   */
  public static <C> Setup<C> withRoomToSwing(Setup<C> setup, double lowest, double highest) {
    if (!setup.isOn(Role.DOUBLE_SAMPLING) || setup.isOn(Role.EXTERNAL_CLAMP_LEVEL)) {
      return setup;
    }
    List<Setup<C>> choices = setup.atEachClampLevel();
    double top = choices.stream().mapToDouble(Setup::clampVolts).max().orElseThrow();
    return choices.stream()
        .filter(each -> !isDisputed(each))
        .filter(each -> each.clampVolts() >= HEADROOM - Math.min(0, lowest))
        .filter(each -> each.clampVolts() <= top - Math.max(0, highest))
        .min(Comparator.comparingDouble(each -> distance(each, setup)))
        .orElse(setup);
  }

  /** Whether the datasheet gives two voltages for the clamp's code. */
  private static boolean isDisputed(Setup<?> setup) {
    return setup.state().findings(Clocks.UNKNOWN).stream()
        .anyMatch(
            finding ->
                finding.rule().equals("disputed-code")
                    && finding.subject().equals(setup.chip().clamp().name()));
  }

  private static double distance(Setup<?> one, Setup<?> other) {
    return Math.abs(one.clampVolts() - other.clampVolts());
  }
}
