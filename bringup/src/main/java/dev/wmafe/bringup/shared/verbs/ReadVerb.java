package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Register;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code afe read}. */
final class ReadVerb implements Verb {
  @Override
  public String name() {
    return "read";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Show registers by address.",
            "With --force, an address that holds nothing by the datasheet is read all the same.",
            "With --chip generic it sends one read frame for each address, and checks nothing.")
        .operands("AA", 1, Syntax.ANY_NUMBER, "Always hex; 0x is optional.");
  }

  @Override
  public Step parse(Arguments arguments) {
    if (arguments.genericChip().isPresent()) {
      return GenericSteps.read(arguments.genericChip().get(), arguments);
    }
    Chip<?> chip = arguments.chip();
    List<Frame.Read> reads = new ArrayList<>();
    for (String operand : arguments.operands()) {
      Frame.Read read = new Frame.Read(WriteVerb.hex(operand));
      if (!arguments.isForced()
          && chip.register(read.address()).filter(Register::isStored).isEmpty()) {
        throw AfeException.invalid(
            "The "
                + chip
                + " holds no value at "
                + Numbers.hex(read.address())
                + ". See 'afe describe' for its map, or add --force to ask all the same.");
      }
      reads.add(read);
    }
    return Step.of(
        preflight -> {
          preflight.requireReading(chip);
          preflight.board().ifPresent(board -> requireAnswers(board.registers(chip), reads));
        },
        context -> context.board().atomically(() -> read(context, chip, reads)));
  }

  /** The shadow can stand in for a chip with no read-back only at the addresses that it has. */
  private static void requireAnswers(Registers<?> registers, List<Frame.Read> reads) {
    for (Frame.Read read : reads) {
      if (!registers.canReadBack()
          && !registers.chip().defaults().registers().containsKey(read.address())) {
        throw AfeException.invalid(
            Numbers.hex(read.address())
                + " cannot be read: "
                + registers.whyNoReadBack()
                + ", and the shadow has no such register. Leave it out.");
      }
    }
  }

  private static Report read(CommandContext context, Chip<?> chip, List<Frame.Read> reads) {
    Snapshot<?> state = context.registers(chip).read();
    Registers<?> registers = context.registers(chip);
    requireAnswers(registers, reads);
    Map<Integer, Integer> values = new LinkedHashMap<>();
    List<String> lines = new ArrayList<>();
    for (Frame.Read read : reads) {
      Integer held = state.registers().get(read.address());
      Frame.Write seen =
          new Frame.Write(read.address(), held != null ? held : registers.readUndocumented(read));
      values.put(seen.address(), seen.data());
      lines.add(seen + "  " + (held != null ? state.describe(seen) : "not documented as readable"));
    }
    return Reports.reading(
        registers, lines, json -> json.put("registers", Reports.registersJson(values)));
  }
}
