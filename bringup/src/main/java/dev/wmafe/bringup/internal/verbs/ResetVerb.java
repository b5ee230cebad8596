package dev.wmafe.bringup.internal.verbs;

import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Device;
import dev.wmafe.WriteOption;
import dev.wmafe.bringup.internal.command.Arguments;
import dev.wmafe.bringup.internal.command.Report;
import dev.wmafe.bringup.internal.command.Session;
import dev.wmafe.bringup.internal.command.Show;
import dev.wmafe.bringup.internal.command.Step;
import dev.wmafe.bringup.internal.command.Syntax;
import dev.wmafe.bringup.internal.command.Verb;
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

  private static <C> Report reset(Session session, Chip<C> chip, WriteOption[] options) {
    Device<C> device = session.device(chip);
    Change<C> change = session.change(device, Clocks.UNKNOWN, () -> device.reset(options));
    return Report.of(
        List.of("Reset the " + chip + " to its defaults; " + Show.verification(device, change)),
        Show.change(device, change, List.of()).json());
  }
}
