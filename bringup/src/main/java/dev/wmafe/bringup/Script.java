package dev.wmafe.bringup;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.script.JunitReport;
import dev.wmafe.bringup.shared.script.LineParser;
import dev.wmafe.bringup.shared.script.ParsedScript;
import dev.wmafe.bringup.shared.script.ScriptResults;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The command line's own commands, one a line, plus {@code sleep}, {@code echo}, {@code wait} and
 * {@code log}, with {@code let}, {@code include}, {@code for} and {@code finally}. It is parsed and
 * checked whole, with the files that it names, before it sends anything.
 */
public final class Script {
  /** How one line ended. */
  public enum Status {
    PASSED,
    /** A check, such as {@code expect} or a read-back, did not hold. */
    FAILED,
    /** The command could not be carried out. */
    ERROR,
    /** The script stopped before this line, or never began. */
    SKIPPED
  }

  /**
   * What became of one command.
   *
   * @param line its line, from 1, in the script or the included file that has it
   * @param command its text, with the values of its variables in place
   * @param status how it ended
   * @param message why, if it failed, starting with the file and line
   * @param time how long it took
   */
  public record Result(int line, String command, Status status, String message, Duration time) {}

  /**
   * What became of a run.
   *
   * @param name the script's name
   * @param results one for each command, and in a loop one for each pass
   * @param failure the exception that stopped it, if its first failure was one
   */
  public record Outcome(String name, List<Result> results, Optional<AfeException> failure) {
    /** Copies the list. */
    public Outcome {
      results = results instanceof ScriptResults ? results : List.copyOf(results);
    }

    /** Whether every line passed, and nothing else failed. */
    public boolean passed() {
      return failure.isEmpty()
          && results.stream().allMatch(result -> result.status() == Status.PASSED);
    }

    /** The run as a JUnit XML report, with a test case for each command. */
    public String toJunitXml() {
      return JunitReport.of(this);
    }
  }

  private final ParsedScript program;

  private Script(ParsedScript program) {
    this.program = program;
  }

  /** Reads a script of up to 16 MiB. Paths in it are relative to its folder. */
  public static Script read(Path file, Chip<?> chip) {
    return read(file, chip, Map.of());
  }

  /**
   * As {@link #read(Path, Chip)}, with variables whose values win over the script's {@code let}
   * lines. One that the script does not have is refused.
   */
  public static Script read(Path file, Chip<?> chip, Map<String, String> defines) {
    return new Script(ParsedScript.read(file, parser(chip), defines));
  }

  /** Reads a script's text. Paths in it are relative to the working folder. */
  public static Script parse(String name, String text, Chip<?> chip) {
    return parse(name, text, chip, Map.of());
  }

  /** Reads a script's text, with variables as for {@link #read(Path, Chip, Map)}. */
  public static Script parse(String name, String text, Chip<?> chip, Map<String, String> defines) {
    return new Script(
        ParsedScript.parse(Source.of(name, text), Path.of(""), parser(chip), defines));
  }

  private static LineParser parser(Chip<?> chip) {
    return new LineParser(Optional.of(chip), Map.of());
  }

  /**
   * Runs up to the first line that fails and then the {@code finally} part, and gives each line of
   * output to a consumer. To stop it, interrupt the thread: the {@code finally} part still runs,
   * and the interrupt flag stays set.
   */
  public Outcome run(Device<?> device, Consumer<String> output) {
    try (Board board = Board.borrowing(device)) {
      return program
          .on(CommandContext.of(board), (report, index) -> report.text().accept(output))
          .run();
    }
  }
}
