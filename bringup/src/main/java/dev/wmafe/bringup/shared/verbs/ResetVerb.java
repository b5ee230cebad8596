package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.board.shared.Registers;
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
        preflight -> preflight.become(chip.defaults()), context -> reset(context, chip, arguments));
  }

  private static <C> Report reset(CommandContext context, Chip<C> chip, Arguments arguments) {
    Registers<C> registers = context.registers(chip);
    Change<C> change = registers.reset(arguments.writeOptions());
    return Report.of(
        List.of(
            "Reset the "
                + chip
                + " to its defaults; "
                + Reports.verification(registers, change, arguments)),
        Reports.change(registers, change, List.of(), arguments).json());
  }
}
