package dev.wmafe.ft232h.internal;

import dev.wmafe.AfeException;
import dev.wmafe.ft232h.shared.FtdiModel;
import dev.wmafe.ft232h.shared.UsbFailure;
import org.usb4java.LibUsb;

/**
 * Says why a bridge cannot be opened. The same libusb error means different things on each system.
 */
final class OpenErrors {
  private OpenErrors() {}

  /** The same rules are in the file that ships. */
  static String udevRule(FtdiModel model) {
    return "SUBSYSTEM==\"usb\", ATTR{idVendor}==\"0403\", ATTR{idProduct}==\""
        + Integer.toHexString(model.product)
        + "\", MODE=\"0660\", GROUP=\"plugdev\", TAG+=\"uaccess\"";
  }

  static AfeException explain(int error, FtdiModel model, String name, String system) {
    String bridge = "The " + model + " " + name;
    boolean windows = system.startsWith("Windows");
    if (windows && (error == LibUsb.ERROR_NOT_SUPPORTED || error == LibUsb.ERROR_NOT_FOUND)) {
      return new AfeException(
          AfeException.Kind.WRONG_DRIVER,
          bridge
              + " is bound to a Windows driver that libusb cannot use, most likely FTDI's own."
              + " Replace it with WinUSB, using Zadig.");
    }
    if (error == LibUsb.ERROR_ACCESS && system.startsWith("Linux")) {
      return new AfeException(
          AfeException.Kind.NO_PERMISSION,
          "You have no permission to use the "
              + model
              + " "
              + name
              + ". Put this line in /etc/udev/rules.d/60-wmafe.rules:\n  "
              + udevRule(model)
              + "\n"
              + "Then run 'sudo udevadm control --reload' and replug the bridge. Over SSH, join the"
              + " group plugdev too.");
    }
    if (error == LibUsb.ERROR_BUSY || error == LibUsb.ERROR_ACCESS) {
      return new AfeException(
          AfeException.Kind.BUSY,
          bridge
              + " is held by another program. Close that program (another afe, OpenOCD, a pyftdi"
              + " script)"
              + (system.startsWith("Mac") ? ", or remove FTDI's own driver," : "")
              + " and try again.");
    }
    if (error == LibUsb.ERROR_NO_DEVICE) {
      return new UsbFailure(UsbFailure.Status.NO_DEVICE, "no device").explain(bridge);
    }
    return new AfeException(
        AfeException.Kind.BRIDGE,
        bridge + " cannot be opened (libusb error " + error + "). Replug it and try again.");
  }

  static AfeException noNativeLibrary(Throwable cause) {
    Throwable root = cause.getCause() == null ? cause : cause.getCause();
    return new AfeException(
        AfeException.Kind.NO_NATIVE_LIBRARY,
        "The USB native library does not load on "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch")
            + ": "
            + root.getMessage()
            + ". Check that a libusb4java for this platform is on the class path, that"
            + " java.io.tmpdir lets code run and, on Linux, that the C library is glibc: musl, as"
            + " in Alpine, will not do.",
        cause);
  }
}
