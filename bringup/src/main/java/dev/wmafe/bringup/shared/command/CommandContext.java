package dev.wmafe.bringup.shared.command;

import dev.wmafe.Chip;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.Registers;
import java.util.function.Supplier;

/**
 * What a command runs against.
 *
 * @param progressBars makes a bar for long work
 * @param stop what cuts a pause short
 */
public record CommandContext(Board board, Supplier<Progress> progressBars, StopRequest stop) {
  /** A context in which only an interrupt cuts a pause short. */
  public CommandContext(Board board, Supplier<Progress> progressBars) {
    this(board, progressBars, new StopRequest());
  }

  public CommandContext stoppedBy(StopRequest request) {
    return new CommandContext(board, progressBars, request);
  }

  /** A context that shows no progress. */
  public static CommandContext of(Board board) {
    return new CommandContext(board, () -> fraction -> {});
  }

  public <C> Registers<C> registers(Chip<C> chip) {
    return board.registers(chip);
  }

  public Progress progress() {
    return progressBars.get();
  }
}
