package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.Script;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.script.JunitReport;
import dev.wmafe.bringup.shared.script.LineParser;
import dev.wmafe.bringup.shared.script.ParsedScript;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** {@code afe run}. */
record RunVerb(Console console) implements Verb {
  private static final Syntax.Option JUNIT =
      new Syntax.Option(
          "--junit", "FILE", "Write a JUnit XML report, with a test case for each command.");

  @Override
  public String name() {
    return "run";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Run a script of these commands, one a line, on one connection.",
            "A script can also use 'sleep 10ms', 'echo TEXT' and # comments. It is checked whole"
                + " before anything is written, and stops at the first line that fails.")
        .operands("FILE", 1, 1, "The script, or - for standard input.")
        .with(JUNIT);
  }

  /** A parser whose every line has the --force of the command line. */
  static LineParser parser(Arguments arguments) {
    return new LineParser(
        arguments.chosenChip(),
        arguments.isForced() ? Map.of(CommonOptions.FORCE.name(), "") : Map.of(),
        arguments.pipes());
  }

  @Override
  public Step parse(Arguments arguments) {
    Optional<Destination> junit = arguments.option(JUNIT, arguments::output);
    String name = arguments.operands().get(0);
    if (junit.filter(file -> file.replaces(arguments.path(name))).isPresent()) {
      throw AfeException.invalid(
          "--junit is the script itself, which would be lost. Name another file.");
    }
    try {
      ParsedScript program =
          name.equals("-")
              ? ParsedScript.read("stdin", console.claimInput(), parser(arguments))
              : ParsedScript.read(arguments.path(name), parser(arguments));
      return context -> run(program, context, junit);
    } catch (AfeException e) {
      // Otherwise CI would show the report of an earlier run.
      junit.ifPresent(file -> file.write(ParsedScript.unreadable(name, e).toJunitXml()));
      throw e;
    }
  }

  private Report run(ParsedScript program, CommandContext context, Optional<Destination> junit) {
    Optional<ResultSpool> spool = console.json ? Optional.of(new ResultSpool()) : Optional.empty();

    int[] lastStatus = {Report.DONE};
    Script.Outcome outcome =
        program.run(
            context,
            report -> {
              lastStatus[0] = report.status();
              if (spool.isPresent()) {
                spool.get().add(report.json().get());
              } else if (report.passed()) {
                console.print(report);
              }
            });

    outcome.results().stream()
        .map(Script.Result::message)
        .filter(message -> !message.isEmpty())
        .forEach(message -> console.fail(message, outcome.failure().orElse(null)));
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
    return Report.of(summary, () -> json(outcome, spool.orElseThrow()))
        .withStatus(
            outcome
                .failure()
                .map(failure -> Report.statusOf(failure, context.board()))
                .orElse(lastStatus[0]));
  }

  private static Json json(Script.Outcome outcome, ResultSpool spool) {
    Iterable<Json> steps =
        () ->
            IntStream.range(0, outcome.results().size())
                .mapToObj(
                    index -> {
                      Script.Result result = outcome.results().get(index);
                      return new Json()
                          .put("line", result.line())
                          .put("command", result.command())
                          .put("status", Names.of(result.status()))
                          .put("message", result.message())
                          .put("result", spool.next());
                    })
                .iterator();
    return new Json()
        .put("script", outcome.name())
        .put("passed", outcome.passed())
        .put("steps", steps);
  }
}
