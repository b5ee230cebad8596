package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.BoardFaultKind;
import dev.wmafe.simulator.internal.Circuit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with a board, as an immutable value for {@link SimulatedBoard#inject}. A fault
 * lasts until {@link SimulatedBoard#clearFaults} unless it is said to happen once.
 */
public final class BoardFault {
  private final BoardFaultKind kind;
  private final long amount;

  private BoardFault(BoardFaultKind kind, long amount) {
    if (amount < 0) {
      throw new IllegalArgumentException(kind.describe(amount) + ": must not be negative");
    }
    this.kind = kind;
    this.amount = amount;
  }

  /** SDO always reads high. */
  public static BoardFault sdoStuckHigh() {
    return new BoardFault(BoardFaultKind.SDO_STUCK_HIGH, 0);
  }

  /** SDO always reads low. */
  public static BoardFault sdoStuckLow() {
    return new BoardFault(BoardFaultKind.SDO_STUCK_LOW, 0);
  }

  /**
   * The host reads its own SDI, as when a breakout's I2C switch joins D1 to D2. The resistor on SDO
   * lets the host win.
   */
  public static BoardFault sdoJoinedToSdi() {
    return new BoardFault(BoardFaultKind.SDO_JOINED_TO_SDI, 0);
  }

  /** The chip sees SEN low, so it latches nothing. */
  public static BoardFault senCut() {
    return new BoardFault(BoardFaultKind.SEN_CUT, 0);
  }

  /** SDO floats and the bridge's pull-up reads high. No effect on a chip that has no OEB. */
  public static BoardFault oebHigh() {
    return new BoardFault(BoardFaultKind.OEB_HIGH, 0);
  }

  /** The registers return to their defaults, nothing latches, and SDO reads low. */
  public static BoardFault powerOff() {
    return new BoardFault(BoardFaultKind.POWER_OFF, 0);
  }

  /** The power cycles once, as soon as {@code n} more frames have latched; 0 means now. */
  public static BoardFault powerLossAfterFrames(int n) {
    return new BoardFault(BoardFaultKind.POWER_LOSS, n);
  }

  /** The chip takes the wrong bit once, at this rising SCK edge from now; the next is 0. */
  public static BoardFault flipSdi(int clock) {
    return new BoardFault(BoardFaultKind.FLIP_SDI, clock);
  }

  /** The host sees the wrong bit once, at this rising SCK edge from now; the next is 0. */
  public static BoardFault flipSdo(int clock) {
    return new BoardFault(BoardFaultKind.FLIP_SDO, clock);
  }

  /** SDO arrives this much later, as over long wiring. */
  public static BoardFault slowSdo(long extraPicos) {
    return new BoardFault(BoardFaultKind.SLOW_SDO, extraPicos);
  }

  void applyTo(Circuit circuit) {
    circuit.inject(kind, amount);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BoardFault fault && kind == fault.kind && amount == fault.amount;
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, amount);
  }

  @Override
  public String toString() {
    return kind.describe(amount);
  }
}
