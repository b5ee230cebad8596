package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;

/** {@code afe check}. */
final class CheckVerb implements Verb {
  @Override
  public String name() {
    return "check";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
        "Read every register, to spot drift or a power loss since the last change.",
        "The exit status is 1 if anything differs. 'afe restore' puts it right.");
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    return Step.of(
        preflight -> preflight.requireReadBack(chip),
        context ->
            Reports.differences(chip, context.registers(chip).check(), "last written", "chip"));
  }
}
