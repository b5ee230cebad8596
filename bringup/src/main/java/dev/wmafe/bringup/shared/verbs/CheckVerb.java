package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Report;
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
        rehearsal ->
            rehearsal.session().ifPresent(session -> requireReadBack(session.device(chip))),
        session -> check(session, chip));
  }

  private static void requireReadBack(Device<?> device) {
    if (!device.canReadBack()) {
      throw AfeException.invalid(
          "Nothing can be checked: "
              + Reports.noReadBack(device)
              + ". If in doubt, run 'afe restore'.");
    }
  }

  private static <C> Report check(CommandContext session, Chip<C> chip) {
    requireReadBack(session.device(chip));
    Snapshot<C> expected = session.requireLastGood(chip);
    return Reports.differences(
        chip, expected.differences(session.snapshot(chip)), "last written", "chip");
  }
}
