package dev.wmafe.serial.internal;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Term;
import java.util.Set;

/** Why a serial port would not open, and what to do about it. */
final class OpenErrors {
  // errno on Unix, and GetLastError on Windows.
  private static final Set<Integer> MISSING = Set.of(2, 6, 19);
  private static final Set<Integer> BUSY = Set.of(11, 16, 35);
  private static final int NO_PERMISSION = 13;
  private static final Set<Integer> MISSING_ON_WINDOWS = Set.of(2, 3);
  private static final Set<Integer> BUSY_ON_WINDOWS = Set.of(5, 32);

  private OpenErrors() {}

  static AfeException explain(String port, int code, boolean windows) {
    if ((windows ? MISSING_ON_WINDOWS : MISSING).contains(code)) {
      return noSuchPort(port);
    }
    if ((windows ? BUSY_ON_WINDOWS : BUSY).contains(code)) {
      return busy(port);
    }
    if (!windows && code == NO_PERMISSION) {
      return new AfeException(
          AfeException.Kind.NO_PERMISSION,
          "There is no permission to open "
              + port
              + ". Join its group, with 'sudo usermod -aG dialout $USER' (uucp on some systems),"
              + " and log in again.");
    }
    return new AfeException(
        AfeException.Kind.BRIDGE,
        port
            + " cannot be set up as a serial port (error "
            + code
            + "). Check the name against "
            + Term.BRIDGE_LIST
            + ", and the baud rate.");
  }

  static AfeException noSuchPort(String port) {
    return new AfeException(
        AfeException.Kind.NO_BRIDGE,
        "There is no serial port "
            + Names.printable(port)
            + ". Plug the board in; "
            + Term.BRIDGE_LIST
            + " shows the ports.");
  }

  static AfeException busy(String port) {
    return new AfeException(
        AfeException.Kind.BUSY,
        port
            + " is held by another program or connection. Close it: often it is the Arduino IDE's"
            + " serial monitor, or ModemManager.");
  }

  static AfeException noNativeLibrary(LinkageError cause) {
    return new AfeException(
        AfeException.Kind.NO_NATIVE_LIBRARY,
        "jSerialComm's native library will not load on "
            + PortList.SYSTEM
            + " "
            + System.getProperty("os.arch")
            + ". Set the Java property jSerialComm.library.path to a folder with a build for this"
            + " platform.",
        cause);
  }
}
