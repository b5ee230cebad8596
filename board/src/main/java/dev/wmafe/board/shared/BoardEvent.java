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

  /** {@code level} is empty for a pin that has become an input. */
  public record PinChange(String pin, Optional<Boolean> level) {}

  private final Kind kind;
  private final BoardState state;
  private final @Nullable AfeException failure;
  private final @Nullable PinChange pin;

  BoardEvent(Kind kind, BoardState state, @Nullable AfeException failure, @Nullable PinChange pin) {
    this.pin = pin;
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

  /** Present for {@link Kind#PIN_CHANGED}. */
  public Optional<PinChange> pin() {
    return Optional.ofNullable(pin);
  }
}
