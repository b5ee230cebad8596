package dev.wmafe.ft232h.shared;

import dev.wmafe.AfeException;
import dev.wmafe.ft232h.internal.LibUsbConnector;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One channel of an FT232H or FT2232H as a 245 FIFO towards the host. It never writes the EEPROM.
 */
public final class FtdiFifo implements AutoCloseable {
  /** They last 100 ms at 40 MB/s, and 64 ms if each ends early on the latency timer. */
  private static final int READS = 32;

  private static final int READ_SIZE = 128 * 1024;
  private static final int TIMEOUT_MILLIS = 2000;
  private static final int POLL_MILLIS = 20;

  /** 1 ms is known to lose data. */
  private static final int LATENCY_MILLIS = 2;

  private static final int RESET = 0x00;
  private static final int SET_LATENCY = 0x09;
  private static final int SET_BIT_MODE = 0x0B;
  private static final int EEPROM_MODE = 0x00FF;
  private static final int SYNCHRONOUS_MODE = 0x40FF;
  private static final int FIFO_TYPE = 1;

  private final UsbLink.Connector connector;
  private final int channel;
  private final boolean synchronous;
  private @Nullable UsbLink link;

  /** With no channel given it is A, except for an FT2232H's asynchronous FIFO, which is on B. */
  public FtdiFifo(
      UsbLink.Connector connector,
      Supplier<FtdiModel> model,
      OptionalInt channel,
      boolean synchronous) {
    this.connector = connector;
    this.synchronous = synchronous;
    this.channel =
        channel.orElseGet(() -> !synchronous && model.get() == FtdiModel.FT2232H ? 1 : 0);
    if (synchronous && this.channel != 0) {
      throw AfeException.invalid("Only channel A has a synchronous FIFO. Use it, or mode=async.");
    }
    UsbLink unused = link();
  }

  /** {@code name} is a serial number, {@code @BUS-PORT}, or empty for the only chip. */
  public static FtdiFifo onUsb(String name, OptionalInt channel, boolean synchronous) {
    LibUsbConnector connector = new LibUsbConnector(name, "fifo:", "source");
    return new FtdiFifo(connector, connector::model, channel, synchronous);
  }

  private UsbLink link() {
    if (link == null) {
      UsbLink claimed = claim();
      try {
        requireFifoType(claimed);
      } catch (RuntimeException e) {
        claimed.close();
        throw e instanceof UsbFailure failure ? failure.explain(nameOf(claimed)) : e;
      }
      link = claimed;
    }
    return link;
  }

  private UsbLink claim() {
    try {
      return connector.connect(channel);
    } catch (AfeException e) {
      throw e.kind() != AfeException.Kind.BUSY
          ? e
          : new AfeException(
              e.kind(),
              e.getMessage()
                  + " The channel that programs the chip cannot be its FIFO too: that takes a"
                  + " second FTDI, or an FT2232H's other channel.",
              e);
    }
  }

  private void requireFifoType(UsbLink claimed) {
    FtdiModel model = claimed.adapter().model();
    if (model == FtdiModel.FT4232H) {
      throw new AfeException(
          AfeException.Kind.BRIDGE,
          nameOf(claimed) + " has no FIFO mode. Use an FT232H or FT2232H.");
    }
    int word = claimed.eepromWord(0, TIMEOUT_MILLIS);
    boolean single = model == FtdiModel.FT232H;
    boolean needsA = channel == 0;
    boolean needsB = !single && (channel == 1 || synchronous);
    if ((needsA && (word & (single ? 0xF : 0x7)) != FIFO_TYPE)
        || (needsB && (word >> 8 & 0x7) != FIFO_TYPE)) {
      throw new AfeException(
          AfeException.Kind.BRIDGE,
          nameOf(claimed)
              + (word == 0xFFFF ? " has a blank EEPROM, or none" : " is not set to FIFO mode")
              + ". In FT_Prog set the hardware of "
              + (needsA && needsB ? "both ports" : needsA ? "port A" : "port B")
              + " to 245 FIFO, or run 'ftdi_eeprom --flash-eeprom FILE' with "
              + (needsA && needsB
                  ? "cha_type=FIFO and chb_type=FIFO"
                  : needsA ? "cha_type=FIFO" : "chb_type=FIFO")
              + " in FILE. Then replug it. Nothing has been written to the EEPROM.");
    }
  }

  /** Gives the sink what arrives from now on, on this thread. After a failure it connects again. */
  public void stream(TransferQueue.Sink sink, BooleanSupplier goOn) {
    UsbLink open = link();
    try {
      open.command(SET_LATENCY, LATENCY_MILLIS, TIMEOUT_MILLIS);
      open.command(SET_BIT_MODE, EEPROM_MODE, TIMEOUT_MILLIS);
      open.useFlowControl(TIMEOUT_MILLIS);
      open.command(RESET, 1, TIMEOUT_MILLIS);
      open.command(RESET, 2, TIMEOUT_MILLIS);
      int held = open.adapter().model() == FtdiModel.FT232H ? 1024 : 4096;
      try (TransferQueue queue =
          open.queue(READS, READ_SIZE, synchronous ? sink : new PastTheStart(held, sink))) {
        if (synchronous) {
          // The sender's clock starts now, with every read queued.
          open.command(SET_BIT_MODE, SYNCHRONOUS_MODE, TIMEOUT_MILLIS);
        }
        while (goOn.getAsBoolean()) {
          queue.poll(POLL_MILLIS);
        }
      }
      open.command(SET_BIT_MODE, EEPROM_MODE, TIMEOUT_MILLIS);
    } catch (UsbFailure failure) {
      stopDespite(open);
      throw failure.status() == UsbFailure.Status.NO_DEVICE
          ? new AfeException(
              AfeException.Kind.UNPLUGGED,
              nameOf(open) + " was unplugged, or lost its power, in mid-stream. Plug it in again.",
              failure)
          : failure.explain(nameOf(open));
    }
  }

  private void stopDespite(UsbLink failed) {
    try {
      failed.command(SET_BIT_MODE, EEPROM_MODE, TIMEOUT_MILLIS);
      failed.clearHalts();
    } catch (UsbFailure again) {
      LoggerFactory.getLogger(FtdiFifo.class)
          .debug("The FIFO was not stopped: {}", again.getMessage());
    }
    close();
  }

  private static String nameOf(UsbLink link) {
    return "The " + link.adapter().model() + " " + link.adapter().name();
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
      link = null;
    }
  }

  /**
   * An asynchronous FIFO fills before the first read is queued. If it did, what it held is followed
   * by a gap, and is dropped. A sender that starts later loses nothing.
   */
  private static final class PastTheStart implements TransferQueue.Sink {
    private final int held;
    private final TransferQueue.Sink sink;
    private boolean started;
    private int toDrop;

    PastTheStart(int held, TransferQueue.Sink sink) {
      this.held = held;
      this.sink = sink;
    }

    @Override
    public void accept(byte[] data, int length) {
      // A full buffer leaves as whole packets, which carry a little less than it holds.
      toDrop = !started && length >= held * 15 / 16 ? 2 * held : toDrop;
      started = true;
      int dropped = Math.min(toDrop, length);
      if (dropped > 0) {
        System.arraycopy(data, dropped, data, 0, length - dropped);
        toDrop -= dropped;
      }
      sink.accept(data, length - dropped);
    }
  }
}
