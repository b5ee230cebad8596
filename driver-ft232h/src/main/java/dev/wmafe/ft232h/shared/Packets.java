package dev.wmafe.ft232h.shared;

import java.nio.ByteBuffer;

/** An FTDI's packets towards the host, each of which opens with two status bytes. */
public final class Packets {
  private static final int STATUS_BYTES = 2;

  private Packets() {}

  /**
   * Copies the data in the first {@code length} bytes of a transfer, and returns how much it is.
   */
  public static int payload(ByteBuffer transfer, int length, int packetSize, byte[] into) {
    int count = 0;
    for (int start = 0; start + STATUS_BYTES < length; start += packetSize) {
      int size = Math.min(packetSize, length - start) - STATUS_BYTES;
      transfer.get(start + STATUS_BYTES, into, count, size);
      count += size;
    }
    return count;
  }
}
