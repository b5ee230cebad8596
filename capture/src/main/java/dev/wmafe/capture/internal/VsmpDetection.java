package dev.wmafe.capture.internal;

import dev.wmafe.Snapshot;
import dev.wmafe.chips.Edge;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.Optional;

/** How a chip finds its pixels on a VSMP that is a square wave. The delay is in MCLK periods. */
record VsmpDetection(boolean rising, int delay) {
  /** Empty if VSMP is a plain pulse. */
  static Optional<VsmpDetection> of(Snapshot<?> state) {
    Setup<?> setup = new Setup<>(state);
    return !setup.usesBothEdges() && setup.isOn(Role.EDGE_DETECTION)
        ? Optional.of(
            new VsmpDetection(
                setup.get(Role.DETECTED_EDGE) == Edge.RISING, setup.get(Role.DETECTION_DELAY)))
        : Optional.empty();
  }
}
