package dev.wmafe;

import dev.wmafe.transport.Frame;
import java.util.List;

/**
 * What one call did to a chip.
 *
 * @param <C> the chip
 * @param before the shadow before the call
 * @param after the shadow after it
 * @param writes the write frames, in the order sent
 * @param verified whether every register written was read back and found right
 */
public record Change<C>(
    Snapshot<C> before, Snapshot<C> after, List<Frame.Write> writes, boolean verified) {
  /** Copies the list. */
  public Change {
    writes = List.copyOf(writes);
  }
}
