package dev.wmafe.shared.rules;

import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.internal.table.Row;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** A chip with no revision register cannot say what it is, but another chip in its place can. */
public final class Lookalikes {
  private Lookalikes() {}

  /** The revision in a state, if its chip has one. */
  public static OptionalInt revisionIn(Snapshot<?> state) {
    int address = ChipTable.of(state.chip()).revision();
    return address == ChipTable.NONE
        ? OptionalInt.empty()
        : OptionalInt.of(state.register(address));
  }

  /**
   * For a reading that was taken as a chip's with no revision: the chips whose revision is there
   * all the same, along with every bit that their maps fix.
   */
  public static List<Chip<?>> of(Snapshot<?> reading) {
    if (revisionIn(reading).isPresent() || !reading.chip().timing().hasReadBack()) {
      return List.of();
    }
    return Chips.all().stream().filter(other -> fits(ChipTable.of(other), reading)).toList();
  }

  private static boolean fits(ChipTable<?> other, Snapshot<?> reading) {
    for (Map.Entry<Integer, Integer> held : reading.registers().entrySet()) {
      Row row = other.row(held.getKey());
      int fixed = row == null || row.address() == other.revision() ? 0xFF : row.fixedMask();
      if (((held.getValue() ^ (row == null ? 0 : row.defaultValue())) & fixed) != 0) {
        return false;
      }
    }
    return reading.registers().containsKey(other.revision());
  }
}
