package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.Register;
import dev.wmafe.Snapshot;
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
            "With --force, an address that holds nothing by the datasheet is read all the same.")
        .operands("AA", 1, Syntax.ANY_NUMBER, "Always hex; 0x is optional.");
  }

  @Override
  public Step parse(Arguments arguments) {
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
    return Step.reading(chip, session -> read(session, chip, reads));
  }

  private static Report read(CommandContext session, Chip<?> chip, List<Frame.Read> reads) {
    Snapshot<?> state = session.snapshot(chip);
    Device<?> device = session.device(chip);
    Map<Integer, Integer> values = new LinkedHashMap<>();
    List<String> lines = new ArrayList<>();
    for (Frame.Read read : reads) {
      Integer held = state.registers().get(read.address());
      Frame.Write seen =
          new Frame.Write(read.address(), held != null ? held : device.exchange(List.of(read))[0]);
      values.put(seen.address(), seen.data());
      lines.add(seen + "  " + (held != null ? state.describe(seen) : "not documented as readable"));
    }
    return Reports.reading(
        device, lines, json -> json.put("registers", Reports.registersJson(values)));
  }
}
