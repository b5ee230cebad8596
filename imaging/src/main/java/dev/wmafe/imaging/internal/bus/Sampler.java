package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.internal.bus.BusClocks.Edge;
import dev.wmafe.imaging.internal.files.LogicFile;
import java.util.Arrays;

/**
 * Turns levels into slots. Each change of an output goes to the edge of MCLK that is nearest to one
 * delay before it, so MCLK may pause or drift. That takes the next edge, so changes wait for it.
 */
final class Sampler {
  /** The bit of a slot's value that says that some output was unknown. */
  static final int UNKNOWN = LogicFile.UNKNOWN >> BusClocks.FIRST_OUTPUT;

  /** A power of two, and more than the slots or changes that any delay spans. */
  private static final int RING = 1024;

  private static final int MASK = RING - 1;

  private final BusFormat bus;
  private final BusClocks clocks;
  private final PixelGatherer out;
  private final int latency;
  private final boolean beforeTheEdge;

  /** By bit of a slot's value. */
  private final double[] centres = new double[Integer.numberOfTrailingZeros(UNKNOWN) + 1];

  private final double earliest;
  private final double latest;
  private final double[] edges = new double[RING];
  private final int[] toggles = new int[RING];
  private final double[] margins = new double[RING];
  private final double[] waitingTimes = new double[RING];
  private final int[] waitingToggles = new int[RING];
  private long origin;
  private int before = -1;
  private int value;
  private long edgeCount;
  private long slotsOut;
  private long changesIn;
  private long changesPlaced;

  /** The latency is in half periods, to the first slot that is wanted. */
  Sampler(BusFormat bus, Window window, int latency, PixelGatherer out) {
    this.bus = bus;
    this.latency = latency;
    this.out = out;
    clocks = new BusClocks(bus);
    beforeTheEdge = window.isBeforeTheEdge();
    earliest = Arrays.stream(window.centres).min().orElse(0);
    latest = Arrays.stream(window.centres).max().orElse(0);
    Arrays.setAll(centres, bit -> bit < window.centres.length ? window.centres[bit] : earliest);
  }

  void levels(long time, int now) {
    Edge edge = clocks.next(now);
    int outputs = now >> BusClocks.FIRST_OUTPUT;
    if (before < 0) {
      origin = time;
      before = outputs;
      value = outputs;
    }
    if (BusClocks.startsSlot(edge, bus, latency)) {
      edge((double) (time - origin));
    }
    if (edge == Edge.PIXEL) {
      out.pixelAt(edgeCount - 1 - Math.floorDiv(-latency, bus.halvesPerSlot()));
    }
    if (outputs != before && !beforeTheEdge) {
      if (changesIn - changesPlaced == RING) {
        placeChange();
      }
      waitingTimes[at(changesIn)] = (double) (time - origin);
      waitingToggles[at(changesIn++)] = outputs ^ before;
    }
    before = outputs;
  }

  /** Puts out the slots whose changes came before the capture's last time. */
  void finish(long time, double sampleTicks) {
    while (changesPlaced < changesIn) {
      placeChange();
    }
    while (!beforeTheEdge && slotsOut + 1 < edgeCount) {
      double start = edges[at(slotsOut)];
      double settling = Math.min(sampleTicks, (edges[at(slotsOut + 1)] - start) / 3);
      if (start + latest + settling > (double) (time - origin)) {
        return;
      }
      putOut();
    }
  }

  private void edge(double time) {
    if (beforeTheEdge) {
      if (edgeCount++ > 0) {
        out.slot(before, Double.POSITIVE_INFINITY);
      }
      return;
    }
    if (edgeCount - slotsOut == RING) {
      putOut();
    }
    edges[at(edgeCount)] = time;
    toggles[at(edgeCount)] = 0;
    margins[at(edgeCount++)] = Double.POSITIVE_INFINITY;
    while (changesPlaced < changesIn && waitingTimes[at(changesPlaced)] - earliest <= time) {
      placeChange();
    }
    double placedUntil = changesPlaced < changesIn ? waitingTimes[at(changesPlaced)] : time;
    while (slotsOut + 2 < edgeCount && edges[at(slotsOut + 2)] + latest < placedUntil) {
      putOut();
    }
  }

  private void placeChange() {
    double time = waitingTimes[at(changesPlaced)];
    for (int bits = waitingToggles[at(changesPlaced++)]; bits != 0; bits &= bits - 1) {
      int bit = Integer.numberOfTrailingZeros(bits);
      if (edgeCount == 0) {
        value ^= 1 << bit;
        continue;
      }
      double cause = time - centres[bit];
      long slot = edgeCount - 1;
      while (slot > slotsOut && cause <= sampledAt(slot - 1)) {
        slot--;
      }
      toggles[at(slot)] ^= 1 << bit;
      if (slot + 1 < edgeCount) {
        narrow(slot, sampledAt(slot) - cause);
      }
      if (slot > slotsOut) {
        narrow(slot - 1, cause - sampledAt(slot - 1));
      }
    }
  }

  private void narrow(long slot, double margin) {
    if (margin < margins[at(slot)]) {
      margins[at(slot)] = margin;
    }
  }

  /** Without the pin's delay. */
  private double sampledAt(long slot) {
    return (edges[at(slot)] + edges[at(slot + 1)]) / 2;
  }

  private void putOut() {
    value ^= toggles[at(slotsOut)];
    out.slot(value, margins[at(slotsOut++)]);
  }

  private static int at(long index) {
    return (int) index & MASK;
  }
}
