package dev.wmafe.imaging.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Writes one buffer to a file while the caller fills another. The kernel's copying takes about as
 * long as decoding does, and so gets a thread of its own.
 */
final class WriteBehind implements AutoCloseable {
  private static final int BUFFER = 1 << 20;
  private static final int BUFFERS_A_FLUSH = 16;

  private final FileChannel file;
  private final ExecutorService writer = Executors.newFixedThreadPool(2);
  private CompletableFuture<Void> flushing = CompletableFuture.completedFuture(null);
  private long buffersWritten;
  private CompletableFuture<ByteBuffer> spare = CompletableFuture.completedFuture(newBuffer());

  WriteBehind(FileChannel file) {
    this.file = file;
  }

  static ByteBuffer newBuffer() {
    return ByteBuffer.allocateDirect(BUFFER).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Starts to write a buffer up to its position, and returns an empty one. */
  ByteBuffer exchange(ByteBuffer filled) {
    ByteBuffer empty = awaitWritten();
    spare = CompletableFuture.supplyAsync(() -> write(filled), writer);
    return empty;
  }

  /** Waits for the last buffer to be in the file, and throws if it could not be written. */
  ByteBuffer awaitWritten() {
    return await(spare);
  }

  private static <T> T await(CompletableFuture<T> work) {
    try {
      return work.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof UncheckedIOException cause ? cause : e;
    }
  }

  private ByteBuffer write(ByteBuffer bytes) {
    try {
      for (bytes.flip(); bytes.hasRemaining(); ) {
        file.write(bytes);
      }
      // A finished file is flushed. Starting on that now leaves little to wait for at the end.
      if (++buffersWritten % BUFFERS_A_FLUSH == 0 && flushing.isDone()) {
        awaitFlushed();
        flushing = CompletableFuture.runAsync(this::flush, writer);
      }
      return bytes.clear();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void flush() {
    try {
      file.force(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The system tells of a failed flush only once, so that failure must not be dropped. */
  void awaitFlushed() {
    await(flushing);
  }

  @Override
  public void close() {
    writer.shutdown();
  }
}
