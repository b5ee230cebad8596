package dev.wmafe.cli.internal;

import static dev.wmafe.bringup.shared.command.Report.BAD_INPUT;
import static dev.wmafe.bringup.shared.command.Report.DONE;

import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.shared.text.Names;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The command line as picocli reads it: with help, the version, and a message for each mistake. */
final class FullParser {
  private final List<Verb> verbs;
  private final Console console;
  private final ToIntFunction<Call> execute;

  FullParser(List<Verb> verbs, Console console, ToIntFunction<Call> execute) {
    this.verbs = verbs;
    this.console = console;
    this.execute = execute;
  }

  /** Returns the exit status. */
  int run(String... args) {
    if (args.length > 0 && args[0].equalsIgnoreCase("help")) {
      return run(
          Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help")).toArray(String[]::new));
    }
    // Describing every command to picocli is slow, and only help needs them all.
    List<Verb> mentioned =
        verbs.stream()
            .filter(verb -> Arrays.stream(args).anyMatch(verb.name()::equalsIgnoreCase))
            .toList();
    ParseResult parsed;
    try {
      parsed = Grammar.of(mentioned).parseArgs(args);
    } catch (CommandLine.ParameterException e) {
      console.note("afe: " + usageProblem(e));
      return BAD_INPUT;
    }
    if (parsed.isVersionHelpRequested()) {
      console.out.println(
          "afe "
              + Objects.requireNonNullElse(
                  Afe.class.getPackage().getImplementationVersion(), "(not packaged)"));
      return DONE;
    }
    ParseResult command = parsed.subcommand();
    if (command == null) {
      Grammar.of(verbs).usage(parsed.isUsageHelpRequested() ? console.out : console.err);
      return parsed.isUsageHelpRequested() ? DONE : BAD_INPUT;
    }
    if (parsed.isUsageHelpRequested() || command.isUsageHelpRequested()) {
      command.commandSpec().commandLine().usage(console.out);
      return DONE;
    }
    Map<String, String> options = new HashMap<>();
    for (ParseResult level : List.of(parsed, command)) {
      for (OptionSpec option : level.matchedOptions()) {
        options.put(option.longestName(), option.getValue() instanceof String value ? value : "");
      }
    }
    Verb verb =
        mentioned.stream()
            .filter(candidate -> candidate.name().equals(command.commandSpec().name()))
            .findFirst()
            .orElseThrow();
    return execute.applyAsInt(
        new Call(verb, List.of(command.matchedPositionalValue(0, new String[0])), options));
  }

  private String usageProblem(CommandLine.ParameterException problem) {
    CommandLine where = problem.getCommandLine();
    String help =
        "See 'afe " + (where.getParent() == null ? "" : where.getCommandName() + " ") + "--help'.";
    if (!(problem instanceof CommandLine.UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return problem.getMessage() + ". " + help;
    }
    String word = unmatched.getUnmatched().get(0);
    if (word.startsWith("-")) {
      return "There is no option "
          + Names.quote(word)
          + " here. "
          + Names.suggestion(word, where.getCommandSpec().optionsMap().keySet())
          + help;
    }
    if (where.getParent() == null) {
      return "There is no command "
          + Names.quote(word)
          + ". "
          + Names.suggestion(word, verbs.stream().map(Verb::name).toList())
          + help;
    }
    return Names.quote(word) + " is one argument too many. " + help;
  }
}
