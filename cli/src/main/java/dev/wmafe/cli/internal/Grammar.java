package dev.wmafe.cli.internal;

import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.chips.Chips;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Builds picocli's model from the commands' own syntax, with no reflection to slow the start. */
final class Grammar {
  private Grammar() {}

  static CommandLine of(List<Verb> verbs) {
    CommandSpec root = withCommonOptions(CommandSpec.create().name("afe"));
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage()
        .customSynopsis("afe [OPTIONS] COMMAND [ARGUMENTS]")
        .description(
            "Programs Wolfson scanner front ends. Try it with no hardware:",
            "  afe set --chip wm8199 --port mock:demo PGA_RGB=2.0x",
            "")
        .footer(
            "",
            "Exit status: 0 done; 1 a check failed; 2 bad usage or input, and nothing was written;"
                + " 3 the bridge or chip failed.");
    for (Verb verb : verbs) {
      root.addSubcommand(verb.name(), command(verb.syntax()));
    }
    return new CommandLine(root)
        .setExpandAtFiles(false)
        .setSubcommandsCaseInsensitive(true)
        .setOverwrittenOptionsAllowed(true)
        .setInterpolateVariables(false);
  }

  private static CommandSpec command(Syntax syntax) {
    CommandSpec spec = CommandSpec.create();
    List<String> description = new ArrayList<>(List.of(syntax.summary()));
    description.addAll(syntax.details());
    spec.usageMessage().abbreviateSynopsis(true).description(description.toArray(new String[0]));
    Syntax.Operands operands = syntax.operands();
    if (operands.most() > 0) {
      String last =
          operands.most() == Syntax.ANY_NUMBER ? "*" : Integer.toString(operands.most() - 1);
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel(label(operands))
              .hideParamSyntax(true)
              .index("0.." + last)
              .arity(Math.min(1, operands.fewest()) + (last.equals("*") ? "..*" : "..1"))
              .required(operands.fewest() > 0)
              .type(String[].class)
              .description(operands.help())
              .build());
    }
    syntax.options().forEach(option -> spec.addOption(described(option).build()));
    return withCommonOptions(spec);
  }

  private static String label(Syntax.Operands operands) {
    String one = operands.label();
    String all =
        operands.most() == Syntax.ANY_NUMBER
            ? one + "..."
            : one + (" [" + one + "]").repeat(operands.most() - 1);
    return operands.fewest() == 0 ? "[" + all + "]" : all;
  }

  private static CommandSpec withCommonOptions(CommandSpec spec) {
    spec.usageMessage().sortOptions(false).width(100);
    List<String> chips =
        Chips.all().stream().map(chip -> chip.name().toLowerCase(Locale.ROOT)).toList();
    for (Syntax.Option option : CommonOptions.ALL) {
      OptionSpec.Builder built = described(option);
      if (option.equals(CommonOptions.CHIP)) {
        built
            .completionCandidates(chips)
            .description(String.join(", ", chips) + ". " + option.help());
      }
      spec.addOption(built.build());
    }
    return spec.addOption(
            flag("-v", "--verbose")
                .description("Log each frame, decoded, and show stack traces.")
                .build())
        .addOption(flag("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  private static OptionSpec.Builder described(Syntax.Option option) {
    return (option.isFlag() ? flag(option.name()) : valued(option.name(), option.label()))
        .description(option.help());
  }

  private static OptionSpec.Builder flag(String... names) {
    return OptionSpec.builder(names).type(boolean.class).arity("0");
  }

  private static OptionSpec.Builder valued(String name, String label) {
    return OptionSpec.builder(name).type(String.class).paramLabel(label);
  }
}
