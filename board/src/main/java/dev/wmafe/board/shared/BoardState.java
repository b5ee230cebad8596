package dev.wmafe.board.shared;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Snapshot;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is known of a board at one moment. Immutable. */
public final class BoardState {
  /** How far the registers can be believed. */
  public enum Status {
    /** Nothing is known of the chip. */
    UNKNOWN,
    /** The chip holds the registers, as far as has been seen. */
    READY,
    /** The chip may not hold the registers, after a failure or a reading that differed. */
    DOUBT,
    /** The bridge does not answer. */
    UNPLUGGED
  }

  static final BoardState NOTHING_KNOWN =
      new BoardState(Status.UNKNOWN, null, Clocks.UNKNOWN, false);

  private final Status status;
  private final @Nullable Snapshot<?> registers;
  private final Clocks clocks;
  private final boolean readBack;

  BoardState(Status status, @Nullable Snapshot<?> registers, Clocks clocks, boolean readBack) {
    this.status = status;
    this.registers = registers;
    this.clocks = clocks;
    this.readBack = readBack && status == Status.READY;
  }

  public Status status() {
    return status;
  }

  /** The last state that the chip was known to hold, or else its defaults. */
  @SuppressWarnings("unchecked") // the chip is compared
  public <C> Snapshot<C> registers(Chip<C> chip) {
    return registers != null && registers.chip().equals(chip)
        ? (Snapshot<C>) registers
        : chip.defaults();
  }

  public Clocks clocks() {
    return clocks;
  }

  /** Whether every register has been read from the chip since it was last written. */
  public boolean isReadBack() {
    return readBack;
  }

  // Objects.equals tries identity first, which spares most commands the slow first use of a
  // record's.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BoardState that
        && status == that.status
        && Objects.equals(registers, that.registers)
        && Objects.equals(clocks, that.clocks)
        && readBack == that.readBack;
  }

  @Override
  public int hashCode() {
    return Objects.hash(status, registers, clocks, readBack);
  }
}
