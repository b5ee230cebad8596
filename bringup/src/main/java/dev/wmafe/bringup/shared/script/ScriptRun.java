package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.Script;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.StopRequest;
import dev.wmafe.bringup.shared.command.Wording;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a script: the checks that need the board, its body, and its finally part. */
public final class ScriptRun {
  private final ParsedScript script;
  private final ScriptLines lines;
  private final CommandContext context;
  private final Board board;
  private final ObjIntConsumer<Report> output;
  private final ScriptResults results;
  private final StopRequest stop = new StopRequest();

  private boolean bodyEnded;
  private boolean owesFinally;
  private int index;
  private long start;

  // How the first line to fail did so: with an exception, or with a report's status.
  private @Nullable AfeException failure;
  private int reportedStatus = Report.DONE;

  ScriptRun(ParsedScript script, CommandContext context, ObjIntConsumer<Report> output) {
    this.script = script;
    this.context = context;
    this.output = output;
    lines = script.lines;
    board = context.board();
    results = new ScriptResults(lines);
  }

  /** Other threads wait for the board until the script ends. Call it once. */
  public Script.Outcome run() {
    boolean[] reserved = {false};
    try {
      board.reserved(
          () -> {
            reserved[0] = true;
            try {
              runBody();
            } finally {
              endBody();
              runFinally();
            }
            return this;
          });
    } catch (AfeException e) {
      failAsAWhole(reserved[0] ? "save the board's state" : ScriptResults.OPENING, e);
    }
    return new Script.Outcome(script.name, results, Optional.ofNullable(failure));
  }

  public ScriptResults results() {
    return results;
  }

  /** The exit status of the first failure, whatever failed after it. */
  public int status() {
    return failure != null ? Report.statusOf(failure, board) : reportedStatus;
  }

  public boolean hasFinally() {
    return lines.firstOfFinally() < lines.size();
  }

  /**
   * Asks the body to end, from any thread. A pause or a job is cut short, but not an exchange,
   * which would leave the registers in doubt for the finally part. A job that is only just starting
   * can be missed, so ask until the run ends.
   */
  public synchronized void stop() {
    if (!bodyEnded) {
      stop.make();
      board.cancelJob();
    }
  }

  public boolean hasFailedToCleanUp() {
    return IntStream.range(lines.firstOfFinally(), lines.size()).anyMatch(results::hasFailed)
        && owesFinally;
  }

  private synchronized void endBody() {
    bodyEnded = true;
  }

  private void runBody() {
    if (!openBridge()) {
      return;
    }
    CommandContext stoppable = context.stoppedBy(stop);
    try {
      // What depends on the chip's present state or on the bridge is checked before any write too.
      Preflight live = Preflight.on(board);
      if (script.offline.needsBoard()) {
        foreseeFrom(0, live);
      }
      for (index = 0; index < lines.firstOfFinally(); index++) {
        if (index == script.firstWrite && live.wasPostponed()) {
          foreseeFrom(index, Preflight.beforeFirstWrite(board));
          index = script.firstWrite;
        }
        start = System.nanoTime();
        stop.check();
        owesFinally = true;
        if (!runLine(stoppable)) {
          return;
        }
      }
      owesFinally = true;
    } catch (AfeException e) {
      if (isAboutGettingTheBridge(e) && !board.hasWritten()) {
        failAsAWhole(ScriptResults.OPENING, e);
      } else {
        owesFinally |= isAFault(e);
        failLine(e);
      }
    }
  }

  /** A bridge that will not open is no line's fault, so it is tried before them all. */
  private boolean openBridge() {
    try {
      if (script.offline.needsBoard() || script.offline.hasWritten()) {
        // Unlike asking for the registers, this sets no clock and needs no chip.
        var unused = board.bridge();
      }
      return true;
    } catch (AfeException e) {
      failAsAWhole(ScriptResults.OPENING, e);
      return false;
    }
  }

  private static boolean isAboutGettingTheBridge(AfeException failure) {
    return switch (failure.kind()) {
      case NO_BRIDGE, NO_PERMISSION, BUSY, WRONG_DRIVER, NO_NATIVE_LIBRARY -> true;
      default -> false;
    };
  }

  /** A script that is refused, or stopped while it is checked, has nothing to clean up. */
  private static boolean isAFault(AfeException failure) {
    return switch (failure.kind()) {
      case INVALID, UNKNOWN_STATE, FILE, INTERRUPTED, CLOSED -> false;
      default -> true;
    };
  }

  private void foreseeFrom(int first, Preflight preflight) {
    for (index = first; index < lines.size(); index++) {
      start = System.nanoTime();
      stop.check();
      lines.step(index).foresee(preflight);
    }
  }

  private void runFinally() {
    boolean interrupted = Thread.interrupted();
    try {
      if (owesFinally && hasFinally()) {
        board.regainTurn();
      }
      for (index = lines.firstOfFinally(); owesFinally && index < lines.size(); index++) {
        // A bridge refuses an interrupted thread, so the flag is held back until the end.
        interrupted |= Thread.interrupted();
        if (!results.hasFailed(index)) {
          tryLine();
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void tryLine() {
    start = System.nanoTime();
    try {
      runLine(context);
    } catch (AfeException e) {
      failLine(e);
    } catch (RuntimeException e) {
      failLine(new AfeException(AfeException.Kind.DEVICE, "Unexpected failure: " + e, e));
    }
  }

  private boolean runLine(CommandContext on) {
    Report report = lines.step(index).run(on);
    output.accept(report, index);
    if (report.passed()) {
      results.pass(index, start);
      return true;
    }
    reportedStatus = results.failures().isEmpty() ? report.status() : reportedStatus;
    String why =
        lines.place(index).prefix()
            + "failed: "
            + lines.text(index)
            + "\n"
            + String.join("\n", report.lines());
    results.fail(index, Script.Status.FAILED, why, start);
    return false;
  }

  private void failLine(AfeException cause) {
    AfeException placed = lines.place(index).blame(cause);
    noteIfFirst(placed);
    results.fail(
        index,
        cause.kind() == AfeException.Kind.MISMATCH ? Script.Status.FAILED : Script.Status.ERROR,
        Wording.of(placed),
        start);
  }

  private void failAsAWhole(String task, AfeException cause) {
    noteIfFirst(cause);
    results.failAsAWhole(task, Wording.of(cause));
  }

  private void noteIfFirst(AfeException cause) {
    if (results.failures().isEmpty()) {
      failure = cause;
    }
  }
}
