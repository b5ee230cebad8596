package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;

/** {@code afe replay}. */
final class ReplayVerb implements Verb {
  static final Syntax.Option RADIX =
      new Syntax.Option("--radix", "16|10", "How to read numbers that have no 0x. Default: 16.");
  static final String FORMS = "A write list: 01=23, 01 23, 0x01,0x23, a C initialiser, CSV or TSV.";

  @Override
  public String name() {
    return "replay";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("Send a list of writes exactly and in order, under the same check as write.")
        .operands("FILE", 1, 1, FORMS)
        .with(RADIX, Syntax.NO_VERIFY, ClockOptions.MCLK, ClockOptions.PIXEL_RATE);
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    WriteList list = read(arguments);
    String name = arguments.path(arguments.operands().get(0)).toString();
    return WriteVerb.sending(
        list.writes(), index -> Source.place(name, list.lineOf(index)), chip, arguments);
  }

  static WriteList read(Arguments arguments) {
    WriteList.Radix radix =
        arguments
            .option(
                RADIX,
                text ->
                    switch (text) {
                      case "10" -> WriteList.Radix.DECIMAL;
                      case "16" -> WriteList.Radix.HEX;
                      default -> throw AfeException.invalid("Give 16 or 10.");
                    })
            .orElse(WriteList.Radix.HEX_UNLESS_DOUBTFUL);
    return WriteList.read(arguments.path(arguments.operands().get(0)), radix);
  }
}
