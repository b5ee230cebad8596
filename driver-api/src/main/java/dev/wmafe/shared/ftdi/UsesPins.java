package dev.wmafe.shared.ftdi;

import dev.wmafe.Snapshot;
import java.util.Map;

/** A pixel source on the bridge's spare pins, which a lamp must keep off. */
public interface UsesPins {
  /** Such as D4 to MCLK, for a chip in this state. */
  Map<String, String> signalsByPin(Snapshot<?> state);
}
