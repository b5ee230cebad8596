package dev.wmafe.cli.internal;

import static dev.wmafe.bringup.shared.command.Report.HARDWARE_FAILED;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.verbs.Verbs;
import dev.wmafe.chips.Chips;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
    List<Verb> verbs = verbs();
    Optional<Call> plain = Call.ofPlain(verbs, args);
    return plain.isPresent()
        ? execute(plain.get(), args)
        : new FullParser(verbs, console, call -> execute(call, args)).run(args);
  }

  private List<Verb> verbs() {
    List<Verb> verbs = new ArrayList<>(Verbs.shared());
    verbs.addAll(
        List.of(
            new RunVerb(console),
            new ShellVerb(console),
            new UiVerb(console),
            new CompletionVerb(this::verbs)));
    return verbs;
  }

  private int execute(Call call, String[] args) {
    Map<String, String> options = call.options();
    console.json = options.containsKey("--json");
    console.verbose = options.containsKey("--verbose");
    LogSink.start(console::note, console.verbose);
    PortChoice port =
        new PortChoice(setting(options, "--port", "AFE_PORT"), options.get("--record"), args);
    CommandContext session = CommandContext.opening(port);
    session.showProgressWith(console::progress);
    try {
      Report report;
      try (session) {
        Optional<Chip<?>> chip = setting(options, "--chip", "AFE_CHIP").map(Chips::named);
        report =
            call.verb()
                .parse(new Arguments(call.operands(), options, chip, Path.of(""), new HashSet<>()))
                .runAlone(session);
      }
      console.print(report);
      if (StandardStreams.hasLostOutput(console.out)) {
        throw new AfeException(
            AfeException.Kind.FILE,
            "Cannot write to standard output, so the result is cut short. Check that its disk has"
                + " room.");
      }
      if (port.recordedNothing()) {
        console.note("warning: This command opened no bridge, so nothing was recorded.");
      }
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
