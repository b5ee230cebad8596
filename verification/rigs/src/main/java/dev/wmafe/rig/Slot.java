package dev.wmafe.rig;

import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.Transfer;
import dev.wmafe.simulator.shared.datasheets.Picos;
import dev.wmafe.simulator.shared.usb.UsbDescriptors;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/** One emulated chip on the rig's bus. It answers the kernel's questions about that chip. */
final class Slot {
  private static final HexFormat HEX = HexFormat.of();

  /** In simulated time. A transfer that needs longer is taken to be stuck. */
  private static final int PATIENCE_MILLIS = 60_000;

  private final EmulatedFtdi device;
  private long idleSinceNanos = System.nanoTime();
  private boolean seenUnplugged;

  Slot(EmulatedFtdi device) {
    this.device = device;
  }

  EmulatedFtdi device() {
    return device;
  }

  /** What the kernel learns by enumeration, gathered with no transfer that could use up a fault. */
  String description() {
    String serial = device.serial();
    UsbDescriptors descriptors = new UsbDescriptors(device.model(), device.packetSize(), serial);
    return (device.packetSize() == 512 ? 480 : 12)
        + " ftdi_sio x"
        + HEX.formatHex(descriptors.device())
        + HEX.formatHex(descriptors.configuration())
        + attribute("manufacturer", descriptors.manufacturer())
        + attribute("product", descriptors.product())
        + (serial == null ? "" : attribute("serial", serial));
  }

  /** Whether a program has been told since the last call that the device is gone. */
  boolean takeSeenUnplugged() {
    synchronized (device) {
      boolean seen = seenUnplugged;
      seenUnplugged = false;
      return seen;
    }
  }

  /** Answers a question from usbfs.py, whose opening comment gives the format. */
  String answer(List<String> words) {
    synchronized (device) {
      if (words.get(0).equals("present")) {
        seenUnplugged |= !device.isPluggedIn();
        return device.isPluggedIn() ? "OK 0 0 x" : "NO_DEVICE 0 0 x";
      }
      // A real chip keeps working while the program thinks.
      device.elapse(Math.max(0, System.nanoTime() - idleSinceNanos) * Picos.NANO);
      long start = device.now();
      Transfer transfer = transfer(words);
      long took = transfer.status() == Transfer.Status.TIMEOUT ? 0 : device.now() - start;
      idleSinceNanos = System.nanoTime() + took / Picos.NANO;
      seenUnplugged |= transfer.status() == Transfer.Status.NO_DEVICE;
      return String.join(
          " ",
          transfer.status().name(),
          Integer.toString(transfer.length()),
          Long.toString(took / Picos.MICRO),
          "x".concat(HEX.formatHex(transfer.data())));
    }
  }

  private Transfer transfer(List<String> words) {
    int first = number(words, 2);
    return switch (words.get(0)) {
      case "control" ->
          device.control(
              first, number(words, 3), number(words, 4), number(words, 5), number(words, 6));
      case "out" -> device.bulkOut(first, HEX.parseHex(words.get(3).substring(1)), PATIENCE_MILLIS);
      case "in" -> device.bulkIn(first, number(words, 3), PATIENCE_MILLIS);
      default -> throw new IllegalArgumentException("unknown question " + words);
    };
  }

  private static int number(List<String> words, int index) {
    return Integer.parseInt(words.get(index));
  }

  private static String attribute(String name, String value) {
    return " "
        + name
        + "="
        + HEX.withUpperCase().formatHex((value + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
