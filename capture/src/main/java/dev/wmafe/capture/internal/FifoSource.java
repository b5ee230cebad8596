package dev.wmafe.capture.internal;

import dev.wmafe.ft232h.shared.FtdiFifo;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.pixels.PixelSourceProvider;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code fifo:}: an FT232H or FT2232H as a 245 FIFO. */
public final class FifoSource implements PixelSource {
  private static final Logger LOG = LoggerFactory.getLogger(FifoSource.class);

  private enum Mode {
    SYNC,
    ASYNC
  }

  private enum Channel {
    A,
    B
  }

  /** Claims the chip. Tests put an emulated one behind it. */
  @FunctionalInterface
  public interface Opener {
    FtdiFifo open(String name, OptionalInt channel, boolean synchronous);
  }

  /** For {@link java.util.ServiceLoader}. */
  public static final class Provider implements PixelSourceProvider {
    @Override
    public String scheme() {
      return "fifo";
    }

    @Override
    public PixelSource open(Port name, Supplier<Transport> transport) {
      return new FifoSource(name, FtdiFifo::onUsb);
    }
  }

  private final ByteFormat format;
  private final FtdiFifo fifo;
  private final Pump pump =
      new Pump(
          "the FIFO",
          "Check the mode, the wires to WR# and TXE#, and that the board's clocks run.");
  private boolean warned;

  public FifoSource(Port name, Opener opener) {
    name.allowOnly("mode", "channel", "layout", "start", "skip");
    Mode mode = Names.choose(name.option("mode").orElse("sync"), List.of(Mode.values()), "a mode");
    OptionalInt channel =
        name.option("channel").stream()
            .mapToInt(
                text ->
                    Names.choose(text, List.of(Channel.values()), "a channel") == Channel.A ? 0 : 1)
            .findAny();
    format = new ByteFormat(name, "the FIFO's stream");
    fifo = opener.open(name.name(), channel, mode == Mode.SYNC);
  }

  @Override
  public synchronized void read(LineRequest request, LineListener listener) {
    pump.run(
        new Pump.Feed() {
          @Override
          public void pour(ByteRing ring) {
            fifo.stream(ring::offer, ring::isWanted);
          }

          @Override
          public void stop(Thread pouring) throws InterruptedException {
            pouring.join();
          }
        },
        format.reader(request, listener, this::warnOfRawBytes),
        request,
        listener);
  }

  private void warnOfRawBytes() {
    if (!warned) {
      warned = true;
      LOG.warn(
          "A FIFO cannot tell of bytes that it refused, and these have no frames. A loss is noticed"
              + " only if it moves the pixels' alignment.");
    }
  }

  @Override
  public boolean marksLines() {
    return format.marksLines();
  }

  @Override
  public synchronized void close() {
    fifo.close();
  }
}
