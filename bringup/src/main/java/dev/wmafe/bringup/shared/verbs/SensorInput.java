package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.imaging.Solution;
import dev.wmafe.imaging.Targets;
import dev.wmafe.imaging.TransferCurve;
import dev.wmafe.imaging.shared.InputStage;
import dev.wmafe.imaging.shared.PinLevels;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a command's sensor levels count from, and how they reach the pin.
 *
 * @param stated the coupling, if a flag or the profile gives it
 */
record SensorInput(Optional<Voltage> reference, Optional<Coupling> stated) {
  static SensorInput of(Arguments arguments) {
    return new SensorInput(
        arguments.option(ImagingOptions.REFERENCE, Voltage::parse),
        arguments.choice(ImagingOptions.COUPLING, Coupling.values()));
  }

  /** With the profile's coupling, unless the flag gave one. */
  SensorInput orAsIn(Profile<?> profile) {
    return new SensorInput(reference, stated.or(profile::coupling));
  }

  Coupling coupling() {
    return stated.orElse(Coupling.DC);
  }

  /** A capacitor passes only differences, so levels that count from the reset level do as well. */
  private Optional<Voltage> base() {
    return coupling() == Coupling.AC
        ? Optional.of(reference.orElse(Voltage.ofVolts(0)))
        : reference;
  }

  TransferCurve curve(Snapshot<?> state, Colour colour) {
    return base()
        .map(level -> TransferCurve.of(state, colour, level, coupling()))
        .orElseGet(() -> TransferCurve.of(state, colour));
  }

  <C> Solution<C> solve(Snapshot<C> start, Map<Colour, Solution.Levels> sensor, Targets targets) {
    return base()
        .map(level -> Solution.of(start, sensor, targets, level, coupling()))
        .orElseGet(() -> Solution.of(start, sensor, targets));
  }

  PinLevels pins(Snapshot<?> state, double... video) {
    return new InputStage(new Setup<>(state, coupling()), reference).pins(video);
  }

  static List<String> notes(PinLevels pins) {
    return pins.notes().stream().map(Wording::forCommands).toList();
  }

  /** The levels and {@code in_range} are null where the level from ground is not known. */
  Json json(PinLevels pins) {
    boolean judged = pins.lowest().isPresent() || !pins.isInRange();
    return new Json()
        .put("coupling", Names.of(coupling()))
        .put("lowest", pins.lowest().map(Voltage::volts).orElse(null))
        .put("highest", pins.highest().map(Voltage::volts).orElse(null))
        .put("in_range", judged ? pins.isInRange() : null)
        .put("problem", pins.problem().map(Wording::forCommands).orElse(null))
        .put("notes", notes(pins));
  }
}
