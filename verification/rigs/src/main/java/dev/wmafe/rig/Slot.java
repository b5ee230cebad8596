package dev.wmafe.rig;

import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.Transfer;
import dev.wmafe.simulator.shared.datasheets.Picos;
import dev.wmafe.simulator.shared.usb.UsbDescriptors;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** One emulated chip on the rig's bus. It answers the kernel's questions about that chip. */
final class Slot {
  private static final HexFormat HEX = HexFormat.of();

  /** In simulated time. A transfer that needs longer is taken to be stuck. */
  private static final int PATIENCE_MILLIS = 60_000;

  private final EmulatedFtdi device;

  /**
   * Submissions reach the chip together, just before it is next asked to act. The rig is far slower
   * than a kernel, and a FIFO would otherwise use up the first while the rest were being made.
   */
  private final List<Runnable> submissions = new ArrayList<>();

  private final Set<Integer> queuedEndpoints = new HashSet<>();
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

  /** Drops what programs have queued, so that no later one reaps it. */
  void dropQueuedTransfers() {
    synchronized (device) {
      submissions.clear();
      queuedEndpoints.forEach(device::cancel);
      queuedEndpoints.clear();
    }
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
      switch (words.get(0)) {
        case "present" -> {}
        case "queue-in", "queue-out" -> queue(words);
        case "cancel" -> {
          catchUp();
          device.cancel(number(words, 2));
        }
        case "reap" -> {
          return reap();
        }
        default -> {
          return block(words);
        }
      }
      return presence();
    }
  }

  private String presence() {
    seenUnplugged |= !device.isPluggedIn();
    return device.isPluggedIn() ? "OK 0 0 x" : "NO_DEVICE 0 0 x";
  }

  private void queue(List<String> words) {
    int endpoint = number(words, 2);
    queuedEndpoints.add(endpoint);
    submissions.add(
        words.get(0).equals("queue-in")
            ? () -> device.submitIn(endpoint, number(words, 3))
            : () -> device.submitOut(endpoint, bytes(words, 3)));
  }

  private String reap() {
    catchUp();
    return device
        .reap(0)
        .map(ended -> describe(ended.transfer(), ended.endpoint()))
        .orElseGet(this::presence);
  }

  private String block(List<String> words) {
    catchUp();
    long start = device.now();
    Transfer transfer = transfer(words);
    long took = transfer.status() == Transfer.Status.TIMEOUT ? 0 : device.now() - start;
    idleSinceNanos = System.nanoTime() + took / Picos.NANO;
    return describe(transfer, took / Picos.MICRO);
  }

  /** A real chip keeps working while the program thinks. */
  private void catchUp() {
    device.elapse(Math.max(0, System.nanoTime() - idleSinceNanos) * Picos.NANO);
    idleSinceNanos = Math.max(idleSinceNanos, System.nanoTime());
    submissions.forEach(Runnable::run);
    submissions.clear();
  }

  private String describe(Transfer transfer, long number) {
    seenUnplugged |= transfer.status() == Transfer.Status.NO_DEVICE;
    return String.join(
        " ",
        transfer.status().name(),
        Integer.toString(transfer.length()),
        Long.toString(number),
        "x".concat(HEX.formatHex(transfer.data())));
  }

  private Transfer transfer(List<String> words) {
    int first = number(words, 2);
    return switch (words.get(0)) {
      case "control" ->
          device.control(
              first, number(words, 3), number(words, 4), number(words, 5), number(words, 6));
      case "out" -> device.bulkOut(first, bytes(words, 3), PATIENCE_MILLIS);
      case "in" -> device.bulkIn(first, number(words, 3), PATIENCE_MILLIS);
      default -> throw new IllegalArgumentException("unknown question " + words);
    };
  }

  private static int number(List<String> words, int index) {
    return Integer.parseInt(words.get(index));
  }

  private static byte[] bytes(List<String> words, int index) {
    return HEX.parseHex(words.get(index).substring(1));
  }

  private static String attribute(String name, String value) {
    return " "
        + name
        + "="
        + HEX.withUpperCase().formatHex((value + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
