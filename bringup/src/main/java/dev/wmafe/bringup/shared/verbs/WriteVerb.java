package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** {@code afe write}. */
final class WriteVerb implements Verb {
  @Override
  public String name() {
    return "write";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Send exactly these register writes, in order, and read them back.",
            "Undocumented addresses, wrong must-be bits and reserved codes are refused unless"
                + " --force is given.",
            "With --chip generic nothing is refused, and nothing is read back.",
            "Example: afe write 01=23 02=24")
        .operands("AA=VV", 1, Syntax.ANY_NUMBER, "Address and value, always hex; 0x is optional.")
        .with(Syntax.NO_VERIFY, ClockOptions.MCLK, ClockOptions.PIXEL_RATE);
  }

  @Override
  public Step parse(Arguments arguments) {
    List<Frame.Write> writes = new ArrayList<>();
    for (Map.Entry<String, String> pair : arguments.pairs("01=23")) {
      writes.add(new Frame.Write(hex(pair.getKey()), hex(pair.getValue())));
    }
    if (arguments.genericChip().isPresent()) {
      return GenericSteps.write(arguments.genericChip().get(), writes, arguments);
    }
    return sending(writes, index -> "", arguments.chip(), arguments);
  }

  /** {@code place} says where the write at an index came from. */
  static <C> Step sending(
      List<Frame.Write> writes, IntFunction<String> place, Chip<C> chip, Arguments arguments) {
    boolean forced = arguments.isForced();
    if (!forced) {
      Guard.refuseBreachesOfTheMap(chip, writes, place);
    }
    Clocks clocks = ClockOptions.of(arguments);
    WriteOption[] options = arguments.writeOptions();
    BiConsumer<Snapshot<C>, Clocks> refuse =
        (before, now) -> {
          if (!forced) {
            refuseNewErrors(before, writes, now, place);
          }
        };
    return Step.of(
        preflight -> {
          Clocks now = preflight.clocks(clocks);
          preflight.write(chip, writes, before -> refuse.accept(before, now));
        },
        context ->
            context
                .board()
                .atomically(
                    () -> {
                      Registers<C> registers = context.registers(chip);
                      refuse.accept(
                          registers.assumed(), clocks.orElse(context.board().state().clocks()));
                      return Reports.change(
                          registers,
                          registers.write(writes, clocks, options),
                          List.of(),
                          arguments);
                    }));
  }

  /** The device's own check, but naming the last write to the register at fault. */
  private static <C> void refuseNewErrors(
      Snapshot<C> before, List<Frame.Write> writes, Clocks clocks, IntFunction<String> place) {
    List<String> problems = new ArrayList<>();
    List<Finding> errors =
        Guard.without(before.after(writes).errors(clocks), before.errors(clocks));
    for (Finding error : errors) {
      int address =
          before
              .chip()
              .findField(error.subject())
              .map(field -> before.chip().registerOf(field).address())
              .orElse(-1);
      int last =
          IntStream.range(0, writes.size())
              .filter(index -> writes.get(index).address() == address)
              .max()
              .orElse(writes.size() - 1);
      problems.add(place.apply(last) + error.message());
    }
    Guard.refuse(errors, problems);
  }

  static int hex(String text) {
    return Numbers.parseHex(text)
        .orElseThrow(
            () ->
                AfeException.invalid(
                    Names.quote(text)
                        + " is not a hex number, such as 2B or 0x2B. For fields by name, use 'set'"
                        + " and 'get'."));
  }
}
