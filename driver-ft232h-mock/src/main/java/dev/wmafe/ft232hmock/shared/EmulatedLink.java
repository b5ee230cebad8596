package dev.wmafe.ft232hmock.shared;

import dev.wmafe.ft232h.shared.FtdiModel;
import dev.wmafe.ft232h.shared.Packets;
import dev.wmafe.ft232h.shared.TransferQueue;
import dev.wmafe.ft232h.shared.UsbFailure;
import dev.wmafe.ft232h.shared.UsbLink;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.Transfer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/** One channel of an emulated FTDI chip, as the transport sees USB. */
public final class EmulatedLink implements UsbLink {
  private final EmulatedFtdi ftdi;
  private final int channel;
  private final Adapter adapter;
  private final long plugInCount;

  public EmulatedLink(EmulatedFtdi ftdi, int channel) {
    this.ftdi = ftdi;
    this.channel = channel;
    plugInCount = ftdi.plugInCount();
    FtdiModel model = FtdiModel.valueOf(ftdi.model().name());
    model.requireMpsse(channel);
    adapter =
        new Adapter(
            model, Objects.requireNonNullElse(ftdi.serial(), "emulated"), ftdi.packetSize());
  }

  @Override
  public Adapter adapter() {
    return adapter;
  }

  @Override
  public void command(int request, int value, int timeoutMillis) {
    completed(device().control(0x40, request, value, channel + 1, 0));
  }

  @Override
  public int query(int request, int timeoutMillis) {
    return completed(device().control(0xC0, request, 0, channel + 1, 1)).data()[0] & 0xFF;
  }

  @Override
  public int write(byte[] data, int length, int timeoutMillis) {
    return completedOrLate(
            device().bulkOut(outEndpoint(), Arrays.copyOf(data, length), timeoutMillis))
        .length();
  }

  @Override
  public int read(byte[] into, int capacity, int timeoutMillis) {
    byte[] data = completedOrLate(device().bulkIn(inEndpoint(), capacity, timeoutMillis)).data();
    System.arraycopy(data, 0, into, 0, data.length);
    return data.length;
  }

  @Override
  public int eepromWord(int address, int timeoutMillis) {
    byte[] word = completed(device().control(0xC0, 0x90, 0, address, 2)).data();
    return (word[0] & 0xFF) | (word[1] & 0xFF) << 8;
  }

  @Override
  public void useFlowControl(int timeoutMillis) {
    completed(device().control(0x40, 0x02, 0, 0x0100 | (channel + 1), 0));
  }

  @Override
  public TransferQueue queue(int reads, int readSize, TransferQueue.Sink sink) {
    for (int read = 0; read < reads; read++) {
      device().submitIn(inEndpoint(), readSize);
    }
    return new Queued(readSize, sink);
  }

  private final class Queued implements TransferQueue {
    private final byte[] payload;
    private final Sink sink;
    private int writes;

    Queued(int readSize, Sink sink) {
      payload = new byte[readSize];
      this.sink = sink;
    }

    @Override
    public void write(byte[] data, int length) {
      device().submitOut(outEndpoint(), Arrays.copyOf(data, length));
      writes++;
    }

    @Override
    public int writesInFlight() {
      return writes;
    }

    @Override
    public void poll(int millis) {
      device().reap(millis).ifPresent(this::ended);
    }

    private void ended(EmulatedFtdi.Completion completion) {
      if (completion.endpoint() == outEndpoint()) {
        writes--;
        completed(completion.transfer());
        return;
      }
      byte[] packets = completion.transfer().data();
      sink.accept(
          payload,
          Packets.payload(ByteBuffer.wrap(packets), packets.length, adapter.packetSize(), payload));
      completed(completion.transfer());
      device().submitIn(inEndpoint(), payload.length);
    }

    @Override
    public void close() {
      ftdi.cancel(inEndpoint());
      ftdi.cancel(outEndpoint());
    }
  }

  @Override
  public void clearHalts() {
    completed(device().clearHalt(outEndpoint()));
    completed(device().clearHalt(inEndpoint()));
  }

  @Override
  public long nanoTime() {
    return ftdi.now() / 1000;
  }

  @Override
  public void close() {}

  /** As on a real bus, a bridge that is plugged in again is a new device. */
  private EmulatedFtdi device() {
    if (ftdi.plugInCount() != plugInCount) {
      throw new UsbFailure(UsbFailure.Status.NO_DEVICE, "the handle is from before an unplugging");
    }
    return ftdi;
  }

  private int outEndpoint() {
    return 0x02 + 2 * channel;
  }

  private int inEndpoint() {
    return 0x81 + 2 * channel;
  }

  private static Transfer completedOrLate(Transfer transfer) {
    return transfer.status() == Transfer.Status.TIMEOUT ? transfer : completed(transfer);
  }

  private static Transfer completed(Transfer transfer) {
    if (transfer.status() != Transfer.Status.OK) {
      throw new UsbFailure(
          UsbFailure.Status.valueOf(transfer.status().name()),
          "the transfer ended in " + transfer.status());
    }
    return transfer;
  }
}
