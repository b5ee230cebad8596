package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.nio.file.Path;
import java.util.List;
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
        .operands("FILE", 1, 1, "Where to save.")
        .with(ClockOptions.MCLK, ClockOptions.PIXEL_RATE);
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    Clocks clocks = ClockOptions.of(arguments);
    Path file = arguments.outputPath(arguments.operands().get(0));
    arguments.savedEarlier().add(ProfileOperand.key(file));
    return Step.of(
        rehearsal -> {
          rehearsal.saved().remove(ProfileOperand.key(file));
          rehearsal
              .state(chip, true)
              .ifPresent(
                  state ->
                      rehearsal
                          .saved()
                          .put(
                              ProfileOperand.key(file),
                              Profile.of(state, clocks.orElse(rehearsal.clocks(Clocks.UNKNOWN)))));
        },
        session -> {
          Profile<?> profile = Profile.of(session.snapshot(chip), clocks.orElse(session.clocks()));
          profile.save(file);
          profile
              .state()
              .errors(profile.clocks())
              .forEach(
                  error ->
                      LOG.warn("Applying this profile will need --force. {}", error.message()));
          return Reports.reading(
              session.device(chip),
              List.of("Saved the " + chip + "'s registers to " + file + "."),
              json -> json.put("file", file.toString()));
        });
  }
}
