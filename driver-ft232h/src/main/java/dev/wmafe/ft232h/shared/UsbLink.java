package dev.wmafe.ft232h.shared;

import dev.wmafe.AfeException;

/** One claimed channel of an FTDI chip. Transfers that fail throw {@link UsbFailure}. */
public interface UsbLink extends AutoCloseable {
  /**
   * What is at the other end.
   *
   * @param name the serial number, or else {@code @BUS-PORT}
   * @param packetSize 512 at high speed, 64 at full speed
   */
  record Adapter(FtdiModel model, String name, int packetSize) {}

  /** Finds and claims the bridge, and after that the same bridge again. */
  @FunctionalInterface
  interface Connector {
    UsbLink connect(int channel);
  }

  Adapter adapter();

  /** A vendor request to this channel, with no data. */
  void command(int request, int value, int timeoutMillis);

  /** A vendor request for one byte from this channel. */
  int query(int request, int timeoutMillis);

  /** One bulk OUT. Returns the bytes that were taken, which are fewer after a timeout. */
  int write(byte[] data, int length, int timeoutMillis);

  /** One bulk IN. Returns the bytes that came, status bytes included; perhaps 0 after a timeout. */
  int read(byte[] into, int capacity, int timeoutMillis);

  /** Queues this many reads, each of a multiple of the packet size. */
  default TransferQueue queue(int reads, int readSize, TransferQueue.Sink sink) {
    throw cannotStream();
  }

  /** One word of the chip's EEPROM, which is FFFF if it is blank. */
  default int eepromWord(int address, int timeoutMillis) {
    throw cannotStream();
  }

  /** Turns RTS/CTS flow control on, whose request carries more than the channel in its index. */
  default void useFlowControl(int timeoutMillis) {
    throw cannotStream();
  }

  private static AfeException cannotStream() {
    return AfeException.invalid(
        "A USB log cannot hold a stream of pixels. Capture without recording or replaying.");
  }

  /** Clears a stall on both bulk endpoints. */
  void clearHalts();

  /** Whether this only plays a log back, so that no state may be saved in the bridge's name. */
  default boolean isRecorded() {
    return false;
  }

  /** The clock that deadlines are measured on. An emulated link has simulated time. */
  default long nanoTime() {
    return System.nanoTime();
  }

  @Override
  void close();
}
