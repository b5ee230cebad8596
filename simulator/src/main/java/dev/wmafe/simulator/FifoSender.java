package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.FifoFeed;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Logic that writes to a channel's 245 FIFO, for {@link EmulatedFtdi#connectFifo}. Immutable.
 *
 * <p>Its supplier is asked for a fresh stream each time the FIFO starts anew: on entering bit mode
 * 40, which also empties the buffer, and in bit mode 00 on a purge of the buffer towards the host.
 * Before that, after any change of mode and after a stream's end, the sender is silent. A stream is
 * read only as its bytes fall due, and is closed when done with. If it fails, the call in which
 * time was passing throws an {@link java.io.UncheckedIOException}.
 *
 * <p>Rates are capped at 8 MB/s in asynchronous mode and 40 MB/s in synchronous mode.
 */
public final class FifoSender {
  private final FifoFeed.Source source;

  private FifoSender(Supplier<InputStream> starts, double bytesPerSecond, boolean waits) {
    if (Double.isNaN(bytesPerSecond) || bytesPerSecond <= 0) {
      throw new IllegalArgumentException("the rate must be above 0, not " + bytesPerSecond);
    }
    source = new FifoFeed.Source(Objects.requireNonNull(starts, "starts"), bytesPerSecond, waits);
  }

  /**
   * A sender that cannot pause. Bytes that find the buffer full are lost.
   *
   * @throws IllegalArgumentException unless the rate is above 0
   */
  public static FifoSender freeRunning(Supplier<InputStream> starts, double bytesPerSecond) {
    return new FifoSender(starts, bytesPerSecond, false);
  }

  /**
   * A sender that obeys TXE#, and does not make up for the time it has waited.
   *
   * @throws IllegalArgumentException unless the rate is above 0
   */
  public static FifoSender waiting(Supplier<InputStream> starts, double bytesPerSecond) {
    return new FifoSender(starts, bytesPerSecond, true);
  }

  FifoFeed.Source source() {
    return source;
  }
}
