package dev.wmafe.rig;

import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.shared.datasheets.Picos;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A pretend USB bus on which unmodified libusb programs find {@link EmulatedFtdi}s that live in
 * this JVM, and no real device. One rig serves many commands, and state lasts between them. It
 * needs 64-bit Linux.
 *
 * <p>A transfer takes at least its simulated time on the wall clock, and the chips keep running
 * between transfers. Each interface starts bound to {@code ftdi_sio}. A claim ends when its process
 * closes the node or dies. Unplugging and plugging in are noticed within about 20 ms, and always
 * before a command starts; doing both in between goes unnoticed.
 *
 * <p>Once a program has several transfers on one endpoint, its bulk transfers go through the chip's
 * own queue, and simulated time follows the wall clock. Cancelling one drops what that endpoint had
 * moved of an unfinished transfer, and the other writes queued there then wait to be cancelled too.
 * Bytes pass as text, so a sender that cannot pause must be slow.
 */
public final class UsbRig implements AutoCloseable {
  /** The Debian packages that the rig needs. */
  public static final String PACKAGES = "umockdev gir1.2-umockdev-1.0 python3-gi";

  private static final Duration DEFAULT_DEADLINE = Duration.ofSeconds(60);
  private static final Duration HOTPLUG_INTERVAL = Duration.ofMillis(20);
  private static final long SETTLING_TIME = 1_000 * Picos.MILLI;

  /** Root ignores a file's mode unless it gives up these capabilities. */
  private static final List<String> OBEY_FILE_MODES =
      List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override", "--");

  private final List<Slot> slots;
  private final KernelProcess kernel;
  private final Set<Integer> listed = new HashSet<>();
  private final Set<Integer> denied = new HashSet<>();
  private String testbed = "";
  private boolean closed;

  /**
   * How a command ended.
   *
   * @param exitCode its exit status
   * @param out its standard output
   * @param err its standard error
   */
  public record Result(int exitCode, String out, String err) {}

  private static final class Probe {
    static final boolean AVAILABLE =
        Prerequisites.succeeds(
            "umockdev-wrapper",
            KernelProcess.PYTHON,
            "-c",
            "import gi; gi.require_version('UMockdev', '1.0'); from gi.repository.UMockdev import"
                + " IoctlBase");
  }

  private UsbRig(List<Slot> slots) {
    this.slots = slots;
    kernel = KernelProcess.start(words -> slots.get(Integer.parseInt(words.get(1))).answer(words));
  }

  /** Whether {@link #PACKAGES} are installed. */
  public static boolean isAvailable() {
    return Probe.AVAILABLE;
  }

  /** Starts a bus with these devices on it, which may be none. */
  public static UsbRig start(EmulatedFtdi... devices) {
    UsbRig rig = new UsbRig(Stream.of(devices).map(Slot::new).toList());
    try {
      rig.open();
    } catch (RuntimeException e) {
      rig.close();
      throw e;
    }
    return rig;
  }

  /** The variables that put a child process inside the testbed. */
  public synchronized Map<String, String> environment() {
    updateBus();
    return Map.of("UMOCKDEV_DIR", testbed, "LD_PRELOAD", "libumockdev-preload.so.0");
  }

  /** Runs a command inside the testbed, with a deadline of one minute. */
  public Result run(List<String> command, Map<String, String> extraEnvironment) {
    return run(command, extraEnvironment, DEFAULT_DEADLINE);
  }

  /**
   * Runs a command inside the testbed, with empty input. One simulated second then passes, so that
   * the commands it left in a FIFO have reached the pins.
   *
   * @throws IllegalStateException if the deadline passes; the command is then killed
   */
  public Result run(List<String> command, Map<String, String> extraEnvironment, Duration deadline) {
    Map<String, String> environment = new HashMap<>(environment());
    environment.putAll(extraEnvironment);
    Result result = Child.run(confined(command), environment, deadline);
    kernel.requireHealthy();
    slots.forEach(slot -> slot.device().elapse(SETTLING_TIME));
    return result;
  }

  /**
   * Makes opening the device fail with EACCES, as when a udev rule is missing. For root this holds
   * only in commands started by {@link #run}, which then lack the capability to ignore file modes.
   */
  public synchronized void denyPermission(EmulatedFtdi device) {
    int slot = listedSlot(device);
    denied.add(slot);
    kernel.ask("deny " + slot);
  }

  /** Has another program claim every interface, until the device is unplugged. */
  public synchronized void holdByAnotherProgram(EmulatedFtdi device) {
    kernel.ask("hold " + listedSlot(device));
  }

  /** Gives every interface back to {@code ftdi_sio}, which leaves the chip's mode as it is. */
  public synchronized void rebindKernelDriver(EmulatedFtdi device) {
    kernel.ask("rebind " + listedSlot(device));
  }

  /** Whether {@code ftdi_sio} has this interface. */
  public synchronized boolean isKernelDriverBound(EmulatedFtdi device, int iface) {
    updateBus();
    return Boolean.parseBoolean(kernel.ask("bound " + slotOf(device) + " " + iface));
  }

  /** Removes the testbed. The devices keep their state. */
  @Override
  public synchronized void close() {
    closed = true;
    kernel.close();
  }

  private synchronized void open() {
    testbed = kernel.ask("root");
    updateBus();
    Thread hotplug =
        new Thread(
            () -> {
              while (updateBusIfOpen()) {
                LockSupport.parkNanos(HOTPLUG_INTERVAL.toNanos());
              }
            },
            "usb-rig hotplug");
    hotplug.setDaemon(true);
    hotplug.start();
  }

  private synchronized boolean updateBusIfOpen() {
    if (!closed) {
      updateBus();
    }
    return !closed;
  }

  private void updateBus() {
    if (closed) {
      throw new IllegalStateException("this rig is closed");
    }
    for (int index = 0; index < slots.size(); index++) {
      Slot slot = slots.get(index);
      boolean pluggedIn = slot.device().isPluggedIn();
      if ((slot.takeSeenUnplugged() || !pluggedIn) && listed.remove(index)) {
        kernel.ask("unplug " + index);
        slot.dropQueuedTransfers();
      }
      if (pluggedIn && listed.add(index)) {
        kernel.ask("plug " + index + " " + slot.description());
        if (denied.contains(index)) {
          kernel.ask("deny " + index);
        }
      }
    }
  }

  private synchronized List<String> confined(List<String> command) {
    if (denied.isEmpty() || !"root".equals(System.getProperty("user.name"))) {
      return command;
    }
    return Stream.concat(OBEY_FILE_MODES.stream(), command.stream()).toList();
  }

  private int listedSlot(EmulatedFtdi device) {
    updateBus();
    int slot = slotOf(device);
    if (!listed.contains(slot)) {
      throw new IllegalStateException("that device is unplugged");
    }
    return slot;
  }

  private int slotOf(EmulatedFtdi device) {
    int slot = slots.stream().map(Slot::device).toList().indexOf(device);
    if (slot < 0) {
      throw new IllegalArgumentException("that device is not on this rig");
    }
    return slot;
  }
}
