package dev.wmafe.bench;

import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A simulated WM8199 on the USB rig, and the programs that are compared on it. */
final class Rig implements AutoCloseable {
  final EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
  final SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
  private final UsbRig usb;

  Rig(Wiring wiring) {
    if (!UsbRig.isAvailable()) {
      throw new IllegalStateException(
          "Install the Debian packages " + UsbRig.PACKAGES + " python3-ftdi.");
    }
    ftdi.connect(0, board, wiring);
    usb = UsbRig.start(ftdi);
  }

  static List<String> pyftdi(String... arguments) {
    return Stream.concat(
            Stream.of("/usr/bin/python3", "verification/benchmarks/pyftdi_jobs.py"),
            Stream.of(arguments))
        .toList();
  }

  /** Returns the standard output. */
  String run(List<String> command) {
    String scratch = Path.of("verification/benchmarks/target").toAbsolutePath().toString();
    UsbRig.Result result =
        usb.run(command, Map.of("XDG_STATE_HOME", scratch, "XDG_CACHE_HOME", scratch));
    if (result.exitCode() != 0) {
      throw new IllegalStateException(command + " failed: " + result.err());
    }
    return result.out();
  }

  @Override
  public void close() {
    usb.close();
  }
}
