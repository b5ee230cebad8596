package dev.wmafe.simulator.internal;

import java.io.IOException;
import java.util.Arrays;

/** A pixel bus and its clocks in time. Bit 0 is MCLK, bit 1 VSMP, and the OP pins follow. */
public final class BusWaveform {
  static final int CLOCKS = 2;

  private static final int MCLK = 1;
  private static final int VSMP = 2;
  private static final int MCLK_MOVES = -1;
  private static final int VSMP_MOVES = -2;
  private static final double HIGHEST_HERTZ = 100e6;

  /** Edges are counted from 0, and the even ones fall. Four idle periods come first. */
  private static final int FIRST_VSMP_EDGE = 8;

  /** At single rate, a VSMP that falls under 9.5 ns after MCLK costs one channel some signal. */
  private static final double VSMP_HOLD_NANOS = 10;

  /** Takes the levels in order of time, perhaps several times for one instant. */
  interface Probe {
    void levels(double nanos, int levels) throws IOException;
  }

  private final PixelBus bus;
  private final double[] delays;
  private final double halfPeriodNanos;
  private final int edgesPerSlot;
  private final long firstWordEdge;
  private final int slots;
  private final long lastEdge;

  public BusWaveform(PixelBus bus, PinDelays pinDelays, double mclkHertz) {
    if (Double.isNaN(mclkHertz) || mclkHertz < 1 || mclkHertz > HIGHEST_HERTZ) {
      throw new IllegalArgumentException("MCLK must be 1 Hz to 100 MHz, not " + mclkHertz + " Hz");
    }
    this.bus = bus;
    delays = pinDelays.nanos(bus.format());
    halfPeriodNanos = 0.5e9 / mclkHertz;
    edgesPerSlot = 2 / bus.slotsPerPeriod();
    firstWordEdge = FIRST_VSMP_EDGE + 1L + bus.timing().latency();
    slots = bus.pixels() * bus.timing().mclkPerPixel() * bus.slotsPerPeriod();
    long slotsLate = Math.round(pinDelays.longestNanos() / (edgesPerSlot * halfPeriodNanos));
    long edges = (slots + slotsLate) * edgesPerSlot;
    lastEdge = firstWordEdge + edges + edges % 2;
  }

  int wires() {
    return CLOCKS + delays.length;
  }

  /** Half a period after the last edge. */
  double endNanos() {
    return (lastEdge + 1) * halfPeriodNanos;
  }

  /** Merges the clocks' edges with each pin's own stream of changes. */
  void play(Probe probe) throws IOException {
    int firstSlot = (int) (-firstWordEdge / edgesPerSlot);
    int levels = clocks(0) | bus.slot(firstSlot) << CLOCKS;
    probe.levels(0, levels);
    int[] nextSlot = new int[delays.length];
    Arrays.fill(nextSlot, firstSlot + 1);
    int clocked = bus.timing().singleRate() ? MCLK : MCLK | VSMP;
    long pulseEdge = 0;
    for (long edge = 1; edge <= lastEdge; ) {
      // Timing each edge from 0 keeps the mean frequency exact.
      double soonest = edge * halfPeriodNanos;
      int mover = MCLK_MOVES;
      double vsmpNanos = pulseEdgeNanos(pulseEdge);
      if (vsmpNanos < soonest) {
        soonest = vsmpNanos;
        mover = VSMP_MOVES;
      }
      for (int pin = 0; pin < delays.length; pin++) {
        double nanos =
            (firstWordEdge + (long) nextSlot[pin] * edgesPerSlot) * halfPeriodNanos + delays[pin];
        if (nextSlot[pin] < slots && nanos < soonest) {
          soonest = nanos;
          mover = pin;
        }
      }
      if (mover == MCLK_MOVES) {
        levels = (levels & ~clocked) | clocks(edge++);
      } else if (mover == VSMP_MOVES) {
        levels ^= VSMP;
        pulseEdge++;
      } else {
        levels ^= (levels ^ bus.slot(nextSlot[mover]++) << CLOCKS) & 1 << (mover + CLOCKS);
      }
      probe.levels(soonest, levels);
    }
  }

  /**
   * When VSMP rises (even edges) or falls at single rate. Its pulse straddles one falling MCLK
   * edge, ending midway to the next rising one or, if there is room, late enough to keep the signal
   * whole.
   */
  private double pulseEdgeNanos(long pulseEdge) {
    long pixel = pulseEdge / 2;
    if (!bus.timing().singleRate() || pixel >= bus.pixels()) {
      return Double.POSITIVE_INFINITY;
    }
    double mclkFalls =
        (FIRST_VSMP_EDGE + 2 * pixel * bus.timing().mclkPerPixel()) * halfPeriodNanos;
    double quarter = halfPeriodNanos / 2;
    return pulseEdge % 2 == 0
        ? mclkFalls - quarter
        : mclkFalls + Math.max(quarter, Math.min(VSMP_HOLD_NANOS, 0.8 * halfPeriodNanos));
  }

  /** At double rate VSMP moves with falling MCLK: half a period of set-up and of hold. */
  private int clocks(long edge) {
    BusTiming timing = bus.timing();
    long period = (edge - FIRST_VSMP_EDGE) >> 1;
    boolean active =
        period >= 0
            && period / timing.mclkPerPixel() < bus.pixels()
            && period % timing.mclkPerPixel() < timing.vsmpPeriods();
    return (edge % 2 == 0 ? 0 : MCLK) | (active == timing.vsmpActiveHigh() ? VSMP : 0);
  }
}
