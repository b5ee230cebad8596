package dev.wmafe.imaging.internal.bus;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Gathers each pixel's slots, and notes what is amiss with them. */
final class PixelGatherer {
  /** Slots kept, which covers a pixel at the longest ratio. */
  private static final int RING = 1 << 13;

  /** A change this near to the moment of sampling, in slots, may belong on either side of it. */
  private static final double LEAST_MARGIN = 0.04;

  final Irregularities irregular;

  private final short[] values = new short[RING];
  private final double[] margins = new double[RING];
  private final Deque<Long> starts = new ArrayDeque<>();
  private final byte[] pixel;
  private final int halvesPerSlot;
  private final int steadySlots;
  private final double leastMargin;
  private final Consumer<byte[]> out;
  private long slots;
  private long nextEnd = Long.MAX_VALUE;
  private double margin = Double.POSITIVE_INFINITY;

  /** The consumer is lent the first {@code slotCount} slots of each pixel. */
  PixelGatherer(BusFormat bus, int ratio, Window window, int slotCount, Consumer<byte[]> out) {
    this.out = out;
    irregular = new Irregularities(ratio);
    pixel = new byte[slotCount];
    halvesPerSlot = bus.halvesPerSlot();
    steadySlots = bus.hasRestlessSpares() ? bus.columns : slotCount;
    leastMargin = LEAST_MARGIN * window.slot;
  }

  /** Slots are counted from 0. */
  void pixelAt(long slot) {
    starts.add(slot);
    nextEnd = starts.getFirst() + pixel.length;
  }

  /** The margin is the ticks from the slot's sampling to the nearest change. */
  void slot(int value, double slotMargin) {
    values[(int) slots & (RING - 1)] = (short) value;
    margins[(int) slots++ & (RING - 1)] = slotMargin;
    while (slots >= nextEnd) {
      long start = starts.removeFirst();
      nextEnd = starts.isEmpty() ? Long.MAX_VALUE : starts.getFirst() + pixel.length;
      int anyHigh = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < pixel.length; i++) {
        int at = (int) (start + i) & (RING - 1);
        pixel[i] = (byte) values[at];
        anyHigh |= values[at];
        least = i < steadySlots ? Math.min(least, margins[at]) : least;
      }
      margin = Math.min(margin, least);
      irregular.pixel(start * halvesPerSlot, (anyHigh & Sampler.UNKNOWN) != 0, least < leastMargin);
      out.accept(pixel);
    }
  }

  int unfinished() {
    return starts.size();
  }

  /** The least of any pixel's; infinite if none is known. */
  double margin() {
    return margin;
  }
}
