package dev.wmafe.shared.rules;

import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.internal.table.Action;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.transport.Frame;
import java.util.List;
import java.util.Map;

/**
 * Some datasheets give a register two defaults. After a reset that is not read back, the shadow has
 * the map's, which is then only a guess. Sets of registers are masks, with a bit for each address.
 */
public final class DisputedDefaults {
  private DisputedDefaults() {}

  /** Whether a reset could leave exactly these registers in this chip. */
  public static boolean areDefaultsOf(Chip<?> chip, Map<Integer, Integer> registers) {
    ChipTable<?> table = ChipTable.of(chip);
    return chip.defaults().registers().keySet().equals(registers.keySet())
        && registers.entrySet().stream()
            .allMatch(each -> table.isDefault(each.getKey(), each.getValue()));
  }

  /** The registers that are guessed once these frames have gone out. */
  public static long guessedAfter(
      Chip<?> chip, long before, List<? extends Frame> frames, boolean readBack) {
    if (before == 0 && readBack) {
      return 0;
    }
    ChipTable<?> table = ChipTable.of(chip);
    long guessed = before;
    for (Frame frame : frames) {
      if (!(frame instanceof Frame.Write)) {
        continue;
      }
      if (frame.address() == Action.SOFTWARE_RESET.address()) {
        guessed = readBack ? 0 : table.disputedDefaults();
      }
      guessed &= ~table.targets(frame.address());
    }
    return guessed;
  }

  /**
   * The believed state, with each guess replaced by the default that the chip turns out to hold.
   */
  public static <C> Snapshot<C> settle(Snapshot<C> believed, long guessed, Snapshot<C> held) {
    ChipTable<C> table = ChipTable.of(believed.chip());
    Snapshot<C> settled = believed;
    for (long left = guessed; left != 0; left &= left - 1) {
      int address = Long.numberOfTrailingZeros(left);
      if (table.isDefault(address, held.register(address))) {
        settled = settled.withRegister(address, held.register(address));
      }
    }
    return settled;
  }
}
