package dev.wmafe;

import dev.wmafe.internal.table.Action;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.List;

/**
 * What one call did to a chip.
 *
 * @param <C> the chip
 * @param before the shadow before the call
 * @param after the shadow after it
 * @param writes the write frames, in the order sent
 * @param verified whether every write was read back and found right; never so if one is {@link
 *     #unverifiable}
 */
public record Change<C>(
    Snapshot<C> before, Snapshot<C> after, List<Frame.Write> writes, boolean verified) {
  /** Copies the list. */
  public Change {
    writes = List.copyOf(writes);
  }

  /**
   * The writes that no read can confirm: to a read-only or undocumented address, a command that
   * changes no register, or one that leaves the chip's read-back turned off. With no map, all.
   */
  public List<Frame.Write> unverifiable() {
    ChipTable<C> chip = ChipTable.of(after.chip());
    byte[] state = before.bytes().clone();
    List<Frame.Write> unread = new ArrayList<>();
    for (Frame.Write write : writes) {
      chip.latch(state, write);
      boolean resets = chip.hasMap() && write.address() == Action.SOFTWARE_RESET.address();
      if ((!resets && chip.targets(write.address()) == 0) || chip.outputs().areOff(state)) {
        unread.add(write);
      }
    }
    return List.copyOf(unread);
  }
}
