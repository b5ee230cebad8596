package dev.wmafe.simulator.internal;

import java.io.IOException;
import java.util.Arrays;

/** A pixel bus and its clocks in time. Bit 0 is MCLK, bit 1 VSMP, and the OP pins follow. */
public final class BusWaveform {
  static final int CLOCKS = 2;

  private static final int MCLK = 1;
  private static final int VSMP = 2;
  private static final double HIGHEST_HERTZ = 100e6;

  /** Edges are counted from 0, and the even ones fall. Four idle periods come first. */
  private static final int FIRST_VSMP_EDGE = 8;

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
    edgesPerSlot = 2 / bus.format().slotsPerPeriod();
    firstWordEdge = FIRST_VSMP_EDGE + 1L + bus.timing().latency();
    slots = bus.pixels() * bus.timing().mclkPerPixel() * bus.format().slotsPerPeriod();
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
    for (long edge = 1; edge <= lastEdge; ) {
      // Timing each edge from 0 keeps the mean frequency exact.
      double soonest = edge * halfPeriodNanos;
      int mover = -1;
      for (int pin = 0; pin < delays.length; pin++) {
        double nanos =
            (firstWordEdge + (long) nextSlot[pin] * edgesPerSlot) * halfPeriodNanos + delays[pin];
        if (nextSlot[pin] < slots && nanos < soonest) {
          soonest = nanos;
          mover = pin;
        }
      }
      if (mover < 0) {
        levels = (levels & ~(MCLK | VSMP)) | clocks(edge++);
      } else {
        levels ^= (levels ^ bus.slot(nextSlot[mover]++) << CLOCKS) & 1 << (mover + CLOCKS);
      }
      probe.levels(soonest, levels);
    }
  }

  /** VSMP moves with falling MCLK, which gives it half a period of set-up and of hold. */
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
