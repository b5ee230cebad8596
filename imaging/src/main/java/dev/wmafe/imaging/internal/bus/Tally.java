package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.Confidence;
import dev.wmafe.imaging.DecodeListener;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.OutputTiming;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.text.Quantity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Passes samples on as codes, and keeps what is learned of the capture on the way. */
public final class Tally {
  private static final int MOST_SLIPS = 1000;
  private static final int SLIPS_IN_WORDS = 10;
  private static final int DOUBTS_IN_WORDS = 10;
  private static final int FEWEST_TO_JUDGE = 64;

  /** So many different levels do not agree in a lower bit by chance. */
  private static final int TELLING_LEVELS = 16;

  private final BusFormat bus;
  private final PixelSink sink;
  private final DecodeListener listener;
  private final List<String> warnings = new ArrayList<>();
  private final List<Decoded.Slip> slips = new ArrayList<>();
  private final boolean[] highBytesSeen = new boolean[1 << Byte.SIZE];
  private Optional<Decoded.Alignment> alignment = Optional.empty();
  private boolean stream;
  private long slipCount;
  private long doubtCount;
  private long pixels;
  private long overRange;
  private int everHigh;
  private int alwaysHigh = 0xFFFF;

  public Tally(BusFormat bus, PixelSink sink, DecodeListener listener) {
    this.listener = listener;
    this.bus = bus;
    this.sink = sink;
  }

  /** For a stream, whose listener hears of gaps, and which ends wherever its reader stops. */
  public static Tally ofAStream(BusFormat bus, PixelSink sink, DecodeListener listener) {
    Tally tally = new Tally(bus, sink, listener);
    tally.stream = true;
    return tally;
  }

  boolean isOfAStream() {
    return stream;
  }

  public long pixels() {
    return pixels;
  }

  /** Changes the array. */
  void accept(int[] samples, int count) {
    int length = count * bus.columns;
    int high = everHigh;
    int always = alwaysHigh;
    for (int i = 0; i < length; i++) {
      high |= samples[i];
      always &= samples[i];
    }
    everHigh = high;
    alwaysHigh = always;
    for (int i = 0; bus.tagged && i < length; i++) {
      overRange += samples[i] & 1;
      samples[i] >>= 4;
    }
    for (int i = 0; bus.highByteOnly && i < length; i++) {
      highBytesSeen[samples[i]] = true;
      samples[i] <<= Byte.SIZE;
    }
    pixels += count;
    if (count > 0) {
      sink.accept(samples, length, bus.columns);
    }
  }

  void timed(OutputTiming timing) {
    listener.timing(timing);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  void cutShort(String warning) {
    if (!stream) {
      warn(warning);
    }
  }

  /** A stream's reader words these from the alignment and the overruns. */
  void doubtOfAFile(String warning) {
    if (!stream) {
      doubt(warning);
    }
  }

  /** After an overrun the first alignment stands, but is no surer than any later one. */
  void aligned(Decoded.Alignment found) {
    Decoded.Alignment first = alignment.orElse(found);
    alignment =
        Optional.of(
            new Decoded.Alignment(
                first.layout(),
                first.bytesPerPixel(),
                first.start(),
                Collections.min(List.of(first.words(), found.words())),
                Collections.min(List.of(first.colours(), found.colours()))));
  }

  /** The next pixel stands in for a damaged one. {@code remark} is empty, or further sentences. */
  void slipped(long offset, double bytesLost, String remark) {
    if (++slipCount <= MOST_SLIPS) {
      slips.add(new Decoded.Slip(offset, pixels, bytesLost));
    }
    if (slipCount <= SLIPS_IN_WORDS && !stream) {
      double amount = Math.abs(bytesLost);
      String what =
          amount == 1
              ? "A byte was"
              : amount == 0.5 ? "A nibble was" : Quantity.plain(amount, 3) + " bytes were";
      warn(
          what
              + (bytesLost > 0 ? " lost" : " gained")
              + " near byte "
              + offset
              + ". Pixel "
              + pixels
              + " repeats the one before, and the rest are realigned."
              + (remark.isEmpty() ? "" : " " + remark)
              + (slipCount == 1 && isGuessed()
                  ? " Or else nothing was lost, and the alignment was guessed wrongly until there."
                  : ""));
    }
    listener.gap(offset, pixels, bytesLost);
  }

  private boolean isGuessed() {
    return alignment.filter(found -> found.words() == Confidence.GUESS).isPresent();
  }

  void overran(long offset) {
    doubtOfAFile(
        "The source lost data after byte "
            + offset
            + ". From pixel "
            + pixels
            + " on, the place in the line is not known.");
    listener.overrun(offset, pixels);
  }

  /** A warning of a kind that a long capture could give without end. */
  void doubt(String warning) {
    if (++doubtCount <= DOUBTS_IN_WORDS) {
      warn(warning);
    }
  }

  public Decoded result() {
    List<String> all = new ArrayList<>(warnings);
    if (slipCount > SLIPS_IN_WORDS && !stream) {
      all.add("There are " + slipCount + " such slips in all. The FIFO may be overflowing.");
    }
    if (doubtCount > DOUBTS_IN_WORDS) {
      all.add("There are " + doubtCount + " such doubts in all.");
    }
    Map<String, Boolean> stuck = stuckLines();
    if (stuck.size() == bus.pinCount()) {
      all.add(
          "No bus line ever changes. Check "
              + bus.setup.field(Role.ENABLE)
              + ", OEB, MCLK and the probes; or every pixel is clipped.");
    } else {
      stuck.forEach(
          (line, high) ->
              all.add(line + " is stuck " + (high ? "high" : "low") + ". Check its wire."));
    }
    return new Decoded(pixels, bus.columns, alignment, slips, stuck, overRange, all);
  }

  /** A line is judged only if the data is lively enough that it should have moved. */
  private Map<String, Boolean> stuckLines() {
    int moved = everHigh & ~alwaysHigh;
    int width = bus.pinCount();
    Map<String, Boolean> stuck = new TreeMap<>();
    for (int line = 0; line < width && pixels * bus.columns >= FEWEST_TO_JUDGE; line++) {
      int bits = (bus.highByteOnly ? 1 : width == 8 ? 0x0101 : 0x1111) << line;
      int lowestBit = bus.tagged && line < 4 ? line + 8 : line;
      // Noise alone can carry into high bits, but then it moves every bit below them too.
      boolean shouldMove =
          bus.highByteOnly
              ? shouldMoveInHighByte(line, moved)
              : moved == 0 || Integer.bitCount(moved >> lowestBit) >= 2;
      if (shouldMove && ((everHigh & bits) == 0 || (alwaysHigh & bits) == bits)) {
        stuck.put("OP" + (bus.firstPin + line), (alwaysHigh & bits) == bits);
      }
    }
    return stuck;
  }

  /** Noise seldom reaches a high byte, so a flat field or a few grey steps leave lines at rest. */
  private boolean shouldMoveInHighByte(int line, int moved) {
    if (moved == 0) {
      return everHigh == 0 || everHigh == 0xFF;
    }
    long levels =
        IntStream.range(0, highBytesSeen.length)
            .filter(value -> highBytesSeen[value])
            .map(value -> value >> (line + 1))
            .distinct()
            .count();
    return levels >= TELLING_LEVELS && Integer.bitCount(~moved & 0xF) == 1;
  }
}
