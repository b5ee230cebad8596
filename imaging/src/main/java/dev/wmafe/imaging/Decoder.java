package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Snapshot;
import dev.wmafe.imaging.internal.bus.BusFormat;
import dev.wmafe.imaging.internal.bus.LogicDecoder;
import dev.wmafe.imaging.internal.bus.RawDecoder;
import dev.wmafe.imaging.internal.bus.Tally;
import dev.wmafe.imaging.internal.files.LogicFile;
import dev.wmafe.imaging.internal.files.PixelFile;
import dev.wmafe.imaging.internal.files.Rows;
import dev.wmafe.imaging.shared.FileKind;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Turns a capture of the pixel bus into pixels, in one pass and constant memory. A capture is a
 * logic analyser's file or raw bytes. Other text, pictures and archives are refused, and so is a
 * state whose bus is off or undefined. High bytes alone give 16-bit codes with a low byte of 0.
 * Immutable: each {@code with} method returns a new decoder.
 */
public final class Decoder {
  private static final int WIDEST = 1 << 20;
  private static final int LONGEST_LATENCY = 4000;
  private static final int READ_SIZE = 1 << 16;

  private final Snapshot<?> state;
  private final Clocks clocks;
  private Map<String, String> channels = Map.of();
  private Optional<RawLayout> layout = Optional.empty();
  private OptionalInt start = OptionalInt.empty();
  private OptionalInt latency = OptionalInt.empty();
  private long skip;
  private int width;
  private boolean merge;
  private DecodeListener events = new DecodeListener() {};
  private DoubleConsumer progress = done -> {};

  private Decoder(Snapshot<?> state, Clocks clocks) {
    this.state = state;
    this.clocks = clocks;
  }

  /** A decoder for a chip in this state. Known clocks narrow the search in raw bytes. */
  public static Decoder of(Snapshot<?> state, Clocks clocks) {
    return new Decoder(state, clocks);
  }

  /** Whether a file is a capture of the bus, and not pixels that are decoded already. */
  public static boolean isCapture(Path file, Map<String, String> channels) {
    try (Input input = Input.open(file)) {
      return LogicFile.of(input, channels).isPresent() || FileKind.of(input) == FileKind.BYTES;
    }
  }

  /** The capture's own names for any of MCLK, VSMP and OP0 to OP7. */
  public Decoder withChannels(Map<String, String> names) {
    return changed(copy -> copy.channels = Map.copyOf(names));
  }

  /** Says how raw bytes are laid out, which is otherwise found from the data. */
  public Decoder withLayout(RawLayout known) {
    return changed(copy -> copy.layout = Optional.of(known));
  }

  /**
   * Says at which byte the first raw pixel starts. Lost bytes are then not looked for, and rotated
   * colours are only warned of.
   */
  public Decoder withStart(int offset) {
    require(offset >= 0, "The start is a byte offset, from 0.");
    return changed(copy -> copy.start = OptionalInt.of(offset));
  }

  /**
   * Overrides the MCLK periods from the edge that sees VSMP to the first word, such as 16.5. On a
   * bus that uses both edges, they count from the first rise after VSMP falls.
   */
  public Decoder withLatency(double periods) {
    require(
        periods >= 0 && periods <= LONGEST_LATENCY && 2 * periods == Math.rint(2 * periods),
        "A latency is a whole or half number of MCLK periods up to "
            + LONGEST_LATENCY
            + ", such as 16.5.");
    return changed(copy -> copy.latency = OptionalInt.of((int) (2 * periods)));
  }

  /** Drops this many pixels, so that the first one put out starts a line. */
  public Decoder withSkip(long pixels) {
    require(pixels >= 0, "The pixels to skip are counted from 0.");
    return changed(copy -> copy.skip = pixels);
  }

  /** Puts out whole lines of this many pixels. */
  public Decoder withWidth(int pixels) {
    require(pixels >= 1 && pixels <= WIDEST, "A line has from 1 to " + WIDEST + " pixels.");
    return changed(copy -> copy.width = pixels);
  }

  /** Joins each red, green and blue line in turn into one in colour. Needs a width. */
  public Decoder withMergedLines() {
    return changed(copy -> copy.merge = true);
  }

  /** Is told the fraction of the capture that has been read, often. */
  public Decoder withProgress(DoubleConsumer listener) {
    return changed(copy -> copy.progress = listener);
  }

  /** Is told what is found besides pixels. */
  public Decoder withListener(DecodeListener listener) {
    return changed(copy -> copy.events = listener);
  }

