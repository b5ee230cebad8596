package dev.wmafe.imaging.shared;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.Confidence;
import dev.wmafe.imaging.DecodeListener;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.RawLayout;
import dev.wmafe.imaging.internal.bus.BusFormat;
import dev.wmafe.imaging.internal.bus.LogicStream;
import dev.wmafe.imaging.internal.bus.RawDecoder;
import dev.wmafe.imaging.internal.bus.Tally;
import dev.wmafe.imaging.internal.files.Rows;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Numbers;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** The decoders of files, for data that is pushed in as it comes, and cut into lines. */
public final class LineDecoder implements DecodeListener {
  public static final int USUAL_PIXELS = 1024;

  /** Takes a stream's bytes, cut anywhere. */
  public interface Bytes {
    void accept(byte[] bytes, int length);

    /** An unknown amount is missing before the next bytes. */
    void overrun();

    /** Gives out what is held back. Nothing may follow. */
    void finish();
  }

  /** Takes a logic analyser's levels: MCLK in bit 0, VSMP in bit 1, then the outputs in use. */
  public interface Levels {
    void accept(long sample, int levels);

    void finish();
  }

  private final LineRequest request;
  private final LineListener listener;
  private final BusFormat bus;
  private final Tally tally;
  private final Rows rows;
  private final long skip;
  private final int width;
  private final int[] line;
  private long lines;

  /** {@code skip} pixels come before the first line. */
  public LineDecoder(LineRequest request, long skip, LineListener listener) {
    this.request = request;
    this.listener = listener;
    this.skip = skip;
    bus = new BusFormat(request.state());
    width = request.pixels().orElse(USUAL_PIXELS);
    line = new int[width * request.state().samplesPerPixel()];
    rows = new Rows(skip, width, false, this::give, this);
    tally = Tally.ofAStream(bus, rows, this);
  }

  /** Refuses a file that is of a known kind, which would be decoded into nonsense. */
  public static void requireRawBytes(Path file, LineRequest request) {
    try (Input input = Input.open(file)) {
      FileKind kind = FileKind.of(input);
      // High bytes of a mid-grey scene can read as text.
      boolean mayBeText = BusLayout.of(request.state()).highByteOnly();
      if (kind != FileKind.BYTES
          && input.head().length > 0
          && !(kind == FileKind.TEXT && mayBeText)) {
        throw AfeException.invalid(
            file
                + " is "
                + kind.description()
                + ", not raw bytes of the pixel bus. Name another file.");
      }
    }
  }

  private void give(int[] codes, int length, int columns) {
    System.arraycopy(codes, 0, line, 0, length);
    listener.line(lines++, line, columns);
  }

  public Bytes raw(String name, Optional<RawLayout> layout, OptionalInt start) {
    RawDecoder raw = new RawDecoder(name, bus, tally, layout, request.clocks().ratio(), start);
    return new Bytes() {
      private ByteBuffer wrapped = ByteBuffer.allocate(0);
      private long received;

      @Override
      @SuppressWarnings("ByteBufferBackingArray") // it is one that we wrapped
      public void accept(byte[] bytes, int length) {
        wrapped = wrapped.array() == bytes ? wrapped : ByteBuffer.wrap(bytes);
        raw.accept(wrapped.clear().limit(length));
        received += length;
      }

      @Override
      public void overrun() {
        raw.overrun();
      }

      @Override
      public void finish() {
        if (received > start.orElse(0)) {
          raw.finish();
          tellDoubts();
        }
      }
    };
  }

  /** The latency, if given, is in half periods. A rate of 0 is one that is not known. */
  public Levels logic(String name, OptionalInt latency, double samplesPerSecond) {
    LogicStream stream = new LogicStream(name, bus, tally, request.clocks().ratio(), latency);
    stream.tickLasts(samplesPerSecond > 0 ? 1 / samplesPerSecond : 0);
    return new Levels() {
      @Override
      public void accept(long sample, int levels) {
        stream.levels(sample, levels);
      }

      @Override
      public void finish() {
        stream.finish();
        tellDoubts();
      }
    };
  }

  private void tellDoubts() {
    Decoded decoded = tally.result();
    decoded.warnings().forEach(listener::doubt);
    decoded.alignment().ifPresent(this::tellGuesses);
    if (rows.leftOver() > 0 && lines < request.lines() && listener.wantsMore()) {
      listener.doubt(
          "The last line has only "
              + Numbers.count(rows.leftOver(), "pixel")
              + ", and is left out.");
    }
  }

  private void tellGuesses(Decoded.Alignment found) {
    String remedy = " Give the source's options layout and start, or send the lines framed.";
    if (found.words() == Confidence.GUESS) {
      listener.guessed("The raw bytes do not show where a sample starts." + remedy);
    } else if (found.colours() == Confidence.GUESS) {
      listener.guessed(
          "No edges show which colour is which, so the first whole sample is taken to be red."
              + remedy);
    }
  }

  @Override
  public void gap(long offset, long pixel, double bytesLost) {
    lostAt(pixel, "Bytes were " + (bytesLost > 0 ? "lost" : "gained") + " near byte " + offset);
  }

  @Override
  public void overrun(long offset, long pixel) {
    lostAt(pixel, "The host fell behind, and dropped bytes after byte " + offset);
  }

  private void lostAt(long pixel, String what) {
    long place = Math.max(0, pixel - skip);
    listener.lost(place / width, OptionalLong.empty(), what + ", at pixel " + place % width + ".");
  }
}
