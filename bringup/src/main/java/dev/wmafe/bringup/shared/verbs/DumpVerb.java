package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.ArrayList;
import java.util.List;

/** {@code afe dump}. */
final class DumpVerb implements Verb {
  @Override
  public String name() {
    return "dump";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
        "Show every register and field.", "A star marks a register that is not at its default.");
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    return Step.reading(
        chip,
        context -> {
          Snapshot<?> state = context.registers(chip).read();
          Registers<?> registers = context.registers(chip);
          List<String> lines =
              new ArrayList<>(
                  List.of(
                      chip
                          + ", from the "
                          + Reports.source(registers)
                          + " (* is not the default)"));
          lines.addAll(Reports.state(state));
          return Reports.reading(registers, lines, json -> Reports.putState(json, state));
        });
  }
}
