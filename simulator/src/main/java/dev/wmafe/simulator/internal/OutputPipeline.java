package dev.wmafe.simulator.internal;

import java.util.ArrayDeque;

/** Converted pixels on their way to the bus. Its only time is the count of MCLK edges. */
final class OutputPipeline {
  private static final long GARBAGE_SEED = 0x6A2B_A6E5L;

  private record Entry(long firstEdge, long endEdge, PixelBus pixel) {}

  private final ArrayDeque<Entry> entries = new ArrayDeque<>();

  void add(long edgeNow, long firstEdge, PixelBus pixel) {
    dropEnded(edgeNow);
    // A pixel of a shorter latency overtakes those before it.
    while (!entries.isEmpty() && entries.getLast().endEdge() > firstEdge) {
      entries.removeLast();
    }
    entries.add(new Entry(firstEdge, firstEdge + 2L * pixel.timing().mclkPerPixel(), pixel));
  }

  /** The word of the slot that began at this edge, which is garbage where no pixel is due. */
  int wordAt(long edge) {
    dropEnded(edge);
    Entry due = entries.peek();
    if (due == null || due.firstEdge() > edge) {
      return (int) SplitMix.at(GARBAGE_SEED, edge);
    }
    return due.pixel().slot((int) (edge - due.firstEdge()) * due.pixel().slotsPerPeriod() / 2);
  }

  void clear() {
    entries.clear();
  }

  private void dropEnded(long edge) {
    while (!entries.isEmpty() && entries.getFirst().endEdge() <= edge) {
      entries.removeFirst();
    }
  }
}
