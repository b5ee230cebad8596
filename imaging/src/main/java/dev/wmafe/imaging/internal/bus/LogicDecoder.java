package dev.wmafe.imaging.internal.bus;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.Confidence;
import dev.wmafe.imaging.internal.files.LogicFile;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import dev.wmafe.shared.text.Term;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;

/** Decodes a logic capture: first its start, to learn the ratio and latency, and then all of it. */
public final class LogicDecoder {
  private static final int HEAD_PIXELS = 2048;
  private static final int LONGEST_RATIO = 2048;

  /** Half periods kept, which covers a pixel at the longest ratio and any latency. */
  private static final int RING = 1 << 14;

  private static final int BLOCK = 4096;

  private final LogicFile file;
  private final BusFormat bus;
  private final Tally tally;
  private final int halvesPerSlot;

  public LogicDecoder(LogicFile file, BusFormat bus, Tally tally) {
    this.file = file;
    this.bus = bus;
    this.tally = tally;
    halvesPerSlot = bus.nibbles ? 1 : 2;
  }

  /** {@code given} is the latency in half periods, from the user. */
  public void run(OptionalInt expectedRatio, OptionalInt given, DoubleConsumer progress)
      throws IOException {
    int ratio = ratio(expectedRatio);
    int latency = given.isPresent() ? given.getAsInt() : latency(ratio);
    Framing framing = bus.slots(ratio, 0);
    int skipped = bus.repeatedSlots(ratio);
    int[] samples = new int[3 * BLOCK];
    int[] count = {0};
    Irregularities irregular = new Irregularities(ratio);
    int unfinished =
        windows(
            latency + skipped * halvesPerSlot,
            (framing.span + 1) / 2,
            progress,
            irregular,
            slots -> {
              for (int column = 0; column < bus.columns; column++) {
                samples[count[0] * bus.columns + column] = framing.sample(slots, 0, column);
              }
              if (++count[0] == BLOCK) {
                tally.accept(samples, BLOCK);
                count[0] = 0;
              }
              return true;
            });
    tally.accept(samples, count[0]);
    irregular.warnings().forEach(tally::warn);
    if (unfinished > 0) {
      tally.warn(
          "The capture ends before its last "
              + Numbers.count(unfinished, "pixel")
              + " came out of the chip.");
    }
  }

  /**
   * Gives each pixel's slots to a consumer while it wants more. Returns how many never finished.
   */
  private int windows(
      int latency,
      int slotCount,
      DoubleConsumer progress,
      Irregularities irregular,
      Predicate<byte[]> consumer)
      throws IOException {
    short[] ring = new short[RING];
    byte[] slots = new byte[slotCount];
    Deque<Long> starts = new ArrayDeque<>();
    long[] halves = {0};
    Sampler.HalfPeriods collector =
        (value, startsPixel) -> {
          ring[(int) (halves[0]++ % RING)] = (short) value;
          if (startsPixel) {
            starts.add(halves[0] + latency);
          }
          if (starts.isEmpty()
              || halves[0] < starts.getFirst() + (long) slotCount * halvesPerSlot) {
            return true;
          }
          long start = starts.removeFirst();
          int anyHigh = 0;
          for (int slot = 0; slot < slotCount; slot++) {
            short held = ring[(int) ((start + (slot + 1L) * halvesPerSlot - 1) % RING)];
            slots[slot] = (byte) held;
            anyHigh |= held;
          }
          irregular.pixel(start, (anyHigh << 2 & LogicFile.UNKNOWN) != 0);
          return consumer.test(slots);
        };
    file.read(Sampler.channels(bus), new Sampler(bus, collector), progress);
    return starts.size();
  }

  /** The commonest spacing of VSMP, which may pause between lines. */
  private int ratio(OptionalInt expected) throws IOException {
    Map<Long, Integer> spacings = new TreeMap<>();
    long[] halves = {0};
    List<Long> pulses = new ArrayList<>();
    Sampler.HalfPeriods counter =
        (value, startsPixel) -> {
          halves[0]++;
          if (startsPixel) {
            pulses.add(halves[0]);
          }
          return pulses.size() < HEAD_PIXELS;
        };
    file.read(Sampler.channels(bus), new Sampler(bus, counter), done -> {});
    if (pulses.isEmpty() || (pulses.size() == 1 && expected.isEmpty())) {
      throw AfeException.invalid(
          file
              + ": "
              + (halves[0] == 0 ? "MCLK never changes" : "VSMP shows no pixels")
              + ". Check the probes and "
              + Term.CHANNELS
              + ", and sample at four times MCLK or more.");
    }
    for (int i = 1; i < pulses.size(); i++) {
      spacings.merge((pulses.get(i) - pulses.get(i - 1)) / 2, 1, Integer::sum);
    }
    long ratio =
        spacings.isEmpty()
            ? expected.getAsInt()
            : Collections.max(spacings.entrySet(), Map.Entry.comparingByValue()).getKey();
    if (ratio > LONGEST_RATIO || !bus.runsAt((int) ratio)) {
      throw AfeException.invalid(
          file
              + ": VSMP comes every "
              + ratio
              + " MCLK periods, and the "
              + bus.setup.chip()
              + " has no such mode for "
              + Numbers.count(bus.columns, "colour")
              + " a pixel. Check the profile, and sample at four times MCLK or more.");
    }
    if (expected.orElse((int) ratio) != ratio) {
      tally.warn(
          "The capture has "
              + ratio
              + " MCLK periods a pixel, and the profile "
              + expected.getAsInt()
              + ". Going by the capture.");
    }
    return (int) ratio;
  }

  /** The datasheet's latency where it has one; otherwise the nearest to it that fits the data. */
  private int latency(int ratio) throws IOException {
    int nominal = bus.latency(ratio);
    Framing framing = bus.slots(ratio, 0);
    int slotCount = framing.period / 2;
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    windows(
        nominal,
        slotCount,
        done -> {},
        new Irregularities(ratio),
        slots -> {
          head.writeBytes(slots);
          return head.size() < HEAD_PIXELS * 12;
        });
    int usual = bus.repeatedSlots(ratio);
    Aligner.Found found =
        ratio > 64
            ? null
            : new Aligner(head.toByteArray(), head.size()).find(List.of(framing), 2 * usual);
    int choices = framing.blindShift() / 2;
    int shift =
        found == null
            ? 0
            : Math.floorMod(found.phase() / 2 - usual + (choices - 1) / 2, choices)
                - (choices - 1) / 2;
    int fitted = nominal + shift * halvesPerSlot;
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
      checkColours(framing, head.toByteArray());
    }
    return nominal;
  }

  /** Each step of DEL is one sample, which at 6:1 shows only in the order of the colours. */
  private void checkColours(Framing framing, byte[] head) {
    int[] samples = new int[3 * framing.pixels(0, 2 * head.length)];
    framing.read(head, 0, samples.length / 3, samples);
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

  private static String periods(int halves) {
    return Quantity.plain(halves / 2.0, 6);
  }
}
