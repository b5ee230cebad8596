package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.Script;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.bringup.shared.script.ScriptLines.Line;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** A script that has been parsed, and checked as far as can be with no port. */
public final class ParsedScript {
  private final String name;
  private final ScriptLines lines;
  private final Preflight offline = Preflight.offline();

  private int firstWrite = -1;

  private ParsedScript(Source source, Path folder) {
    name = source.name();
    lines = new ScriptLines(source, folder);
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
    try {
      return check(source, folder, parser);
    } catch (OutOfMemoryError e) {
      // Only a line or a profile of megabytes gets here, and all that it took is free again.
      throw source.problem(
          0,
          "One of its lines or files needs more than Java's heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB. Split it, or give Java more with -Xmx.");
    }
  }

  private static ParsedScript check(Source source, Path folder, LineParser parser) {
    ParsedScript program = new ParsedScript(source, folder);
    String text = source.text();
    for (int start = 0, number = 1; start < text.length(); number++) {
      Optional<Line> line = program.lines.add(start, number, parser);
      if (line.isPresent()) {
        program.foresee(line.get(), program.offline);
        if (program.firstWrite < 0 && program.offline.hasWritten()) {
          program.firstWrite = program.lines.size() - 1;
        }
      }
      int end = text.indexOf('\n', start);
      start = end < 0 ? text.length() : end + 1;
    }
    if (program.lines.size() == 0) {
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
    ScriptResults results = new ScriptResults(lines);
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
        Report report = Source.at(name, line.number(), () -> line.step().run(context));
        output.accept(report);
        if (!report.passed()) {
          String why =
              Source.place(name, line.number())
                  + "failed: "
                  + line.text()
                  + "\n"
                  + String.join("\n", report.lines());
          results.stop(index, Script.Status.FAILED, why, start);
          break;
        }
        results.pass(start);
      }
    } catch (AfeException e) {
      failure = e;
      results.stop(
          index,
          e.kind() == AfeException.Kind.MISMATCH ? Script.Status.FAILED : Script.Status.ERROR,
          Wording.of(e),
          start);
    }
    return new Script.Outcome(name, results, Optional.ofNullable(failure));
  }

  private void foresee(Line line, Preflight preflight) {
    Source.at(
        name,
        line.number(),
        () -> {
          line.step().foresee(preflight);
          return line;
        });
  }
}
