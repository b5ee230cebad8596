package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Difference;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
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
    List<String> lines = new ArrayList<>();
    lines.add(
        "Reset the "
            + chip
            + " to its defaults; "
            + Reports.verification(registers, change, arguments));
    for (Difference other : chip.defaults().differences(change.after())) {
      if (other.register().isAdjustable()) {
        lines.add(
            other.register()
                + " came up as "
                + Numbers.hex(other.to())
                + ", the datasheet's other default, and not as "
                + Numbers.hex(other.from())
                + ".");
      }
    }
    return Report.of(lines, Reports.change(registers, change, List.of(), arguments).json());
  }
}