  private Decoder changed(Consumer<Decoder> change) {
    Decoder copy = new Decoder(state, clocks);
    copy.channels = channels;
    copy.layout = layout;
    copy.start = start;
    copy.latency = latency;
    copy.skip = skip;
    copy.width = width;
    copy.merge = merge;
    copy.events = events;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  /**
   * Writes CSV, NumPy, or 16-bit PNG or TIFF, as the name ends. Pictures need a width, and have a
   * 12-bit chip's codes multiplied by 16, and blue at 0 if the chip converts only red and green.
   * After a failure the file is as it was.
   */
  public Decoded decode(Path capture, Path out) {
    try {
      require(
          !Files.exists(out) || !Files.isSameFile(capture, out),
          out + " is the capture itself, which would be lost. Name another file.");
    } catch (IOException e) {
      throw AtomicFile.failure("read", capture, e);
    }
    return new PixelFile(out, width, Converter.of(state.chip()).bits())
        .write(sink -> decode(capture, sink));
  }

  /** Gives the pixels to a sink. */
  public Decoded decode(Path capture, PixelSink sink) {
    try (Input input = Input.open(capture)) {
      return decode(input, sink);
    }
  }

  /**
   * As {@link #decode(Path, Path)}, from a stream, which is left open. Messages call it {@code
   * name}.
   */
  public Decoded decode(String name, InputStream capture, Path out) {
    return new PixelFile(out, width, Converter.of(state.chip()).bits())
        .write(sink -> decode(name, capture, sink));
  }

  /**
   * As {@link #decode(Path, PixelSink)}, from a stream, which is left open. Messages call it {@code
   * name}.
   */
  public Decoded decode(String name, InputStream capture, PixelSink sink) {
    return decode(Input.of(name, capture), sink);
  }

  private Decoded decode(Input capture, PixelSink sink) {
    require(
        !merge || (width > 0 && !new Setup<>(state).isPixelByPixel()),
        "Merging lines needs " + Term.WIDTH + ", and a chip that converts one colour a line.");
    BusFormat bus = new BusFormat(state);
    Rows rows = new Rows(skip, width, merge, sink, events);
    Tally tally = new Tally(bus, rows, events);
    try {
      read(capture, bus, tally);
    } catch (IOException e) {
      throw capture.failure(e);
    }
    require(
        rows.pixels() > 0,
        capture
            + " holds "
            + Numbers.count(tally.pixels(), "pixel")
            + (tally.pixels() == 0
                ? ". It is empty or cut short."
                : ", which leaves no whole line. Check " + Term.WIDTH + " and " + Term.SKIP + "."));
    Decoded whole = tally.result();
    List<String> warnings = new ArrayList<>(whole.warnings());
    if (rows.leftOver() > 0) {
      warnings.add(
          "The last line has only "
              + Numbers.count(rows.leftOver(), "pixel")
              + ", and is left out.");
    }
    return new Decoded(
        rows.pixels(),
        rows.columns(),
        whole.alignment(),
        whole.slips(),
        whole.stuckLines(),
        whole.overRange(),
        warnings);
  }

  private void read(Input capture, BusFormat bus, Tally tally) throws IOException {
    Optional<LogicFile> logic = LogicFile.of(capture, channels);
    if (logic.isPresent()) {
      require(
          layout.isEmpty() && start.isEmpty(),
          Term.LAYOUT
              + " and "
              + Term.START
              + " are for raw bytes, and "
              + capture
              + " is a logic capture.");
      new LogicDecoder(logic.get(), bus, tally).run(clocks.ratio(), latency, progress);
      return;
    }
    requireBytes(capture);
    require(
        channels.isEmpty() && latency.isEmpty(),
        Term.CHANNELS
            + " and "
            + Term.LATENCY
            + " are for logic captures, and "
            + capture
            + " is read as raw bytes.");
    RawDecoder raw = new RawDecoder(capture.toString(), bus, tally, layout, clocks.ratio(), start);
    try (InputStream in = capture.stream(progress)) {
      byte[] block = new byte[READ_SIZE];
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        raw.accept(ByteBuffer.wrap(block, 0, count));
      }
    }
    raw.finish();
  }

  private void requireBytes(Input capture) {
    FileKind kind = FileKind.of(capture);
    boolean mayBeHighBytes = kind == FileKind.TEXT && new Setup<>(state).isOn(Role.HIGH_BYTE_ONLY);
    if (kind == FileKind.BYTES || (mayBeHighBytes && layout.isPresent())) {
      return;
    }
    String remedy =
        switch (kind) {
          case ZIP -> "Unpack it: it is no sigrok session.";
          case COMPRESSED -> "Unpack it first.";

          case TEXT ->
              "A logic analyser's table needs a header that names its channels. A table of pixels"
                  + " needs no decoding, and a hex dump must be turned back into bytes.";
          default -> "It holds pixels already, which need no decoding.";
        };
    throw AfeException.invalid(
        capture
            + " is "
            + kind.description()
            + ", not raw bytes of the pixel bus. "
            + remedy
            + (mayBeHighBytes
                ? " High bytes can look like text: to read it as those, give " + Term.LAYOUT + "."
                : ""));
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw AfeException.invalid(otherwise);
    }
  }
}
