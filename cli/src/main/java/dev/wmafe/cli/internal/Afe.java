package dev.wmafe.cli.internal;

import static dev.wmafe.bringup.internal.command.Report.BAD_INPUT;
import static dev.wmafe.bringup.internal.command.Report.DONE;
import static dev.wmafe.bringup.internal.command.Report.HARDWARE_FAILED;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.bringup.internal.command.Arguments;
import dev.wmafe.bringup.internal.command.Report;
import dev.wmafe.bringup.internal.command.Session;
import dev.wmafe.bringup.internal.command.Verb;
import dev.wmafe.bringup.internal.verbs.Verbs;
import dev.wmafe.chips.Chips;
import dev.wmafe.internal.support.Names;
import dev.wmafe.transport.Transports;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** One run of the command line. */
public final class Afe {

  private final Map<String, String> environment;
  private final Console console;

  public Afe(Map<String, String> environment, InputStream in, PrintStream out, PrintStream err) {
    this.environment = environment;
    console = new Console(in, out, err);
  }

  /** Returns the exit status. */
  public int run(String... args) {
    if (args.length > 0 && args[0].equalsIgnoreCase("help")) {
      return run(
          Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help")).toArray(String[]::new));
    }
    // Describing every command to picocli is slow, and only help needs them all.
    List<Verb> mentioned =
        verbs().stream()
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
      Grammar.of(verbs()).usage(parsed.isUsageHelpRequested() ? console.out : console.err);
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
    return execute(verb, List.of(command.matchedPositionalValue(0, new String[0])), options);
  }

  private List<Verb> verbs() {
    List<Verb> verbs = new ArrayList<>(Verbs.shared());
    verbs.addAll(
        List.of(new RunVerb(console), new ShellVerb(console), new CompletionVerb(this::verbs)));
    return verbs;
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
          + Names.suggestion(word, verbs().stream().map(Verb::name).toList())
          + help;
    }
    return Names.quote(word) + " is one argument too many. " + help;
  }

  private int execute(Verb verb, List<String> operands, Map<String, String> options) {
    console.json = options.containsKey("--json");
    console.verbose = options.containsKey("--verbose");
    Logging.start(console::note, console.verbose);
    Session session =
        Session.opening(
            () ->
                Transports.open(
                    setting(options, "--port", "AFE_PORT")
                        .orElseThrow(
                            () ->
                                AfeException.invalid(
                                    "Say which bridge with --port or AFE_PORT: ft232h: for the one"
                                        + " attached, or mock:demo for a simulated board."))));
    try {
      Report report;
      try (session) {
        Optional<Chip<?>> chip = setting(options, "--chip", "AFE_CHIP").map(Chips::named);
        report =
            verb.parse(new Arguments(operands, options, chip, Path.of(""), new HashSet<>()))
                .runAlone(session);
      }
      console.print(report);
      return report.status();
    } catch (AfeException e) {
      console.fail(String.valueOf(e.getMessage()), e);
      return Report.statusOf(e, session);
    } catch (RuntimeException e) {
      console.fail(
          "Unexpected failure: " + e + ". Run again with -v for the stack trace, and report it.",
          e);
      return HARDWARE_FAILED;
    }
  }

  private Optional<String> setting(Map<String, String> options, String option, String variable) {
    return Optional.ofNullable(options.getOrDefault(option, environment.get(variable)))
        .filter(value -> !value.isBlank());
  }
}
