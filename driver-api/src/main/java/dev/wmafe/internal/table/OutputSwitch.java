package dev.wmafe.internal.table;

import dev.wmafe.transport.Frame;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The register bit that floats a chip's outputs, and so stops read-back. Most chips have none. */
public final class OutputSwitch {
  private final @Nullable Slot bit;

  OutputSwitch(@Nullable Slot bit) {
    this.bit = bit;
  }

  public boolean areOff(byte[] state) {
    return bit != null && bit.extract(state[bit.address()]) != 0;
  }

  public boolean areTurnedOffBy(Frame.Write write) {
    return bit != null && write.address() == bit.address() && bit.extract(write.data()) != 0;
  }

  /**
   * Orders writes to different registers so that most can be read back: one that turns SDO on comes
   * first, and one that turns it off last.
   */
  public List<Frame.Write> inReadableOrder(byte[] before, List<Frame.Write> writes) {
    if (bit == null) {
      return writes;
    }
    int turnsOn = areOff(before) ? bit.address() : ChipTable.NONE;
    return writes.stream()
        .sorted(
            Comparator.comparingInt(
                write -> areTurnedOffBy(write) ? 1 : write.address() == turnsOn ? -1 : 0))
        .toList();
  }
}
