package dev.wmafe.cli.internal;

import dev.wmafe.bringup.shared.command.CommandGroup;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Samples;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.chips.Chips;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Has picocli lay out help and completion from the commands' syntax. It parses nothing. */
final class Help {
  private Help() {}

  static void print(List<CommandGroup> groups, PrintStream to) {
    List<String> footer = new ArrayList<>(CommandGroup.describe(groups));
    footer.addAll(
        List.of(
            "",
            "'afe COMMAND --help' says more of each.",
            "Exit status: 0 done; 1 a check failed; 2 bad usage or input, and nothing was written;"
                + " 3 the bridge or chip failed."));
    CommandSpec root = root();
    root.usageMessage()
        .customSynopsis("afe [OPTIONS] COMMAND [ARGUMENTS]")
        .description(
            "Programs Wolfson scanner front ends. Try it with no hardware:",
            "  afe set --chip wm8199 --port mock:demo " + Samples.SETTING,
            "")
        .footer(footer.toArray(new String[0]));
    new CommandLine(root).usage(to);
  }

  static void print(Verb verb, PrintStream to) {
    new CommandLine(command(verb.syntax()).name("afe " + verb.name())).usage(to);
  }

  static String completionScript(List<Verb> verbs) {
    CommandSpec root = root();
    verbs.forEach(verb -> root.addSubcommand(verb.name(), command(verb.syntax())));
    return AutoComplete.bash("afe", new CommandLine(root));
  }

  private static CommandSpec root() {
    return withCommonOptions(CommandSpec.create().name("afe"))
        .addOption(described(CommonOptions.VERSION).build());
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
    spec.interpolateVariables(false).usageMessage().sortOptions(false).width(100);
    List<String> chips =
        Stream.concat(Chips.all().stream(), Stream.of(Chips.named("generic")))
            .map(chip -> chip.name().toLowerCase(Locale.ROOT))
            .toList();
    for (Syntax.Option option : CommonOptions.ALL) {
      OptionSpec.Builder built = described(option);
      if (option.equals(CommonOptions.CHIP)) {
        built
            .completionCandidates(chips)
            .description(
                String.join(", ", chips) + " (any other part, by address). " + option.help());
      }
      spec.addOption(built.build());
    }
    return spec;
  }

  private static OptionSpec.Builder described(Syntax.Option option) {
    List<String> names = new ArrayList<>(List.of(option.name()));
    CommonOptions.BY_LETTER.forEach(
        (letter, flag) -> {
          if (flag.equals(option)) {
            names.add(0, "-" + letter);
          }
        });
    OptionSpec.Builder built =
        OptionSpec.builder(names.toArray(new String[0])).description(option.help());
    return option.isFlag()
        ? built.type(boolean.class).arity("0")
        : built.type(String.class).paramLabel(option.label());
  }
}
