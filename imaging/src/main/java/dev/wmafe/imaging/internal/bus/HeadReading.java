package dev.wmafe.imaging.internal.bus;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.BitSet;

/** The head of a logic capture as one window reads it: every slot of each pixel. */
final class HeadReading {
  /** What a pixel costs whose spare slots are not as they should be. */
  private static final int ODD_SLOT_BITS = 4;

  /** A clipped picture, whose two bytes are alike, has fewer different bytes than this. */
  private static final int LIVELY_VALUES = 3;

  final Window window;
  final byte[] slots;
  final boolean stable;

  private final Framing framing;
  private final int repeated;

  HeadReading(Head head, BusFormat bus, int ratio, int latency, Window window) {
    this.window = window;
    framing = bus.slots(ratio, 0);
    repeated = bus.repeatedSlots(ratio);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PixelGatherer gatherer =
        new PixelGatherer(bus, ratio, window, framing.period / 2, bytes::writeBytes);
    Sampler sampler = new Sampler(bus, window, latency, gatherer);
    head.replay(sampler);
    sampler.finish(head.time(head.size() - 1), window.slot);
    slots = bytes.toByteArray();
    stable = !gatherer.irregular.isUnstable();
  }

  int pixels() {
    return 2 * slots.length / framing.period;
  }

  /** The bits that this many pixels take to store, which is least for the right reading. */
  double cost(int pixels) {
    if (pixels < 4) {
      return 0;
    }
    return framing.cost(slots, 2 * repeated + framing.period, pixels - 3, true)
        + ODD_SLOT_BITS * (repeated > 0 ? brokenRepeats(pixels) : unlikeSpares(pixels));
  }

  /** The pixels whose first slots do not come twice, as they do at 3:1. */
  private int brokenRepeats(int pixels) {
    int broken = 0;
    for (int pixel = 0; pixel < pixels; pixel++) {
      int first = pixel * framing.period / 2;
      int second = first + repeated;
      broken += Arrays.equals(slots, first, second, slots, second, second + repeated) ? 0 : 1;
    }
    return broken;
  }

  /**
   * How much more often the busiest spare slot changes than the calmest. Spare slots are alike,
   * whether they rest or carry garbage, so one that stands out is part of a sample.
   */
  private int unlikeSpares(int pixels) {
    int length = framing.period / 2;
    int most = 0;
    int least = pixels;
    for (int slot = (framing.span + 1) / 2; slot < length; slot++) {
      int changes = 0;
      for (int at = slot + length; at < pixels * length; at += length) {
        changes += slots[at] == slots[at - length] ? 0 : 1;
      }
      most = Math.max(most, changes);
      least = Math.min(least, changes);
    }
    return Math.max(0, most - least);
  }

  /** Whether lively outputs keep their value through every second slot. */
  boolean skipsAlternateSlots() {
    int[] changes = new int[2];
    BitSet values = new BitSet();
    for (int at = 1; at < slots.length; at++) {
      changes[at % 2] += slots[at] == slots[at - 1] ? 0 : 1;
      values.set(slots[at] & 0xFF);
    }
    return values.cardinality() >= LIVELY_VALUES
        && 50 * Math.min(changes[0], changes[1]) < Math.max(changes[0], changes[1]);
  }

  /** Whether the first pixel is like the second, as it is not if it was read too early. */
  boolean startsEvenly() {
    int length = framing.period / 2;
    return pixels() > 1 && Arrays.equals(slots, 0, length, slots, length, 2 * length);
  }
}
