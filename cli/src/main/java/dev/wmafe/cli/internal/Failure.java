package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.shared.command.Failures;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Wording;

/** What ended a command, or a line of the shell, in place of a result. */
record Failure(Throwable cause, int status) {
  static Failure of(Throwable cause, Board board) {
    return new Failure(
        cause,
        cause instanceof AfeException ours ? Report.statusOf(ours, board) : Report.HARDWARE_FAILED);
  }

  /** A failure from before there was a board, so nothing has been written. */
  static Failure atStart(Throwable cause) {
    return new Failure(
        cause, cause instanceof AfeException ? Report.BAD_INPUT : Report.HARDWARE_FAILED);
  }

  String message() {
    return cause instanceof AfeException
        ? Wording.of(cause)
        : "Unexpected failure: "
            + cause
            + ". Run again with -v for the stack trace, and report it.";
  }

  Json json() {
    Json error =
        cause instanceof AfeException ours
            ? Failures.json(ours, message())
            : Failures.unexpected(message());
    return new Json().put("error", error).put("status", status);
  }
}
