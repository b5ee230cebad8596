package dev.wmafe.ft232h.internal;

import dev.wmafe.ft232h.shared.TransferQueue;
import dev.wmafe.ft232h.shared.UsbFailure;
import dev.wmafe.ft232h.shared.UsbLink;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.usb4java.BufferUtils;
import org.usb4java.DeviceHandle;
import org.usb4java.LibUsb;

/** A channel claimed through usb4java's low-level API. */
final class LibUsbLink implements UsbLink {
  private static final byte VENDOR_OUT = 0x40;
  private static final byte VENDOR_IN = (byte) 0xC0;
  private static final byte READ_EEPROM = (byte) 0x90;
  private static final byte SET_FLOW_CONTROL = 0x02;
  private static final int RTS_CTS = 0x0100;

  private final UsbBus bus;
  private final DeviceHandle handle;
  private final Adapter adapter;
  private final int channel;
  private final IntBuffer moved = BufferUtils.allocateIntBuffer();
  private ByteBuffer buffer = ByteBuffer.allocateDirect(4096);
  private List<ByteBuffer> readBuffers = List.of();
  private boolean closed;

  /** A transfer could not be cancelled, so libusb may still use the handle and the context. */
  private boolean abandoned;

  private LibUsbLink(UsbBus bus, DeviceHandle handle, Adapter adapter, int channel) {
    this.bus = bus;
    this.handle = handle;
    this.adapter = adapter;
    this.channel = channel;
  }

  /** The link takes over the bus, if it opens. */
  static UsbLink claim(UsbBus bus, UsbBus.Found found, int channel) {
    DeviceHandle handle = new DeviceHandle();
    int error = LibUsb.open(found.device(), handle);
    if (error != LibUsb.SUCCESS) {
      throw found.whyNot(error);
    }
    // If this fails for a reason that matters, the claim fails too.
    boolean wasSerialPort = LibUsb.detachKernelDriver(handle, channel) == LibUsb.SUCCESS;
    error = LibUsb.claimInterface(handle, channel);
    int packetSize =
        error < 0 ? error : LibUsb.getMaxPacketSize(found.device(), inEndpoint(channel));
    if (packetSize < 64) {
      LibUsb.close(handle);
      throw found.whyNot(packetSize);
    }
    UsbLink link =
        new LibUsbLink(
            bus, handle, new Adapter(found.model(), bus.nameOf(found), packetSize), channel);
    if (wasSerialPort) {
      try {
        // Text written to /dev/ttyUSB* would have run as commands, and may have left half of one.
        Mpsse.eraseNote(link);
      } catch (UsbFailure failure) {
        LibUsb.close(handle);
        throw failure.explain("The " + found.model() + " " + link.adapter().name());
      }
    }
    return link;
  }

  static byte inEndpoint(int channel) {
    return (byte) (0x81 + 2 * channel);
  }

  static byte outEndpoint(int channel) {
    return (byte) (0x02 + 2 * channel);
  }

  @Override
  public Adapter adapter() {
    return adapter;
  }

  @Override
  public void command(int request, int value, int timeoutMillis) {
    check(
        LibUsb.controlTransfer(
            handle(),
            VENDOR_OUT,
            (byte) request,
            (short) value,
            (short) (channel + 1),
            exactly(0),
            timeoutMillis));
  }

  @Override
  public int query(int request, int timeoutMillis) {
    int length =
        check(
            LibUsb.controlTransfer(
                handle(),
                VENDOR_IN,
                (byte) request,
                (short) 0,
                (short) (channel + 1),
                exactly(1),
                timeoutMillis));
    return length == 1 ? buffer.get(0) & 0xFF : 0;
  }

  @Override
  public int write(byte[] data, int length, int timeoutMillis) {
    return bulk(outEndpoint(channel), exactly(length).put(0, data, 0, length), timeoutMillis);
  }

  @Override
  public int read(byte[] into, int capacity, int timeoutMillis) {
    int length = bulk(inEndpoint(channel), exactly(capacity), timeoutMillis);
    buffer.get(0, into, 0, length);
    return length;
  }

  private int bulk(byte endpoint, ByteBuffer data, int timeoutMillis) {
    moved.put(0, 0);
    int result = LibUsb.bulkTransfer(handle(), endpoint, data, moved, timeoutMillis);
    if (result != LibUsb.ERROR_TIMEOUT) {
      check(result);
    }
    return moved.get(0);
  }

  @Override
  public TransferQueue queue(int reads, int readSize, TransferQueue.Sink sink) {
    if (readBuffers.size() != reads || readBuffers.get(0).capacity() != readSize) {
      readBuffers =
          Stream.generate(() -> ByteBuffer.allocateDirect(readSize)).limit(reads).toList();
    }
    LibUsbQueue queue =
        new LibUsbQueue(
            bus.context(), handle(), channel, adapter.packetSize(), sink, () -> abandoned = true);
    try {
      queue.startReading(readBuffers);
    } catch (RuntimeException e) {
      queue.close();
      throw e;
    }
    return queue;
  }

  @Override
  public int eepromWord(int address, int timeoutMillis) {
    check(
        LibUsb.controlTransfer(
            handle(),
            VENDOR_IN,
            READ_EEPROM,
            (short) 0,
            (short) address,
            exactly(2),
            timeoutMillis));
    return (buffer.get(0) & 0xFF) | (buffer.get(1) & 0xFF) << 8;
  }

  @Override
  public void useFlowControl(int timeoutMillis) {
    short index = (short) (RTS_CTS | (channel + 1));
    check(
        LibUsb.controlTransfer(
            handle(), VENDOR_OUT, SET_FLOW_CONTROL, (short) 0, index, exactly(0), timeoutMillis));
  }

  @Override
  public void clearHalts() {
    check(LibUsb.clearHalt(handle(), outEndpoint(channel)));
    check(LibUsb.clearHalt(handle(), inEndpoint(channel)));
  }

  /** usb4java moves a buffer's whole capacity, whatever its limit. */
  private ByteBuffer exactly(int length) {
    if (length > buffer.capacity()) {
      buffer = ByteBuffer.allocateDirect(2 * length);
    }
    return buffer.slice(0, length);
  }

  /** A closed handle would crash the JVM. */
  private DeviceHandle handle() {
    if (closed || abandoned) {
      throw new UsbFailure(UsbFailure.Status.NO_DEVICE, "the link is closed");
    }
    return handle;
  }

  static int check(int result) {
    if (result >= 0) {
      return result;
    }
    UsbFailure.Status status =
        switch (result) {
          case LibUsb.ERROR_TIMEOUT -> UsbFailure.Status.TIMEOUT;
          case LibUsb.ERROR_PIPE -> UsbFailure.Status.STALL;
          case LibUsb.ERROR_NO_DEVICE -> UsbFailure.Status.NO_DEVICE;
          default -> UsbFailure.Status.OTHER;
        };
    throw new UsbFailure(status, LibUsb.errorName(result));
  }

  /** The kernel driver stays detached: whatever was written to its port would run as commands. */
  @Override
  public void close() {
    if (!closed && !abandoned) {
      closed = true;
      LibUsb.releaseInterface(handle, channel);
      LibUsb.close(handle);
      bus.close();
    }
  }
}
