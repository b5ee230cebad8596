package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code afe save}. */
final class SaveVerb implements Verb {
  private static final Logger LOG = LoggerFactory.getLogger(SaveVerb.class);

  @Override
  public String name() {
    return "save";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Save the chip's registers as a commented profile.",
            "It gives every byte back exactly. The file is replaced atomically.")
        .operands("FILE", 1, 1, "Where to save, or - for standard output.")
        .with(ClockOptions.MCLK, ClockOptions.PIXEL_RATE);
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    Clocks clocks = ClockOptions.of(arguments);
    Destination out = ImagingOptions.profileOutput(arguments, arguments.operands().get(0));
    return Step.of(
        preflight -> foresee(preflight, chip, clocks, out),
        context -> {
          Profile<?> profile =
              Profile.of(
                  context.registers(chip).read(), clocks.orElse(context.board().state().clocks()));
          out.save(Applying.describing(context.board(), profile));
          profile
              .state()
              .errors(clocksOnceSaved(profile.clocks(), out))
              .forEach(
                  error ->
                      LOG.warn("Applying this profile will need --force. {}", error.message()));
          return Reports.reading(
              context.registers(chip),
              List.of("Saved the " + chip + "'s registers to " + out + "."),
              json -> json.put("file", out.file().map(Path::toString).orElse(Pipes.NAME)));
        });
  }

  /** Plays the saving of the chip's registers. */
  static void foresee(Preflight preflight, Chip<?> chip, Clocks given, Destination out) {
    Clocks clocks = clocksOnceSaved(given.orElse(preflight.clocks(Clocks.UNKNOWN)), out);
    Optional<Profile<?>> profile = preflight.state(chip).map(state -> Profile.of(state, clocks));
    out.file().ifPresent(file -> preflight.willSave(file, profile, true));
  }

  /** A profile that is saved over keeps each clock that the new one does not give. */
  private static Clocks clocksOnceSaved(Clocks given, Destination out) {
    return given.orElse(existing(out).map(Profile::clocks).orElse(Clocks.UNKNOWN));
  }

  /** The profile that saving would go over, if the file is one. */
  static Optional<Profile<?>> existing(Destination out) {
    try {
      return out.file().filter(Files::isRegularFile).map(Profile::read);
    } catch (AfeException notAProfile) {
      return Optional.empty();
    }
  }
}
