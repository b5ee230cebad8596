package dev.wmafe.ft232h.internal;

import dev.wmafe.AfeException;
import dev.wmafe.ft232h.shared.FtdiModel;
import dev.wmafe.shared.text.Names;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.usb4java.Context;
import org.usb4java.Device;
import org.usb4java.DeviceDescriptor;
import org.usb4java.DeviceHandle;
import org.usb4java.DeviceList;
import org.usb4java.LibUsb;

/** A libusb context of our own, and the FTDI bridges that were attached when it was made. */
final class UsbBus implements AutoCloseable {
  private static final int DEEPEST_HUB_CHAIN = 8;

  /** A bridge; {@code serial} is empty if it has none or if {@code openError} hid it. */
  record Found(Device device, FtdiModel model, String location, String serial, int openError) {
    AfeException whyNot(int error) {
      return OpenErrors.explain(
          error, model, serial.isEmpty() ? location : serial, System.getProperty("os.name", ""));
    }
  }

  private final Context context = new Context();
  private final DeviceList devices = new DeviceList();
  private final List<Found> found = new ArrayList<>();
  private boolean started;
  private boolean listed;

  private UsbBus() {}

  static UsbBus scan() {
    UsbBus bus = new UsbBus();
    try {
      // This fails on a machine with no USB at all, as in many containers: no bridge, then.
      bus.started = LibUsb.init(bus.context) == LibUsb.SUCCESS;
    } catch (LinkageError e) {
      throw OpenErrors.noNativeLibrary(e);
    }
    bus.listed = bus.started && LibUsb.getDeviceList(bus.context, bus.devices) >= 0;
    if (bus.listed) {
      for (Device device : bus.devices) {
        bus.inspect(device);
      }
      bus.found.sort(Comparator.comparing(Found::location));
    }
    return bus;
  }

  Context context() {
    return context;
  }

  List<Found> bridges() {
    return found;
  }

  /** The name that picks this bridge alone: its serial number unless that is missing or shared. */
  String nameOf(Found bridge) {
    int sharing = 0;
    for (Found other : found) {
      sharing += other.serial().equalsIgnoreCase(bridge.serial()) ? 1 : 0;
    }
    return bridge.serial().isEmpty() || bridge.serial().contains("?") || sharing > 1
        ? bridge.location()
        : bridge.serial();
  }

  private void inspect(Device device) {
    DeviceDescriptor descriptor = new DeviceDescriptor();
    if (LibUsb.getDeviceDescriptor(device, descriptor) != LibUsb.SUCCESS) {
      return;
    }
    Optional<FtdiModel> model =
        FtdiModel.of(
            descriptor.idVendor() & 0xFFFF,
            descriptor.idProduct() & 0xFFFF,
            descriptor.bcdDevice() & 0xFFFF);
    if (model.isEmpty()) {
      return;
    }
    DeviceHandle handle = new DeviceHandle();
    int error = LibUsb.open(device, handle);
    String serial = null;
    if (error == LibUsb.SUCCESS) {
      serial = LibUsb.getStringDescriptor(handle, descriptor.iSerialNumber());
      LibUsb.close(handle);
    }
    found.add(
        new Found(
            device,
            model.get(),
            location(device),
            serial == null ? "" : Names.printable(serial.strip()),
            error));
  }

  private static String location(Device device) {
    ByteBuffer ports = ByteBuffer.allocateDirect(DEEPEST_HUB_CHAIN);
    int depth = LibUsb.getPortNumbers(device, ports);
    StringJoiner path = new StringJoiner(".", "@" + LibUsb.getBusNumber(device) + "-", "");
    for (int i = 0; i < depth; i++) {
      path.add(Integer.toString(ports.get(i) & 0xFF));
    }
    return depth > 0 ? path.toString() : path + "a" + LibUsb.getDeviceAddress(device);
  }

  @Override
  public void close() {
    if (listed) {
      listed = false;
      LibUsb.freeDeviceList(devices, true);
    }
    if (started) {
      started = false;
      LibUsb.exit(context);
    }
  }
}
