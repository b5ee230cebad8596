package dev.wmafe.ft232h.shared;

/**
 * Bulk transfers that are in flight together on one channel. Reads are always queued, and each is
 * queued again as it ends. Only one thread may use it, and none may use its link meanwhile but for
 * vendor requests.
 */
public interface TransferQueue extends AutoCloseable {
  /** Takes the data of one finished read, without the packets' status bytes. There may be none. */
  @FunctionalInterface
  interface Sink {
    /** The array is reused. */
    void accept(byte[] data, int length);
  }

  /** Queues a copy of these bytes, behind the other writes. */
  void write(byte[] data, int length);

  int writesInFlight();

  /** Waits up to this long for transfers to end. Throws {@link UsbFailure} if one has failed. */
  void poll(int millis);

  /** Cancels whatever is in flight, and waits for it. */
  @Override
  void close();
}
