package dev.wmafe.imaging.internal.bus;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.Confidence;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.RawLayout;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Decodes raw bytes that are pushed into it. The result does not depend on how they are cut into
 * buffers. The first pixels come out once half a MiB has shown the alignment, or at the end.
 */
public final class RawDecoder {
  private static final int OPENING = 1 << 19;
  private static final int HEAD = 1 << 14;
  private static final int BLOCK = 1024;

  /** Pixels kept on each side of a block, for the readings that start earlier or later. */
  private static final int MARGIN = 3;

  private static final int NEEDED = BLOCK + SlipFinder.PROOF + MARGIN;

  /** Bytes in one alignment: from the start or an overrun, to the next or the end. */
  private record Stretch(Framing framing, ColourKeeper colours, @Nullable SlipFinder slips) {}

  private final String name;
  private final BusFormat bus;
  private final Tally tally;
  private final byte[] data = new byte[OPENING + HEAD];
  private List<Framing> framings;
  private OptionalInt start;
  private Optional<Levels> lastLevels = Optional.empty();
  private @Nullable Stretch stretch;
  private long received;
  private int length;
  private int place;
  private boolean finished;

  /**
   * With a start in bytes, a file's alignment is taken on trust. A stream is still watched for
   * slips.
   */
  public RawDecoder(
      String name,
      BusFormat bus,
      Tally tally,
      Optional<RawLayout> layout,
      OptionalInt ratio,
      OptionalInt start) {
    this.name = name;
    this.bus = bus;
    this.tally = tally;
    this.start = start;
    framings =
        bus.framings(ratio.stream().filter(bus::runsAt).findAny()).stream()
            .filter(each -> layout.orElse(each.layout) == each.layout)
            .toList();
  }

  /** Takes all that remains of a buffer, which the caller may then use again. */
  public void accept(ByteBuffer bytes) {
    requireOpen();
    int skipped = (int) Math.max(0, Math.min(bytes.remaining(), start.orElse(0) - received));
    bytes.position(bytes.position() + skipped);
    received += skipped;
    while (bytes.hasRemaining()) {
      int count = Math.min(bytes.remaining(), (stretch == null ? OPENING : data.length) - length);
      bytes.get(data, length, count);
      length += count;
      received += count;
      if (stretch == null && length == OPENING) {
        stretch = align();
      }
      if (stretch != null) {
        drain(stretch);
      }
    }
  }

  /** Says that the source lost an unknown amount between the bytes so far and the next. */
  public void overrun() {
    requireOpen();
    flush();
    tally.overran(received);
    start = OptionalInt.empty();
  }

  /** Puts out all that is held back. Nothing may follow. */
  public void finish() {
    requireOpen();
    finished = true;
    if (start.isPresent() && start.getAsInt() >= received) {
      throw AfeException.invalid(
          Term.START + " is past the end of " + name + ", which has " + received + " bytes.");
    }
    int left = flush();
    if (left > 0) {
      tally.cutShort(
          "The capture ends part-way through a pixel, so its last "
              + Numbers.count(left, "byte")
              + " cannot be used.");
    }
  }

  private void requireOpen() {
    if (finished) {
      throw new IllegalStateException(name + " has been finished already");
    }
  }

  private void drain(Stretch open) {
    while (open.framing.pixels(place, 2 * length) >= NEEDED) {
      step(open, NEEDED);
    }
    int used = (place - MARGIN * open.framing.period) / 2;
    if (used > 0) {
      System.arraycopy(data, used, data, 0, length - used);
      length -= used;
      place -= 2 * used;
    }
  }

  /** Ends the stretch. Returns how many bytes of an unfinished pixel were left. */
  private int flush() {
    if (stretch == null && length == 0) {
      return 0;
    }
    Stretch open = stretch == null ? align() : stretch;
    drain(open);
    // What is left of earlier buffers must not be read as the pixel after the last.
    Arrays.fill(data, length, Math.min(data.length, length + HEAD), (byte) 0);
    boolean more = true;
    while (more) {
      more = step(open, open.framing.pixels(place, 2 * length));
    }
    place += open.colours.finish(data, place, 2 * length);
    lastLevels = open.colours.lastLevels();
    int left = length - (place + 1) / 2;
    stretch = null;
    length = 0;
    return bus.repeatedSlots(open.framing) < left ? left : 0;
  }

