package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.Script;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Wording;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/** A script that has been parsed, and checked as far as can be with no port. */
public final class ParsedScript {
  final String name;
  final ScriptLines lines;
  final Preflight offline = Preflight.offline();

  /** The index of the first command that writes to the chip, or -1. */
  final int firstWrite;

  private final Set<Path> includedFiles;

  private ParsedScript(Source source, Path folder, LineParser parser, Map<String, String> defines) {
    name = source.name();
    Unrolled commands = new Unrolled(source, folder, defines);
    if (commands.size() == 0) {
      throw source.problem(
          0, "There are no commands in it, so it could only pass. Add one, such as reset.");
    }
    includedFiles = commands.includedFiles();
    lines = new ScriptLines(commands);
    int first = -1;
    for (int index = 0; index < lines.size(); index++) {
      try {
        lines.parseNext(index, parser).foresee(offline);
      } catch (AfeException e) {
        throw lines.place(index).blame(e);
      }
      first = first < 0 && offline.hasWritten() ? index : first;
    }
    firstWrite = first;
    new Place(name, 0, Nesting.NONE).run(commands.variables::requireDefinesUsed);
  }

  /** {@code defines} are variables whose values win over the script's own. */
  public static ParsedScript read(Path file, LineParser parser, Map<String, String> defines) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    return parse(Source.read(file), folder, parser, defines);
  }

  /** Paths in the script are relative to the working folder. */
  public static ParsedScript read(
      String name, InputStream in, LineParser parser, Map<String, String> defines) {
    return parse(Source.read(name, in), Path.of(""), parser, defines);
  }

  public static ParsedScript parse(
      Source source, Path folder, LineParser parser, Map<String, String> defines) {
    try {
      return new ParsedScript(source, folder, parser, defines);
    } catch (OutOfMemoryError e) {
      // Only a line or a profile of megabytes gets here, and all that it took is free again.
      throw source.problem(
          0,
          "One of its lines or files needs more than Java's heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB. Split it, or give Java more with -Xmx.");
    }
  }

  /** The outcome of a script that could not be read. */
  public static Script.Outcome unreadable(String name, AfeException problem) {
    return failedAt("read and check the script", name, problem);
  }

  /** What a report says until its script has ended. */
  public static Script.Outcome unfinished(String name) {
    return failedAt(
        "run the script to its end",
        name,
        new AfeException(
            AfeException.Kind.INTERRUPTED, "The script is still running, or was killed."));
  }

  private static Script.Outcome failedAt(String task, String name, AfeException problem) {
    Script.Result result =
        new Script.Result(0, task, Script.Status.ERROR, Wording.of(problem), Duration.ZERO);
    return new Script.Outcome(name, List.of(result), Optional.of(problem));
  }

  /** Whether writing there would lose a file that the script includes or logs to. */
  public boolean needs(Destination out) {
    return includedFiles.stream().anyMatch(out::replaces)
        || offline.logFiles().stream().anyMatch(out::replaces);
  }

  /** A run that has not begun. {@code output} is given each report, and its command's index. */
  public ScriptRun on(CommandContext context, ObjIntConsumer<Report> output) {
    return new ScriptRun(this, context, output);
  }
}
