package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.Script;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Wording;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** A script that has been parsed, and checked as far as can be with no port. */
public final class ParsedScript {
  private record Line(int number, String text, Step step) {}

  private final String name;
  private final List<Line> lines = new ArrayList<>();
  private final Preflight offline = Preflight.offline();

  private int firstWrite = -1;

  private ParsedScript(String name) {
    this.name = name;
  }

  public static ParsedScript read(Path file, LineParser parser) {
    return parse(
        Source.read(file), Objects.requireNonNullElse(file.getParent(), Path.of("")), parser);
  }

  /** Paths in the script are relative to the working folder. */
  public static ParsedScript read(String name, InputStream in, LineParser parser) {
    return parse(Source.read(name, in), Path.of(""), parser);
  }

  public static ParsedScript parse(Source source, Path folder, LineParser parser) {
    ParsedScript program = new ParsedScript(source.name());
    Iterator<String> texts = source.text().lines().iterator();
    for (int number = 1; texts.hasNext(); number++) {
      String text = texts.next();
      Optional<Step> step = source.at(number, () -> parser.parse(text, folder));
      if (step.isPresent()) {
        Line line = new Line(number, text.strip(), step.get());
        program.foresee(line, program.offline);
        if (program.firstWrite < 0 && program.offline.hasWritten()) {
          program.firstWrite = program.lines.size();
        }
        program.lines.add(line);
      }
    }
    if (program.lines.isEmpty()) {
      throw source.problem(
          0, "There are no commands in it, so it could only pass. Add one, such as reset.");
    }
    return program;
  }

  /** The outcome of a script that could not be read. */
  public static Script.Outcome unreadable(String name, AfeException problem) {
    Script.Result result =
        new Script.Result(
            0,
            "read and check the script",
            Script.Status.ERROR,
            Wording.of(problem),
            Duration.ZERO);
    return new Script.Outcome(name, List.of(result), Optional.of(problem));
  }

  /** Other threads wait for the board until the script ends. */
  public Script.Outcome run(CommandContext context, Consumer<Report> output) {
    return context.board().reserved(() -> runLines(context, output));
  }

  private Script.Outcome runLines(CommandContext context, Consumer<Report> output) {
    Script.Result[] results = new Script.Result[lines.size()];
    AfeException failure = null;
    int index = 0;
    long start = System.nanoTime();
    try {
      // What depends on the chip's present state or on the bridge is checked before any write too.
      Preflight live = Preflight.on(context.board());
      for (; offline.needsBoard() && index < lines.size(); index++) {
        foresee(lines.get(index), live);
      }
      for (index = 0; index < lines.size(); index++) {
        if (index == firstWrite && live.wasPostponed()) {
          Preflight rest = Preflight.beforeFirstWrite(context.board());
          for (; index < lines.size(); index++) {
            foresee(lines.get(index), rest);
          }
          index = firstWrite;
        }
        Line line = lines.get(index);
        start = System.nanoTime();
        Report report = Source.at(name, line.number, () -> line.step.run(context));
        output.accept(report);
        String why =
            report.passed()
                ? ""
                : Source.place(name, line.number)
                    + "failed: "
                    + line.text
                    + "\n"
                    + String.join("\n", report.lines());
        results[index] =
            result(line, report.passed() ? Script.Status.PASSED : Script.Status.FAILED, why, start);
        if (!report.passed()) {
          break;
        }
      }
    } catch (AfeException e) {
      failure = e;
      results[index] =
          result(
              lines.get(index),
              e.kind() == AfeException.Kind.MISMATCH ? Script.Status.FAILED : Script.Status.ERROR,
              Wording.of(e),
              start);
    }
    Arrays.setAll(
        results,
        i ->
            results[i] != null
                ? results[i]
                : new Script.Result(
                    lines.get(i).number,
                    lines.get(i).text,
                    Script.Status.SKIPPED,
                    "",
                    Duration.ZERO));
    return new Script.Outcome(name, Arrays.asList(results), Optional.ofNullable(failure));
  }

  private void foresee(Line line, Preflight preflight) {
    Source.at(
        name,
        line.number,
        () -> {
          line.step.foresee(preflight);
          return line;
        });
  }

  private static Script.Result result(Line line, Script.Status status, String message, long start) {
    return new Script.Result(
        line.number, line.text, status, message, Duration.ofNanos(System.nanoTime() - start));
  }
}
