package dev.wmafe.bringup.internal.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.internal.command.Arguments;
import dev.wmafe.bringup.internal.command.Report;
import dev.wmafe.bringup.internal.command.Session;
import dev.wmafe.bringup.internal.command.Show;
import dev.wmafe.bringup.internal.command.Step;
import dev.wmafe.bringup.internal.command.Syntax;
import dev.wmafe.bringup.internal.command.Verb;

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
              + Show.noReadBack(device)
              + ". If in doubt, run 'afe restore'.");
    }
  }

  private static <C> Report check(Session session, Chip<C> chip) {
    requireReadBack(session.device(chip));
    Snapshot<C> expected = session.requireLastGood(chip);
    return Show.differences(
        chip, expected.differences(session.snapshot(chip)), "last written", "chip");
  }
}
