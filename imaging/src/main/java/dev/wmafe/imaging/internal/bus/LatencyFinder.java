package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.Confidence;
import dev.wmafe.shared.text.Quantity;
import dev.wmafe.shared.text.Term;
import java.util.List;

/** Holds the latency of a logic capture against its data. */
final class LatencyFinder {
  private final BusFormat bus;
  private final Tally tally;

  LatencyFinder(BusFormat bus, Tally tally) {
    this.bus = bus;
    this.tally = tally;
  }

  /**
   * In half periods: the datasheet's latency where it has one; otherwise the nearest to it that
   * fits the slots, which were read at the usual latency.
   */
  int latency(int ratio, byte[] slots) {
    int nominal = bus.latency(ratio);
    Framing framing = bus.slots(ratio, 0);
    int usual = bus.repeatedSlots(ratio);
    Aligner.Found found =
        ratio > 64 ? null : new Aligner(slots, slots.length).find(List.of(framing), 2 * usual);
    int choices = framing.blindShift() / 2;
    int shift =
        found == null
            ? 0
            : Math.floorMod(found.phase() / 2 - usual + (choices - 1) / 2, choices)
                - (choices - 1) / 2;
    int fitted = nominal + shift * bus.halvesPerSlot();
    Confidence confidence = found == null ? Confidence.GUESS : found.confidence();
    if (!bus.knowsLatency(ratio)) {
      tally.warn(
          "The "
              + bus.setup.chip()
              + "'s latency is not known. "
              + (confidence == Confidence.GUESS
                  ? "The data does not show it, so " + periods(fitted) + " MCLK periods is a guess."
                  : "The data fits "
                      + periods(fitted)
                      + " MCLK periods, give or take whole pixels.")
              + " "
              + Term.LATENCY
              + " sets it.");
      return fitted;
    }
    if (shift != 0 && confidence == Confidence.SURE) {
      tally.warn(
          "The profile gives a latency of "
              + periods(nominal)
              + " MCLK periods, but the data fits "
              + periods(fitted)
              + " far better. Check DEL, or give "
              + Term.LATENCY
              + " "
              + periods(fitted)
              + ".");
    } else if (shift == 0 && framing.blindShift() < framing.period) {
      checkColours(framing, slots);
    }
    return nominal;
  }

  /** Each step of DEL is one sample, which at 6:1 shows only in the order of the colours. */
  private void checkColours(Framing framing, byte[] slots) {
    int[] samples = new int[3 * framing.pixels(0, 2 * slots.length)];
    framing.read(slots, 0, samples.length / 3, samples);
    ColourOrder order = ColourOrder.of(samples);
    if (order.firstRed() != 0) {
      tally.warn(
          "Edges in the picture suggest that the colours are rotated, with red in the "
              + (order.firstRed() == 1 ? "green" : "blue")
              + " column. Check DEL, or give "
              + Term.LATENCY
              + ".");
    }
  }

  static String periods(int halves) {
    return Quantity.plain(halves / 2.0, 6);
  }
}
