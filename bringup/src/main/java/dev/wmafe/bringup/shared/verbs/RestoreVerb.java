package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.List;

/** {@code afe restore}. */
final class RestoreVerb implements Verb {
  @Override
  public String name() {
    return "restore";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("Write the last good state back, after a power loss or a failed command.")
        .with(Syntax.NO_VERIFY);
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    return Step.of(
        preflight -> preflight.restore(chip),
        context -> restore(context.registers(chip), arguments));
  }

  private static <C> Report restore(Registers<C> registers, Arguments arguments) {
    return Reports.change(
        registers, registers.restore(arguments.writeOptions()), List.of(), arguments);
  }
}