  private Stretch align() {
    Aligner.Found found = new Aligner(data, Math.min(length, HEAD)).find(framings, 0);
    if (found.confidence() == Confidence.GUESS && length > HEAD) {
      found = new Aligner(data, length).find(framings, 0);
    }
    Framing framing = found.framing();
    Confidence words =
        start.isPresent() && isLayoutSettled() ? Confidence.GIVEN : found.confidence();
    Confidence colours = bus.columns == 1 || start.isPresent() ? Confidence.GIVEN : words;
    place = start.isPresent() ? 0 : found.phase();
    if (start.isEmpty() && framing.blindShift() < framing.period) {
      ColourOrder order = colourOrder(found);
      place += order.firstRed() * framing.blindShift();
      colours = Collections.min(List.of(order.confidence(), words));
    }
    long first = 2 * (received - length) + place;
    tally.aligned(
        new Decoded.Alignment(framing.layout, framing.period / 2, first / 2.0, words, colours));
    warnOfGuesses(words, colours);
    if (words != Confidence.GUESS) {
      framings = List.of(framing);
    }
    // Zeros before the first pixel give it the same margin as any other.
    int margin = MARGIN * framing.period / 2;
    System.arraycopy(data, 0, data, margin, length);
    Arrays.fill(data, 0, margin, (byte) 0);
    length += margin;
    place += 2 * margin;
    return new Stretch(
        framing,
        new ColourKeeper(framing, tally, first, colours != Confidence.GUESS, start.isEmpty()),
        start.isPresent() && !tally.isOfAStream() ? null : new SlipFinder(framing));
  }

  /** High bytes alone may not show how many slots a pixel has, even if the layout is given. */
  private boolean isLayoutSettled() {
    return bus.highByteOnly
        ? framings.size() == 1
        : framings.stream().map(each -> each.layout).distinct().count() == 1;
  }

  private ColourOrder colourOrder(Aligner.Found found) {
    Framing framing = found.framing();
    ColourOrder early =
        ColourOrder.atStart(bus.columns, samplesUntil(framing, found.steadyUntil()));
    if (early.confidence() == Confidence.SURE) {
      return early;
    }
    // Edges can be rare, so look for them for as far as this alignment holds.
    Aligner.Found further = new Aligner(data, length).find(List.of(framing), place);
    int steadyUntil = further.phase() == place ? further.steadyUntil() : found.steadyUntil();
    int[] head = samplesUntil(framing, steadyUntil);
    ColourOrder order = ColourOrder.atStart(bus.columns, head);
    return order.confidence() == Confidence.GUESS && lastLevels.isPresent()
        ? ColourOrder.following(bus.columns, lastLevels.get(), head)
        : order;
  }

  private int[] samplesUntil(Framing framing, int end) {
    int[] samples = new int[bus.columns * framing.pixels(place, end)];
    framing.read(data, place, samples.length / bus.columns, samples);
    return samples;
  }

  private void warnOfGuesses(Confidence words, Confidence colours) {
    if (words == Confidence.GUESS) {
      tally.doubtOfAFile(
          "The data does not show its alignment. If the pixels look wrong, give "
              + Term.LAYOUT
              + " and "
              + Term.START
              + ".");
    } else if (colours == Confidence.GUESS) {
      tally.doubtOfAFile(
          "No edges show which colour is which, so the first whole sample is taken to be red. If it"
              + " is not, give "
              + Term.START
              + ".");
    }
  }

  /** Puts out the next block, or the part of it before a slip. Returns false at the end. */
  private boolean step(Stretch open, int available) {
    int judged = Math.min(BLOCK, available - MARGIN);
    Optional<SlipFinder.Slip> slip =
        open.slips == null || judged < SlipFinder.PROBE
            ? Optional.empty()
            : open.slips.find(data, place, judged, available - MARGIN);
    if (slip.isPresent()) {
      emit(open, slip.get().pixel());
      open.colours.slipped(slip.get().lost());
      place += open.framing.period - slip.get().lost();
      return true;
    }
    // The probed pixels are held back, since a slip among them may show only in the next probe.
    boolean last = available <= BLOCK + MARGIN;
    emit(open, last ? available : judged - SlipFinder.PROBE);
    return !last;
  }

  private void emit(Stretch open, int pixels) {
    for (int left = pixels; left > 0; left -= BLOCK) {
      int count = Math.min(BLOCK, left);
      open.colours.accept(data, place, count);
      place += count * open.framing.period;
    }
  }
}
