package dev.wmafe.serial.internal;

import com.fazecast.jSerialComm.SerialPort;
import dev.wmafe.shared.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds USB serial ports, and opens none. */
public final class PortList {
  static final String SYSTEM = System.getProperty("os.name", "");

  /** From the tty up through its interface to the USB device. */
  private static final int DEEPEST = 3;

  /** A port; {@code serial} is empty if the device has none. */
  public record UsbPort(String name, String product, String serial) {}

  private PortList() {}

  public static List<UsbPort> usbPorts() {
    // On Linux jSerialComm's own list opens each built-in port, which toggles its DTR.
    if (SYSTEM.equals("Linux")) {
      return inSysfs(Path.of("/sys/class/tty"));
    }
    NativeLibrary.load();
    try {
      return Arrays.stream(SerialPort.getCommPorts())
          .filter(port -> port.getVendorID() > 0)
          .map(
              port ->
                  new UsbPort(
                      SYSTEM.startsWith("Windows")
                          ? port.getSystemPortName()
                          : port.getSystemPortPath(),
                      Names.printable(port.getPortDescription()),
                      Objects.requireNonNullElse(port.getSerialNumber(), "")
                          .replace("Unknown", "")))
          .toList();
    } catch (LinkageError e) {
      throw OpenErrors.noNativeLibrary(e);
    }
  }

  static List<UsbPort> inSysfs(Path ttys) {
    try (Stream<Path> entries = Files.list(ttys)) {
      return entries.sorted().flatMap(tty -> describe(tty).stream()).toList();
    } catch (IOException noSysfs) {
      return List.of();
    }
  }

  private static Optional<UsbPort> describe(Path tty) {
    try {
      Path device = tty.resolve("device").toRealPath();
      for (int up = 0; up < DEEPEST && device != null; up++, device = device.getParent()) {
        if (Files.exists(device.resolve("idVendor"))) {
          String product = attribute(device, "product");
          return Optional.of(
              new UsbPort(
                  "/dev/" + tty.getFileName(),
                  product.isEmpty() ? "USB device" : product,
                  attribute(device, "serial")));
        }
      }
      return Optional.empty();
    } catch (IOException virtualOrGone) {
      return Optional.empty();
    }
  }

  private static String attribute(Path device, String name) throws IOException {
    Path file = device.resolve(name);
    return Files.exists(file) ? Names.printable(Files.readString(file).strip()) : "";
  }
}
