package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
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

/** {@code afe export}. */
final class ExportVerb implements Verb {
  private static final Syntax.Option FORMAT =
      new Syntax.Option("--format", "c|verilog|csv|java", "The language.");
  private static final Syntax.Option NAME =
      new Syntax.Option("--name", "NAME", "What the table's name starts with. Default: afe.");
  private static final Syntax.Option OUT =
      new Syntax.Option("--out", "FILE", "Where to write it. Default: standard output.");

  @Override
  public String name() {
    return "export";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("Write a profile as the table that firmware needs. Needs no port.")
        .operands("FILE", 1, 1, "A TOML profile.")
        .with(FORMAT, NAME, OUT);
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
    String name = arguments.option(NAME, text -> text).orElse("afe");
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
                .ifPresent(profile -> export(operand, profile, format, name, arguments)),
        context -> {
          Profile<?> profile = operand.get();
          String table = export(operand, profile, format, name, arguments);
          out.ifPresent(file -> file.write(table));
          return Report.of(
              out.map(file -> List.of("Wrote " + file + ".")).orElse(table.lines().toList()),
              () -> Json.about(profile.chip()).put("format", Names.of(format)).put("text", table));
        });
  }

  private static String export(
      ProfileOperand operand,
      Profile<?> profile,
      ExportFormat format,
      String name,
      Arguments arguments) {
    if (!arguments.isForced()) {
      operand.refuseErrors(profile, profile.clocks());
    }
    return profile.export(format, name);
  }
}
