package dev.wmafe.simulator.shared.datasheets;

import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.SimulatedBoard;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** One chip as it is now: its live registers by role, and how it settles each contradiction. */
public final class Fields {
  private final Datasheet sheet;
  private final IntUnaryOperator registers;
  private final Set<Contradiction> otherReadings;

  public Fields(Datasheet sheet, IntUnaryOperator registers, Set<Contradiction> otherReadings) {
    this.sheet = sheet;
    this.registers = registers;
    this.otherReadings = otherReadings;
  }

  /** A board's live registers, with the usual reading of each contradiction. */
  public static Fields of(SimulatedBoard board) {
    return new Fields(Datasheets.of(board.model()), board::register, Set.of());
  }

  public boolean has(Role role) {
    return sheet.has(role);
  }

  /** The code of a field that the chip must have. Allocates nothing. */
  public int code(Role role) {
    List<FieldSpec> pieces = sheet.pieces(role);
    int code = 0;
    for (int i = 0; i < pieces.size(); i++) {
      FieldSpec piece = pieces.get(i);
      int bits =
          (registers.applyAsInt(piece.address()) >> piece.lsb()) & ((1 << piece.width()) - 1);
      code |= bits << piece.lowestFieldBit();
    }
    return code;
  }

  /** Whether the chip has this feature and it is switched on. */
  public boolean isOn(Role role) {
    return has(role) && code(role) != 0;
  }

  public boolean autoCycles() {
    return isOn(Role.LINE_BY_LINE) && isOn(Role.AUTO_CYCLE);
  }

  /** Whether each MCLK period makes a conversion, in place of every second one. */
  public boolean singleRateClock() {
    return has(Role.DOUBLE_RATE_CLOCK) && !isOn(Role.DOUBLE_RATE_CLOCK);
  }

  /** The datasheet's name for the field, for messages. */
  public String name(Role role) {
    return sheet.pieces(role).get(0).name();
  }

  public boolean follows(Contradiction otherReading) {
    return otherReadings.contains(otherReading);
  }
}
