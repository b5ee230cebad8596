package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Frequency;
import dev.wmafe.bringup.ExportFormat;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** {@code afe export}. */
final class ExportVerb implements Verb {
  private static final Syntax.Option FORMAT =
      new Syntax.Option(
          "--format",
          "c|verilog|csv|java|c_sender|verilog_sender",
          "The language. A sender is the table with code that sends it.");
  private static final Syntax.Option NAME =
      new Syntax.Option("--name", "NAME", "What each name in the code starts with. Default: afe.");
  private static final Syntax.Option CLOCK =
      new Syntax.Option(
          "--clock",
          "RATE",
          "The clock of a verilog_sender, such as 50MHz. Default: 1000MHz, which is legal for any"
              + " slower one.");
  private static final Syntax.Option OUT =
      new Syntax.Option("--out", "FILE", "Where to write it. Default: standard output.");

  @Override
  public String name() {
    return "export";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("Write a profile as a table or a sender for firmware. Needs no port.")
        .operands("FILE", 1, 1, "A TOML profile.")
        .with(FORMAT, NAME, CLOCK, OUT);
  }

  @Override
  public Step parse(Arguments arguments) {
    ExportFormat format =
        arguments
            .choice(FORMAT, ExportFormat.values())
            .orElseThrow(
                () ->
                    AfeException.invalid(
                        "Say which language with --format " + FORMAT.label() + "."));
    Function<Profile<?>, String> printer = printer(format, arguments);
    // The table is the result, which is printed unless a file is named.
    Optional<Destination> out =
        arguments
            .option(OUT, text -> text)
            .filter(text -> !text.equals(Pipes.NAME))
            .flatMap(text -> arguments.option(OUT, arguments::output));
    ProfileOperand operand = new ProfileOperand(arguments, 0, arguments.namedChip());
    if (out.filter(file -> file.replaces(operand.path)).isPresent()) {
      throw AfeException.invalid(
          "--out is the profile itself, which would be lost. Name another file.");
    }
    return Step.of(
        preflight ->
            operand
                .foresee(preflight)
                .ifPresent(profile -> export(operand, profile, printer, arguments)),
        context -> {
          Profile<?> profile = operand.get();
          String table = export(operand, profile, printer, arguments);
          out.ifPresent(file -> file.write(table));
          return Report.of(
              out.map(file -> List.of("Wrote " + file + ".")).orElse(table.lines().toList()),
              () -> Json.about(profile.chip()).put("format", Names.of(format)).put("text", table));
        });
  }

  private static Function<Profile<?>, String> printer(ExportFormat format, Arguments arguments) {
    String name = arguments.option(NAME, text -> text).orElse("afe");
    Optional<Frequency> clock = arguments.option(CLOCK, Frequency::parse);
    if (clock.isEmpty()) {
      return profile -> profile.export(format, name);
    }
    if (format != ExportFormat.VERILOG_SENDER) {
      throw AfeException.invalid(
          "Only --format verilog_sender has a clock. Choose that, or leave out --clock.");
    }
    return profile -> profile.exportVerilogSender(name, clock.get());
  }

  private static String export(
      ProfileOperand operand,
      Profile<?> profile,
      Function<Profile<?>, String> printer,
      Arguments arguments) {
    if (!arguments.isForced()) {
      operand.refuseErrors(profile, profile.clocks());
    }
    return printer.apply(profile);
  }
}
