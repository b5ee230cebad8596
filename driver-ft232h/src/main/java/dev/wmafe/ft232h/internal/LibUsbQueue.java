package dev.wmafe.ft232h.internal;

import dev.wmafe.ft232h.shared.Packets;
import dev.wmafe.ft232h.shared.TransferQueue;
import dev.wmafe.ft232h.shared.UsbFailure;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.usb4java.Context;
import org.usb4java.DeviceHandle;
import org.usb4java.LibUsb;
import org.usb4java.Transfer;

/**
 * Asynchronous libusb transfers. A callback only notes that its transfer has ended: the native code
 * does not look for an exception after it.
 */
final class LibUsbQueue implements TransferQueue {
  private static final long CANCELLING_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** A transfer, and the memory that must outlive it. */
  private static final class Slot {
    final Transfer transfer = LibUsb.allocTransfer();
    ByteBuffer buffer = ByteBuffer.allocateDirect(0);
    boolean inFlight;
  }

  private final Context context;
  private final DeviceHandle handle;
  private final byte inEndpoint;
  private final byte outEndpoint;
  private final int packetSize;
  private final Sink sink;
  private final Runnable onAbandon;
  private final List<Slot> all = new ArrayList<>();

  /** Each endpoint ends its transfers in the order they were queued. */
  private final Deque<Slot> reads = new ArrayDeque<>();

  private final Deque<Slot> writes = new ArrayDeque<>();
  private final Deque<Slot> spare = new ArrayDeque<>();
  private byte[] data = {};

  /** {@code onAbandon} is told if a transfer would not end, so that its handle must stay open. */
  LibUsbQueue(
      Context context,
      DeviceHandle handle,
      int channel,
      int packetSize,
      Sink sink,
      Runnable onAbandon) {
    this.context = context;
    this.handle = handle;
    this.packetSize = packetSize;
    this.sink = sink;
    this.onAbandon = onAbandon;
    inEndpoint = LibUsbLink.inEndpoint(channel);
    outEndpoint = LibUsbLink.outEndpoint(channel);
  }

  /** The buffers are the caller's, to be used again by a later queue. */
  void startReading(List<ByteBuffer> buffers) {
    data = new byte[buffers.get(0).capacity()];
    for (ByteBuffer buffer : buffers) {
      Slot slot = newSlot(inEndpoint, buffer);
      submit(slot, reads);
    }
  }

  private Slot newSlot(byte endpoint, ByteBuffer buffer) {
    Slot slot = new Slot();
    all.add(slot);
    slot.buffer = buffer;
    LibUsb.fillBulkTransfer(
        slot.transfer, handle, endpoint, buffer, ended -> slot.inFlight = false, slot, 0);
    return slot;
  }

  private static void submit(Slot slot, Deque<Slot> queue) {
    LibUsbLink.check(LibUsb.submitTransfer(slot.transfer));
    slot.inFlight = true;
    queue.add(slot);
  }

  @Override
  public void write(byte[] bytes, int length) {
    Slot slot =
        spare.isEmpty() ? newSlot(outEndpoint, ByteBuffer.allocateDirect(length)) : spare.remove();
    if (slot.buffer.capacity() < length) {
      slot.buffer = ByteBuffer.allocateDirect(length);
      slot.transfer.setBuffer(slot.buffer);
    }
    slot.buffer.put(0, bytes, 0, length);
    slot.transfer.setLength(length);
    submit(slot, writes);
  }

  @Override
  public int writesInFlight() {
    return writes.size();
  }

  @Override
  public void poll(int millis) {
    int result = LibUsb.handleEventsTimeout(context, TimeUnit.MILLISECONDS.toMicros(millis));
    while (!reads.isEmpty() && !reads.element().inFlight) {
      Slot slot = reads.remove();
      int length = Packets.payload(slot.buffer, slot.transfer.actualLength(), packetSize, data);
      // What came before a failure is sound.
      sink.accept(data, length);
      requireCompleted(slot);
      submit(slot, reads);
    }
    while (!writes.isEmpty() && !writes.element().inFlight) {
      spare.add(writes.element());
      requireCompleted(writes.remove());
    }
    if (result != LibUsb.ERROR_INTERRUPTED) {
      LibUsbLink.check(result);
    }
  }

  private static void requireCompleted(Slot slot) {
    int status = slot.transfer.status();
    if (status != LibUsb.TRANSFER_COMPLETED) {
      throw new UsbFailure(
          switch (status) {
            case LibUsb.TRANSFER_NO_DEVICE -> UsbFailure.Status.NO_DEVICE;
            case LibUsb.TRANSFER_STALL -> UsbFailure.Status.STALL;
            default -> UsbFailure.Status.OTHER;
          },
          "a queued transfer ended with libusb status " + status);
    }
  }

  /** Freeing a transfer before its callback has come would kill the process. */
  @Override
  public void close() {
    all.stream()
        .filter(slot -> slot.inFlight)
        .forEach(slot -> LibUsb.cancelTransfer(slot.transfer));
    long deadline = System.nanoTime() + CANCELLING_NANOS;
    while (all.stream().anyMatch(slot -> slot.inFlight) && deadline - System.nanoTime() > 0) {
      LibUsb.handleEventsTimeout(context, TimeUnit.MILLISECONDS.toMicros(50));
    }
    for (Slot slot : all) {
      if (slot.inFlight) {
        onAbandon.run();
      } else {
        LibUsb.freeTransfer(slot.transfer);
      }
    }
    all.clear();
  }
}
