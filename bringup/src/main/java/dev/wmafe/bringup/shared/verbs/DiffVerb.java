package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Clocks;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.nio.file.Path;
import java.util.Optional;

/** {@code afe diff}. */
final class DiffVerb implements Verb {
  @Override
  public String name() {
    return "diff";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Compare a profile with the chip or with another profile, field by field.",
            "The exit status is 1 if they differ.")
        .operands("FILE", 1, 2, "One or two profiles.");
  }

  @Override
  public Step parse(Arguments arguments) {
    if (arguments.operands().size() == 2) {
      ProfileOperand first = new ProfileOperand(arguments, 0, Optional.empty());
      ProfileOperand second = new ProfileOperand(arguments, 1, Optional.empty());
      return Step.of(
          preflight ->
              first
                  .foresee(preflight)
                  .ifPresent(
                      one ->
                          second.foresee(preflight).ifPresent(other -> other.forChip(one.chip()))),
          context -> between(first.get(), second.get(), first.path, second.path));
    }
    ProfileOperand operand = new ProfileOperand(arguments, 0, arguments.namedChip());
    return Step.of(
        preflight ->
            operand
                .foresee(preflight)
                .ifPresent(profile -> preflight.requireReading(profile.chip())),
        context -> withChip(context, operand.get(), operand.path));
  }

  private static <C> Report between(Profile<C> first, Profile<?> second, Path from, Path to) {
    return Reports.differences(
        first.chip(),
        first.state().differences(second.forChip(first.chip()).state()),
        from.toString(),
        to.toString());
  }

  private static <C> Report withChip(CommandContext context, Profile<C> profile, Path file) {
    Snapshot<C> held = Profile.of(context.registers(profile.chip()).read(), Clocks.UNKNOWN).state();
    return Reports.differences(
        profile.chip(),
        profile.state().differences(held),
        file.toString(),
        Reports.source(context.registers(profile.chip())));
  }
}
