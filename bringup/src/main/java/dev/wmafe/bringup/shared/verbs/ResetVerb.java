package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Device;
import dev.wmafe.WriteOption;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.List;

/** {@code afe reset}. */
final class ResetVerb implements Verb {
  @Override
  public String name() {
    return "reset";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("Put every register back to its default.", "No other command resets the chip.")
        .with(Syntax.NO_VERIFY);
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    return Step.of(
        rehearsal -> rehearsal.become(chip.defaults()),
        session -> reset(session, chip, arguments.writeOptions()));
  }

  private static <C> Report reset(CommandContext session, Chip<C> chip, WriteOption[] options) {
    Device<C> device = session.device(chip);
    Change<C> change = session.change(device, Clocks.UNKNOWN, () -> device.reset(options));
    return Report.of(
        List.of("Reset the " + chip + " to its defaults; " + Reports.verification(device, change)),
        Reports.change(device, change, List.of()).json());
  }
}
