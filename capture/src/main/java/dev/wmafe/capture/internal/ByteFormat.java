package dev.wmafe.capture.internal;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.RawLayout;
import dev.wmafe.imaging.shared.LineDecoder;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a stream of bytes holds, by the options {@code layout}, {@code start} and {@code skip}. */
final class ByteFormat {
  private static final String FRAMED = "framed";

  /** The raw decoder wants this much to find the alignment, and the longest frame fits in it. */
  private static final int OPENING = 1 << 19;

  /** The slowest ratio that the raw decoder tries, with a slot on each edge. */
  private static final int MOST_BYTES_A_PIXEL = 32;

  private static final int SPARE_PIXELS = 2048;

  private final String name;
  private final Optional<RawLayout> layout;
  private final boolean framed;
  private final OptionalInt start;
  private final OptionalInt skip;

  ByteFormat(Port source, String name) {
    this.name = name;
    Optional<String> given = source.option("layout");
    framed = given.filter(FRAMED::equalsIgnoreCase).isPresent();
    layout =
        given
            .filter(text -> !framed)
            .map(text -> Names.choose(text, List.of(RawLayout.values()), "framed or a raw layout"));
    start = SourceOptions.count(source, "start");
    skip = SourceOptions.count(source, "skip");
    if (framed && (start.isPresent() || skip.isPresent())) {
      throw AfeException.invalid("A frame says where its line starts. Leave start and skip out.");
    }
  }

  boolean marksLines() {
    return framed || skip.isPresent();
  }

  /** {@code rawNotice} is run if the bytes have no frames. */
  Pump.Reader reader(LineRequest request, LineListener listener, Runnable rawNotice) {
    if (framed) {
      return new FrameReader(request, listener);
    }
    Raw raw = new Raw(request, listener, rawNotice);
    return layout.isPresent() || start.isPresent() || skip.isPresent()
        ? raw
        : new Undecided(raw, () -> new FrameReader(request, listener));
  }

  private final class Raw implements Pump.Reader {
    private final LineDecoder.Bytes decoder;
    private final Runnable notice;
    private final double enough;
    private long received;

    Raw(LineRequest request, LineListener listener, Runnable notice) {
      this.notice = notice;
      decoder = new LineDecoder(request, skip.orElse(0), listener).raw(name, layout, start);
      double pixels = (double) request.lines() * request.pixels().orElse(LineDecoder.USUAL_PIXELS);
      int each = Math.max(MOST_BYTES_A_PIXEL, 2 * request.clocks().ratio().orElse(0));
      enough = start.orElse(0) + (pixels + skip.orElse(0) + SPARE_PIXELS) * each;
    }

    @Override
    public void accept(byte[] bytes, int length) {
      if (received == 0) {
        notice.run();
      }
      received += length;
      decoder.accept(bytes, length);
    }

    @Override
    public void overrun() {
      decoder.overrun();
    }

    @Override
    public void finish() {
      decoder.finish();
    }

    @Override
    public long progress() {
      return received;
    }

    @Override
    public boolean hasEnough() {
      return received >= enough;
    }

    @Override
    public String complaint() {
      return "";
    }
  }

  /** Holds the first bytes until they show a frame's header, or have gone on too long without. */
  private static final class Undecided implements Pump.Reader {
    private final Raw raw;
    private final Supplier<Pump.Reader> frames;
    private byte[] opening = new byte[0];
    private int length;
    private Pump.@Nullable Reader chosen;

    Undecided(Raw raw, Supplier<Pump.Reader> frames) {
      this.raw = raw;
      this.frames = frames;
    }

    @Override
    public void accept(byte[] bytes, int count) {
      if (chosen != null) {
        chosen.accept(bytes, count);
        return;
      }
      opening =
          length + count > opening.length ? Arrays.copyOf(opening, 2 * (length + count)) : opening;
      System.arraycopy(bytes, 0, opening, length, count);
      int searched = Math.max(0, length - FrameReader.HEADER);
      length += count;
      if (IntStream.rangeClosed(searched, length - FrameReader.HEADER)
          .anyMatch(at -> FrameReader.isHeader(opening, at))) {
        choose(frames.get());
      } else if (length >= Math.min(OPENING, raw.enough)) {
        choose(raw);
      }
    }

    private Pump.Reader choose(Pump.Reader reader) {
      if (chosen == null) {
        chosen = reader;
        if (length > 0) {
          reader.accept(opening, length);
        }
      }
      return chosen;
    }

    @Override
    public void overrun() {
      choose(raw).overrun();
    }

    @Override
    public void finish() {
      choose(raw).finish();
    }

    @Override
    public long progress() {
      return chosen == null ? length : length + chosen.progress();
    }

    @Override
    public boolean hasEnough() {
      return chosen != null && chosen.hasEnough();
    }

    @Override
    public String complaint() {
      return chosen == null ? "" : chosen.complaint();
    }
  }
}
