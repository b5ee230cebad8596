package dev.wmafe.imaging.internal.bus;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.Confidence;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.RawLayout;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes raw bytes as they stream past, a block at a time. */
public final class RawDecoder {
  private static final int BUFFER = 1 << 20;
  private static final int HEAD = 1 << 14;
  private static final int BLOCK = 1024;

  /** Pixels kept on each side of a block, for the readings that start earlier or later. */
  private static final int MARGIN = 3;

  /** How other formats begin: zip, gzip, PNG, NumPy and VCD. */
  private static final Pattern NOT_RAW =
      Pattern.compile(
          "PK\3\4|\u001F\u008B\b|\u0089PNG|\u0093NUMPY|\\s*\\$(date|version|timescale|comment|scope)\\s");

  private final String name;
  private final InputStream in;
  private final BusFormat bus;
  private final Tally tally;
  private final byte[] data = new byte[BUFFER];
  private final int[] samples = new int[3 * (BLOCK + SlipFinder.PROOF)];
  private final int[] lastPixel = new int[3];
  private int length;
  private int place;
  private long discarded;
  private boolean ended;

  public RawDecoder(String name, InputStream in, BusFormat bus, Tally tally) {
    this.name = name;
    this.in = in;
    this.bus = bus;
    this.tally = tally;
  }

  /** With a start in bytes, the alignment is taken on trust and never changed. */
  public void run(Optional<RawLayout> layout, OptionalInt ratio, OptionalInt start)
      throws IOException {
    in.skipNBytes(start.orElse(0));
    discarded = start.orElse(0);
    fill(0);
    if (NOT_RAW
        .matcher(new String(data, 0, Math.min(length, 32), StandardCharsets.ISO_8859_1))
        .lookingAt()) {
      throw AfeException.invalid(
          name
              + " is not raw bytes. If it is a logic capture, unpack it, or end its name in .vcd or"
              + " .sr.");
    }
    Framing framing =
        align(
            bus.framings(ratio.stream().filter(bus::runsAt).findAny()).stream()
                .filter(each -> layout.orElse(each.layout) == each.layout)
                .toList(),
            start);
    SlipFinder slips = new SlipFinder(framing);
    // Zeros before the first pixel give it the same margin as any other.
    int margin = MARGIN * framing.period;
    byte[] head = Arrays.copyOf(data, length);
    System.arraycopy(head, 0, data, margin / 2, length);
    Arrays.fill(data, 0, margin / 2, (byte) 0);
    length += margin / 2;
    place += margin;
    discarded -= margin / 2;
    while (step(framing, start.isPresent() ? null : slips)) {
      if (!ended && framing.pixels(place, 2 * length) < BLOCK + SlipFinder.PROOF + MARGIN) {
        fill((place - margin) / 2);
      }
    }
    int left = length - (place + 1) / 2;
    if (left > 0 && bus.repeatedSlots(framing.period / (bus.nibbles ? 4 : 2)) < left) {
      tally.warn(
          "The capture ends part-way through a pixel, so its last "
              + Numbers.count(left, "byte")
              + " cannot be used.");
    }
  }

  /** Drops bytes from the front and reads more. The first fill leaves room for a margin. */
  private void fill(int drop) throws IOException {
    int capacity = length == 0 ? BUFFER / 2 : BUFFER;
    System.arraycopy(data, drop, data, 0, length - drop);
    length -= drop;
    place -= 2 * drop;
    discarded += drop;
    length += in.readNBytes(data, length, capacity - length);
    ended = length < capacity;
  }

  private Framing align(List<Framing> framings, OptionalInt start) {
    Aligner.Found found = new Aligner(data, Math.min(length, HEAD)).find(framings, 0);
    if (found.confidence() == Confidence.GUESS && length > HEAD) {
      found = new Aligner(data, length).find(framings, 0);
    }
    Framing framing = found.framing();
    Confidence words =
        start.isPresent() && framings.stream().map(each -> each.layout).distinct().count() == 1
            ? Confidence.GIVEN
            : found.confidence();
    Confidence colours = bus.columns == 1 || start.isPresent() ? Confidence.GIVEN : words;
    place = start.isPresent() ? 0 : found.phase();
    if (start.isEmpty() && framing.blindShift() < framing.period) {
      // Edges can be rare, so look for them for as far as this alignment holds.
      Aligner.Found further = new Aligner(data, length).find(List.of(framing), place);
      int steadyUntil = further.phase() == place ? further.steadyUntil() : found.steadyUntil();
      int[] head = new int[3 * framing.pixels(place, steadyUntil)];
      framing.read(data, place, head.length / 3, head);
      ColourOrder order = ColourOrder.of(head);
      place += order.firstRed() * framing.blindShift();
      colours = order.confidence();
    }
    tally.aligned(
        new Decoded.Alignment(
            framing.layout, framing.period / 2, discarded + place / 2.0, words, colours));
    if (words == Confidence.GUESS) {
      tally.warn(
          "The data does not show its alignment. If the pixels look wrong, give "
              + Term.LAYOUT
              + " and"
              + " "
              + Term.START
              + ".");
    } else if (colours == Confidence.GUESS) {
      tally.warn(
          "No edges show which colour is which, so the first whole sample is taken to be red. If it"
              + " is not, give "
              + Term.START
              + ".");
    }
    return framing;
  }

  /** Puts out the next block, or the part of it before a slip. Returns false at the end. */
  private boolean step(Framing framing, @Nullable SlipFinder slips) {
    int available = framing.pixels(place, 2 * length);
    int judged = Math.min(BLOCK, available - MARGIN);
    Optional<SlipFinder.Slip> slip =
        slips == null || judged < SlipFinder.PROBE
            ? Optional.empty()
            : slips.find(data, place, judged, available - MARGIN);
    if (slip.isPresent()) {
      emit(framing, slip.get().pixel());
      tally.slipped(discarded + place / 2, slip.get().lost() / 2.0);
      System.arraycopy(lastPixel, 0, samples, 0, bus.columns);
      tally.accept(samples, 1);
      place += framing.period - slip.get().lost();
      return true;
    }
    // The probed pixels are held back, since a slip among them may show only in the next probe.
    boolean last = ended && available <= BLOCK + MARGIN;
    emit(framing, last ? available : judged - SlipFinder.PROBE);
    return !last;
  }

  private void emit(Framing framing, int pixels) {
    if (pixels > 0) {
      framing.read(data, place, pixels, samples);
      System.arraycopy(samples, (pixels - 1) * bus.columns, lastPixel, 0, bus.columns);
      tally.accept(samples, pixels);
      place += pixels * framing.period;
    }
  }
}
