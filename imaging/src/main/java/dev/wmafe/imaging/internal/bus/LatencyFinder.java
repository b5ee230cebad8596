package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.Confidence;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.text.Quantity;
import dev.wmafe.shared.text.Term;
import java.util.List;
import java.util.OptionalInt;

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
    OptionalInt rival = bus.rivalLatency(ratio);
    int earliest = rival.isPresent() ? choices / 2 : (choices - 1) / 2;
    int shift =
        found == null ? 0 : Math.floorMod(found.phase() / 2 - usual + earliest, choices) - earliest;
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
    if (rival.isPresent()) {
      return settleDispute(nominal, rival.getAsInt(), fitted, confidence);
    }
    if (shift != 0 && confidence == Confidence.SURE) {
      tally.warn(
          "The profile gives a latency of "
              + periods(nominal)
              + " MCLK periods, but the data fits "
              + periods(fitted)
              + " far better. Check "
              + bus.setup.field(Role.EXTRA_LATENCY)
              + ", or give "
              + Term.LATENCY
              + " "
              + periods(fitted)
              + ".");
    } else if (shift == 0 && framing.blindShift() < framing.period) {
      checkColours(framing, slots);
    }
    return nominal;
  }

  private int settleDispute(int nominal, int rival, int fitted, Confidence confidence) {
    // A lone high byte lasts two periods or more, so the later figure reads it in either case.
    if (bus.highByteOnly) {
      return nominal;
    }
    if (confidence != Confidence.SURE || (fitted != nominal && fitted != rival)) {
      tally.warn(
          "The "
              + bus.setup.chip()
              + "'s latency is not known at 3:1 with "
              + bus.setup.describe(Role.EXTRA_LATENCY)
              + ": its datasheet points to both "
              + periods(rival)
              + " and "
              + periods(nominal)
              + " MCLK periods. "
              + (confidence == Confidence.GUESS
                  ? "The data does not show it, so " + periods(fitted) + " is a guess. "
                  : "The data fits " + periods(fitted) + ". ")
              + Term.LATENCY
              + " sets it.");
    }
    return fitted;
  }

  /**
   * Extra latency comes in whole samples. With no spare slots, only the colours' order shows it.
   */
  private void checkColours(Framing framing, byte[] slots) {
    int[] samples = new int[bus.columns * framing.pixels(0, 2 * slots.length)];
    framing.read(slots, 0, samples.length / bus.columns, samples);
    ColourOrder order = ColourOrder.of(bus.columns, samples, 0, samples.length);
    if (order.firstRed() != 0) {
      tally.warn(
          "Edges in the picture suggest that the colours are rotated, with red in the "
              + (order.firstRed() == 1 ? "green" : "blue")
              + " column. Check "
              + bus.setup.field(Role.EXTRA_LATENCY)
              + ", or give "
              + Term.LATENCY
              + ".");
    }
  }

  static String periods(int halves) {
    return Quantity.plain(halves / 2.0, 6);
  }
}
