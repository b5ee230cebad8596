package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Clocks;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.List;
import java.util.Optional;

/** {@code afe apply}. */
final class ApplyVerb implements Verb {
  private static final Syntax.Option DRY_RUN =
      Syntax.Option.flag("--dry-run", "Print the frames and send nothing. Needs no port.");

  @Override
  public String name() {
    return "apply";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Bring the chip to a profile: its defaults plus the profile's fields.",
            "Every register is written and read back in one exchange, with no reset.")
        .operands("FILE", 1, 1, "A TOML profile.")
        .with(DRY_RUN, Syntax.NO_VERIFY);
  }

  @Override
  public Step parse(Arguments arguments) {
    ProfileOperand operand = new ProfileOperand(arguments, 0, arguments.namedChip());
    boolean dry = arguments.has(DRY_RUN);
    return Step.of(
        preflight -> {
          Optional<Profile<?>> foreseen = operand.foresee(preflight);
          foreseen.ifPresent(
              profile -> {
                Clocks clocks = dry ? profile.clocks() : preflight.clocks(profile.clocks());
                if (!arguments.isForced()) {
                  operand.refuseErrors(profile, clocks);
                }
              });
          if (!dry) {
            preflight.apply(operand.path, foreseen);
          }
        },
        context ->
            dry
                ? frames(operand.get().state())
                : context
                    .board()
                    .atomically(() -> Applying.apply(context, operand.get(), arguments)));
  }

  private static Report frames(Snapshot<?> state) {
    // The meanings are comments, so that the output is itself a write list.
    List<String> lines =
        state.writes().stream().map(write -> write + "  # " + state.describe(write)).toList();
    return Report.of(
        lines,
        () ->
            Json.about(state.chip()).put("writes", Json.each(state.writes(), Reports::writeJson)));
  }
}
