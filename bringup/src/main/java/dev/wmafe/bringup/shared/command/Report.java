package dev.wmafe.bringup.shared.command;

import dev.wmafe.AfeException;
import dev.wmafe.board.shared.Board;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A command's result. Both forms are made only when asked for, as a list can have millions of rows.
 *
 * @param text gives its lines to a consumer
 * @param status the exit status that it calls for
 */
public record Report(Consumer<Consumer<String>> text, Supplier<Json> json, int status) {
  public static final int DONE = 0;
  public static final int CHECK_FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int HARDWARE_FAILED = 3;

  public static final Report NOTHING = of(List.of(), Json::new);

  public static Report of(List<String> lines, Supplier<Json> json) {
    return new Report(lines::forEach, json, DONE);
  }

  /** The exit status for a failure. Status 2 promises that nothing was written. */
  public static int statusOf(AfeException failure, Board board) {
    return switch (failure.kind()) {
      case MISMATCH, CALIBRATION -> CHECK_FAILED;
      case INVALID, UNKNOWN_STATE, FILE -> board.hasWritten() ? HARDWARE_FAILED : BAD_INPUT;
      default -> HARDWARE_FAILED;
    };
  }

  /** What to add to the message of a failure that undoes no write. */
  public static String whatStays(Board board) {
    return board.hasWritten() ? " What was written to the chip stays." : "";
  }

  public boolean passed() {
    return status == DONE;
  }

  public Report passedIf(boolean condition) {
    return withStatus(condition ? DONE : CHECK_FAILED);
  }

  public Report withStatus(int other) {
    return new Report(text, json, other);
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    text.accept(lines::add);
    return lines;
  }
}
