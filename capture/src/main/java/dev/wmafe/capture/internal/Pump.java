package dev.wmafe.capture.internal;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.shared.LineDecoder;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.shared.text.Quantity;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Receives a source's bytes on a thread of its own, so that decoding and the disk cannot delay it.
 */
final class Pump {
  /** It lasts 0.4 s at 40 MB/s. */
  private static final int RING_SIZE = 16 << 20;

  private static final int BLOCK = 128 << 10;
  private static final int POLL_MILLIS = 50;

  /** One reading's bytes. */
  interface Feed {
    /** Fills the ring until the bytes end or are no longer wanted. */
    void pour(ByteRing ring) throws InterruptedException;

    /** Is called from the reader's thread. Returns once {@link #pour} has let go of its device. */
    void stop(Thread pouring) throws InterruptedException;
  }

  /** What the bytes go to. */
  interface Reader extends LineDecoder.Bytes {
    /** Rises for as long as the source is of use. */
    long progress();

    /** Whether it holds all that the request needs, though it may not have given it out. */
    boolean hasEnough();

    /** Says what was wrong with bytes that came and were of no use, if any did. */
    String complaint();
  }

  private final String name;
  private final String advice;
  private final byte[] block = new byte[BLOCK];
  private byte @Nullable [] memory;

  /** {@code advice} is what to check if the source is silent. */
  Pump(String name, String advice) {
    this.name = name;
    this.advice = advice;
  }

  /** For a feed that reads a stream, and can wait. */
  static void copy(InputStream in, ByteRing ring) throws IOException, InterruptedException {
    byte[] bytes = new byte[BLOCK / 2];
    for (int length; ring.isWanted() && (length = in.read(bytes)) >= 0; ) {
      ring.put(bytes, length);
    }
  }

  void run(Feed feed, Reader reader, LineRequest request, LineListener listener) {
    memory = memory == null ? new byte[RING_SIZE] : memory;
    ByteRing ring = new ByteRing(memory);
    CompletableFuture<Throwable> failure = new CompletableFuture<>();
    Thread pouring = new Thread(() -> pour(feed, ring, failure), "wmafe " + name);
    pouring.setDaemon(true);
    pouring.start();
    Optional<Throwable> cause;
    try {
      try {
        cause = drain(ring, reader, request.timeout(), listener, failure);
      } finally {
        ring.abandon();
        stop(feed, pouring);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AfeException(AfeException.Kind.INTERRUPTED, "The capture was interrupted.", e);
    }
    try {
      reader.finish();
    } catch (AfeException unreadable) {
      cause = cause.or(() -> Optional.of(unreadable));
    }
    if (cause.orElse(null) instanceof Error error) {
      throw error;
    }
    if (cause.orElse(null) instanceof RuntimeException problem) {
      throw problem;
    }
  }

  private static void pour(Feed feed, ByteRing ring, CompletableFuture<Throwable> failure) {
    try {
      feed.pour(ring);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error e) {
      failure.complete(e);
    } finally {
      ring.end();
    }
  }

  /** A device must be let go of even if the reader is interrupted meanwhile. */
  private void stop(Feed feed, Thread pouring) {
    boolean interrupted = Thread.interrupted();
    while (true) {
      try {
        feed.stop(pouring);
        break;
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (pouring.isAlive()) {
      memory = null; // it may yet write there
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns why the bytes ended, if that was a failure. */
  private Optional<Throwable> drain(
      ByteRing ring,
      Reader reader,
      Duration timeout,
      LineListener listener,
      CompletableFuture<Throwable> failure)
      throws InterruptedException {
    long progress = 0;
    long since = System.nanoTime();
    while (listener.wantsMore() && !reader.hasEnough()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      int length = ring.take(block, POLL_MILLIS);
      if (length == ByteRing.END) {
        return Optional.ofNullable(failure.getNow(null));
      } else if (length == ByteRing.OVERRUN) {
        reader.overrun();
      } else if (length > 0) {
        reader.accept(block, length);
      }
      if (reader.progress() > progress) {
        progress = reader.progress();
        since = System.nanoTime();
      } else if (System.nanoTime() - since > timeout.toNanos()) {
        return Optional.of(silence(timeout, reader.complaint()));
      }
    }
    return Optional.empty();
  }

  private AfeException silence(Duration timeout, String complaint) {
    return new AfeException(
        AfeException.Kind.CAPTURE,
        "No pixels came from "
            + name
            + " for "
            + Quantity.plain(timeout.toMillis() / 1e3, 4)
            + " s. "
            + (complaint.isEmpty() ? advice : complaint));
  }
}
