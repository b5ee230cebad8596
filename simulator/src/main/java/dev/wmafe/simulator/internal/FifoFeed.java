package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Picos;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Outside logic filling a channel's buffer through the 245 FIFO pins, at its own pace. */
public final class FifoFeed {
  /** A sender. One that waits obeys TXE#. */
  public record Source(Supplier<InputStream> starts, double bytesPerSecond, boolean waits) {}

  private static final double PICOS_PER_SECOND = 1e12;
  private static final double ASYNC_RATING = 8e6;
  private static final double SYNC_RATING = 40e6;

  /** Also on an FT2232H, which has four times as much in its other modes. */
  private static final int SYNC_BUFFER = 1024;

  private final ByteFifo buffer;
  private final byte[] block;
  private @Nullable Source source;
  private @Nullable InputStream stream;
  private boolean waits;
  private int capacity;
  private double bytesPerSecond;
  private long startedAt;

  /** The bytes that there has been time for, whether or not the sender had to wait. */
  private long due;

  private long lost;

  FifoFeed(ByteFifo buffer) {
    this.buffer = buffer;
    block = new byte[buffer.capacity()];
  }

  public void connect(Source newSource) {
    stop();
    source = newSource;
  }

  public long lostBytes() {
    return lost;
  }

  void start(long now, boolean synchronous) {
    stop();
    buffer.clear();
    if (source != null) {
      waits = source.waits();
      capacity = synchronous ? SYNC_BUFFER : buffer.capacity();
      bytesPerSecond = Math.min(source.bytesPerSecond(), synchronous ? SYNC_RATING : ASYNC_RATING);
      startedAt = now;
      due = 0;
      stream = Objects.requireNonNull(source.starts().get(), "a sender's stream is null");
    }
  }

  void stop() {
    InputStream ended = stream;
    stream = null;
    if (ended != null) {
      try {
        ended.close();
      } catch (IOException e) {
        throw new UncheckedIOException("cannot close the FIFO sender's stream", e);
      }
    }
  }

  /** Nothing may leave the buffer between one call and the time of the next. */
  void runUntil(long time) {
    if (stream == null) {
      return;
    }
    long offered = (long) ((time - startedAt) * bytesPerSecond / PICOS_PER_SECOND) - due;
    due += offered;
    int fitting = (int) Math.min(offered, capacity - buffer.size());
    buffer.add(block, 0, read(fitting));
    for (long rest = waits ? 0 : offered - fitting; rest > 0 && stream != null; ) {
      int dropped = read((int) Math.min(rest, block.length));
      lost += dropped;
      rest -= dropped;
    }
  }

  /** When the buffer will hold this many bytes, if the stream lasts. */
  long timeToHold(int bytes) {
    if (stream == null || buffer.size() >= bytes) {
      return Picos.FOREVER;
    }
    double wait = (due + bytes - buffer.size()) * PICOS_PER_SECOND / bytesPerSecond;
    return wait < Picos.FOREVER - startedAt - 1 ? startedAt + (long) wait + 1 : Picos.FOREVER;
  }

  private int read(int count) {
    if (stream == null || count == 0) {
      return 0;
    }
    int got;
    try {
      got = stream.readNBytes(block, 0, count);
    } catch (IOException e) {
      stop();
      throw new UncheckedIOException("cannot read the FIFO sender's stream", e);
    }
    if (got < count) {
      stop();
    }
    return got;
  }
}
