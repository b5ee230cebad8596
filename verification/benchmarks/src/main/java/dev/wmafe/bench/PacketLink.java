package dev.wmafe.bench;

import dev.wmafe.ft232h.shared.FtdiModel;
import dev.wmafe.ft232h.shared.Packets;
import dev.wmafe.ft232h.shared.TransferQueue;
import dev.wmafe.ft232h.shared.UsbLink;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * A FIFO whose transfers come from memory, as full packets with their status bytes, at a set rate.
 * It notes how late each is collected, since the real chip has only so many transfers to fill.
 */
final class PacketLink implements UsbLink {
  private static final int PACKET = 512;
  private static final int PAYLOAD = PACKET - 2;

  private final ByteBuffer packets;
  private final double bytesPerSecond;
  long sent;
  volatile long transfersLate;
  volatile LongSupplier decoded = () -> Long.MAX_VALUE;

  /** The stream is sent over and over. With an infinite rate it keeps just ahead of the decoder. */
  PacketLink(byte[] stream, double bytesPerSecond) {
    this.bytesPerSecond = bytesPerSecond;
    packets = ByteBuffer.allocateDirect(stream.length / PAYLOAD * PACKET);
    for (int at = 0; at + PAYLOAD <= stream.length; at += PAYLOAD) {
      packets.put((byte) 0x32).put((byte) 0x60).put(stream, at, PAYLOAD);
    }
  }

  @Override
  public TransferQueue queue(int reads, int readSize, TransferQueue.Sink sink) {
    byte[] data = new byte[readSize];
    List<ByteBuffer> transfers =
        IntStream.range(0, packets.capacity() / readSize)
            .mapToObj(index -> packets.slice(index * readSize, readSize))
            .toList();
    long start = System.nanoTime();
    long each = (long) readSize / PACKET * PAYLOAD;
    return new TransferQueue() {
      @Override
      public void poll(int millis) {
        double due = (System.nanoTime() - start) * 1e-9 * bytesPerSecond;
        boolean paced = Double.isFinite(bytesPerSecond);
        if (paced ? due < sent + each : sent - decoded.getAsLong() > reads * each * 2) {
          LockSupport.parkNanos(200_000);
          return;
        }
        transfersLate = paced ? Math.max(transfersLate, (long) ((due - sent) / each)) : 0;
        ByteBuffer transfer = transfers.get((int) (sent / each % transfers.size()));
        sink.accept(data, Packets.payload(transfer, readSize, PACKET, data));
        sent += each;
      }

      @Override
      public void write(byte[] bytes, int length) {
        throw new UnsupportedOperationException("a FIFO is only read");
      }

      @Override
      public int writesInFlight() {
        return 0;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public Adapter adapter() {
    return new Adapter(FtdiModel.FT232H, "memory", PACKET);
  }

  @Override
  public int eepromWord(int address, int timeoutMillis) {
    return 1;
  }

  @Override
  public void useFlowControl(int timeoutMillis) {}

  @Override
  public void command(int request, int value, int timeoutMillis) {}

  @Override
  public int query(int request, int timeoutMillis) {
    return 0;
  }

  @Override
  public int write(byte[] data, int length, int timeoutMillis) {
    throw new UnsupportedOperationException("a FIFO is only read");
  }

  @Override
  public int read(byte[] into, int capacity, int timeoutMillis) {
    throw new UnsupportedOperationException("its reads are queued");
  }

  @Override
  public void clearHalts() {}

  @Override
  public void close() {}
}
