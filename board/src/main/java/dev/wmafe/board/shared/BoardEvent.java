package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Something that has happened to a board, and the state that it left. */
public final class BoardEvent {
  /** What happened. */
  public enum Kind {
    /** The registers, the clocks or the status changed. */
    CHANGED,
    /** A spare pin was driven or released. */
    PIN_CHANGED,
    /** An operation failed. */
    FAILED,
    /** The bridge is back, and nothing had to be written. */
    RECONNECTED,
    /** The bridge is back, and the registers have been written again. */
    REWRITTEN,
    JOB_STARTED,
    CLOSED
  }

  private final Kind kind;
  private final BoardState state;
  private final @Nullable AfeException failure;

  BoardEvent(Kind kind, BoardState state, @Nullable AfeException failure) {
    this.kind = kind;
    this.state = state;
    this.failure = failure;
  }

  public Kind kind() {
    return kind;
  }

  public BoardState state() {
    return state;
  }

  /** Present for {@link Kind#FAILED}. */
  public Optional<AfeException> failure() {
    return Optional.ofNullable(failure);
  }
}
