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
  static final Syntax.Option FUNCTION =
      new Syntax.Option(
          "--function",
          "NAME",
          "The function, array or log tag that holds the writes, among several.");
  static final String FORMS =
      "A write list: 01=23, 01 23, CSV or TSV, an array or calls in C or Python, a log, or an"
          + " analyser's SPI words.";

  @Override
  public String name() {
    return "replay";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("Send a list of writes exactly and in order, under the same check as write.")
        .operands("FILE", 1, 1, FORMS)
        .with(RADIX, FUNCTION, Syntax.NO_VERIFY, ClockOptions.MCLK, ClockOptions.PIXEL_RATE);
  }

  @Override
  public Step parse(Arguments arguments) {
    if (arguments.genericChip().isPresent()) {
      return GenericSteps.replay(arguments.genericChip().get(), arguments);
    }
    Chip<?> chip = arguments.chip();
    Writes list = Writes.ofList(arguments);
    Step sending =
        WriteVerb.sending(
            list.writes(),
            index -> Source.place(list.name(), list.number().applyAsInt(index)),
            chip,
            arguments);
    return Step.of(sending::foresee, context -> list.withExtract(sending.run(context)));
  }

  static WriteList.Radix radix(Arguments arguments) {
    return arguments
        .option(
            RADIX,
            text ->
                switch (text) {
                  case "10" -> WriteList.Radix.DECIMAL;
                  case "16" -> WriteList.Radix.HEX;
                  default -> throw AfeException.invalid("Give 16 or 10.");
                })
        .orElse(WriteList.Radix.HEX_UNLESS_DOUBTFUL);
  }
}
