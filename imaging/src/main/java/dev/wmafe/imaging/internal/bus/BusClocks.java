package dev.wmafe.imaging.internal.bus;

import dev.wmafe.shared.roles.Role;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows MCLK and VSMP through a capture's levels. */
final class BusClocks {
  static final int MCLK = 1;
  static final int VSMP = 2;

  /** The bit of the levels at which the outputs start. */
  static final int FIRST_OUTPUT = 2;

  /** What MCLK did. */
  enum Edge {
    NONE,
    FALLING,
    RISING,
    /**
     * The rising edge that a pixel's latency counts from: it sees VSMP, or on a bus that uses both
     * edges it is the first after VSMP falls.
     */
    PIXEL
  }

  private final boolean bothEdges;
  private final boolean activeHigh;
  private final int delay;
  private int before = -1;
  private boolean wasActive;
  private int delayed;
  private boolean hasFallen;

  BusClocks(BusFormat bus) {
    bothEdges = bus.bothEdges;
    boolean detects = !bothEdges && bus.setup.isOn(Role.EDGE_DETECTION);
    activeHigh = !detects || bus.setup.get(Role.DETECTED_EDGE) == dev.wmafe.chips.Edge.RISING;
    delay = detects ? bus.setup.get(Role.DETECTION_DELAY) : 0;
  }

  /** The channels that the bits of the levels stand for. */
  static List<String> channels(BusFormat bus) {
    return Stream.concat(
            Stream.of("MCLK", "VSMP"),
            IntStream.range(0, bus.pinCount()).mapToObj(i -> "OP" + (bus.firstPin + i)))
        .toList();
  }

  Edge next(int now) {
    int held = before;
    before = now;
    if (held < 0) {
      wasActive =
          ((now & VSMP) != 0) == activeHigh && (delay > 0 || !activeHigh || (now & MCLK) != 0);
      return Edge.NONE;
    }
    hasFallen |= (held & ~now & VSMP) != 0;
    if (((held ^ now) & MCLK) == 0) {
      return Edge.NONE;
    }
    if ((now & MCLK) == 0) {
      return Edge.FALLING;
    }
    if (bothEdges) {
      // VSMP may fall only 1 ns before this edge, so an analyser can show both in one sample.
      Edge edge = hasFallen ? Edge.PIXEL : Edge.RISING;
      hasFallen = false;
      return edge;
    }
    boolean active = ((held & VSMP) != 0) == activeHigh;
    delayed = delayed << 1 | (active && !wasActive ? 1 : 0);
    wasActive = active;
    return (delayed >> delay & 1) != 0 ? Edge.PIXEL : Edge.RISING;
  }

  /** Whether slots start on such an edge, when a pixel starts this many half periods late. */
  static boolean startsSlot(Edge edge, BusFormat bus, int latency) {
    return edge != Edge.NONE
        && (bus.halvesPerSlot() == 1 || (edge == Edge.FALLING) == (latency % 2 != 0));
  }
}
