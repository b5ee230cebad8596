package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.Script;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Failures;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.bringup.shared.script.JunitReport;
import dev.wmafe.bringup.shared.script.LineParser;
import dev.wmafe.bringup.shared.script.ParsedScript;
import dev.wmafe.bringup.shared.script.Place;
import dev.wmafe.bringup.shared.script.ScriptResults;
import dev.wmafe.bringup.shared.script.ScriptRun;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code afe run}. */
record RunVerb(Console console, ScriptStopper stopper) implements Verb {
  private static final Syntax.Option JUNIT =
      new Syntax.Option(
          "--junit", "FILE", "Write a JUnit XML report, with a test case for each command.");
  private static final Syntax.Option DEFINE =
      new Syntax.Option(
          "--define",
          "NAME=VALUE",
          "Give a variable a value, which wins over its 'let'. Repeat it for more.",
          true);

  @Override
  public String name() {
    return "run";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Run a script of these commands, one a line, on one connection.",
            "A script can also use 'sleep 10ms', 'echo TEXT', 'wait D7=1 timeout 2s', 'log FILE"
                + " NAME...', 'let NAME = VALUE' with ${NAME}, 'include FILE', 'for NAME in 0..255"
                + " step 5' up to 'end', and # comments.",
            "It is checked whole before anything is written, and stops at the first line that"
                + " fails. The lines after 'finally' then run all the same, as they do on Ctrl-C.")
        .operands("FILE", 1, 1, "The script, or - for standard input.")
        .with(JUNIT, DEFINE)
        .with(CameraOptions.ALL);
  }

  /** A parser whose every line has the --force of the command line. */
  static LineParser parser(Arguments arguments) {
    CameraOptions unused = new CameraOptions(arguments, Optional.empty());
    Map<String, String> inherited = new HashMap<>();
    for (Syntax.Option option :
        Stream.concat(
                Stream.of(CommonOptions.FORCE, CommonOptions.PORT), CameraOptions.ALL.stream())
            .toList()) {
      arguments
          .option(option, text -> text)
          .ifPresent(value -> inherited.put(option.name(), value));
    }
    // A line's files are relative to its script, and this one is not.
    inherited.computeIfPresent(
        CameraOptions.SOURCE.name(),
        (name, source) -> CameraOptions.withFileIn(Path.of("").toAbsolutePath(), source));
    return new LineParser(arguments.chosenChip(), inherited, arguments.pipes());
  }

  @Override
  public Step parse(Arguments arguments) {
    Optional<Destination> junit = arguments.option(JUNIT, arguments::output);
    String name = arguments.operands().get(0);
    if (junit.filter(file -> file.replaces(arguments.path(name))).isPresent()) {
      throw AfeException.invalid(
          "--junit is the script itself, which would be lost. Name another file.");
    }
    ParsedScript program;
    try {
      Map<String, String> defines = defines(arguments);
      program =
          name.equals("-")
              ? ParsedScript.read("stdin", console.claimInput(), parser(arguments), defines)
              : ParsedScript.read(arguments.path(name), parser(arguments), defines);
    } catch (AfeException e) {
      // Otherwise CI would show the report of an earlier run.
      junit.ifPresent(file -> file.write(ParsedScript.unreadable(name, e).toJunitXml()));
      throw e;
    }
    if (junit.filter(program::needs).isPresent()) {
      throw AfeException.invalid(
          "--junit is a file that the script includes or logs to, which would be lost. Name another"
              + " file.");
    }
    return context -> {
      // A run that is killed must not leave the report of an earlier one either.
      junit
          .filter(out -> out.file().isPresent())
          .ifPresent(out -> out.write(ParsedScript.unfinished(name).toJunitXml()));
      return run(program, context, junit);
    };
  }

  private static Map<String, String> defines(Arguments arguments) {
    Map<String, String> defines = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String define : arguments.values(DEFINE)) {
      String[] parts = define.split("=", 2);
      // An empty value is most often a shell's variable that was never set.
      if (parts.length < 2 || parts[1].isEmpty()) {
        throw AfeException.invalid(
            "--define "
                + Names.quote(define)
                + " needs a name, an equals sign and a value, as in TOP=100.");
      }
      defines.put(parts[0], parts[1]);
    }
    return defines;
  }

  private Report run(ParsedScript program, CommandContext context, Optional<Destination> junit) {
    Optional<ResultSpool> spool = console.json ? Optional.of(new ResultSpool()) : Optional.empty();
    ScriptRun run =
        program.on(
            context,
            (report, index) -> {
              if (spool.isPresent()) {
                spool.get().add(index, report.json().get());
              } else if (report.passed()) {
                console.print(report);
              }
            });
    Script.Outcome outcome = stopper.run(run);

    Throwable cause = outcome.failure().orElse(null);
    for (Script.Result failure : run.results().failures()) {
      console.fail(failure.message(), cause);
      cause = null; // it belongs to the first
    }
    if (run.hasFailedToCleanUp()) {
      console.note(
          "afe: Not all of the finally part was done. Check the board's pins and registers.");
    }
    try {

      junit.ifPresent(out -> JunitReport.write(outcome, out));

    } catch (AfeException e) {
      throw new AfeException(e.kind(), e.getMessage() + Report.whatStays(context.board()), e);
    }
    List<String> summary =
        outcome.passed()
            ? List.of(
                outcome.name()
                    + ": passed, "
                    + Numbers.count(outcome.results().size(), "command")
                    + ".")
            : List.of();
    int status = stopper.statusOfSignal().orElse(run.status());
    return Report.of(summary, () -> json(outcome, run.results(), spool.orElseThrow(), status))
        .withStatus(status);
  }

  private static Json json(
      Script.Outcome outcome, ScriptResults results, ResultSpool spool, int status) {
    Iterable<Json> steps =
        () ->
            IntStream.range(0, results.size())
                .mapToObj(index -> step(results, index, spool))
                .iterator();
    Json json =
        new Json()
            .put("script", outcome.name())
            .put("passed", outcome.passed())
            .put("status", status);
    outcome
        .failure()
        .ifPresent(failure -> json.put("error", Failures.json(failure, Wording.of(failure))));
    return json.put("steps", steps);
  }

  private static Json step(ScriptResults results, int index, ResultSpool spool) {
    Script.Result result = results.get(index);
    Place place = results.place(index);
    Json loop = new Json();
    place.loop().forEach(loop::put);
    return new Json()
        .put("file", place.file())
        .put("line", result.line())
        .put("loop", loop)
        .put("finally", results.isInFinally(index))
        .put("command", result.command())
        .put("status", Names.of(result.status()))
        .put("message", result.message())
        .put("result", spool.of(index));
  }
}
