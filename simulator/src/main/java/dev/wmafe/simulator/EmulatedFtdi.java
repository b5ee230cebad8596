package dev.wmafe.simulator;

import dev.wmafe.simulator.Transfer.Status;
import dev.wmafe.simulator.UsbFault.Kind;
import dev.wmafe.simulator.internal.BulkRequest;
import dev.wmafe.simulator.internal.BulkScheduler;
import dev.wmafe.simulator.internal.ControlPipe;
import dev.wmafe.simulator.internal.Eeprom;
import dev.wmafe.simulator.internal.FtdiChannel;
import dev.wmafe.simulator.internal.FtdiCore;
import dev.wmafe.simulator.internal.Require;
import dev.wmafe.simulator.shared.datasheets.Picos;
import dev.wmafe.simulator.shared.usb.UsbDescriptors;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An FTDI chip as seen from USB, with {@link SimulatedBoard}s on its pins. Every method is
 * synchronized; to use a connected board while another thread makes transfers, lock this object.
 *
 * <p>Nothing sleeps: waiting advances simulated time, and each transfer takes 125 microseconds of
 * it. A write returns once its bytes are in the FIFO. They reach the pins as time passes, and a
 * purge or bit mode 00 before then discards them.
 *
 * <p>Queued transfers are served whenever time passes: in order on each endpoint, and the endpoints
 * in turn, a packet at a time. They share 42.7 MB/s, or 1.2 MB/s at full speed. Pin commands can
 * ask for up to 60 MB/s, so the bus may be what holds an MPSSE back. A {@link UsbFault} strikes a
 * queued transfer as it is submitted, and counts it as it is reaped.
 *
 * <p>Where the real chip's behaviour is not known, this one is unkind. Purges leave a half-parsed
 * command waiting, and only bit mode 00 resets the engine. Every bit-mode request lets go of the
 * pins. The unused bits of a short read hold what was read before.
 */
public final class EmulatedFtdi {
  /** The chips that can be emulated. */
  public enum Model {
    /** One channel, with FIFOs of 1 KiB. */
    FT232H,
    /** Two channels, with FIFOs of 4 KiB. */
    FT2232H,
    /** Four channels of eight pins, with FIFOs of 2 KiB. Only A and B have an MPSSE. */
    FT4232H
  }

  /**
   * A queued transfer that has ended.
   *
   * @param endpoint where it was submitted
   * @param transfer how it went
   */
  public record Completion(int endpoint, Transfer transfer) {}

  private static final long TRANSFER_TIME = BulkScheduler.TURNAROUND;
  private static final int MAX_STRING_LENGTH = 126;

  private final Model model;
  private final int packetSize;
  private final @Nullable String serial;
  private final FtdiCore core;
  private final ControlPipe controlPipe;
  private final FaultQueue faults = new FaultQueue();
  private boolean pluggedIn = true;
  private int maxReplyBytes = Integer.MAX_VALUE;
  private long plugInCount;
  private long bulkOutCount;
  private long bulkInCount;
  private long controlCount;

  /**
   * A chip that is plugged in and in UART mode.
   *
   * @param packetSize 512 at high speed, or 64 as behind a full-speed hub
   * @param serial the serial number, or null for a chip that has none
   */
  public EmulatedFtdi(Model model, int packetSize, @Nullable String serial) {
    if (packetSize != 64 && packetSize != 512) {
      throw new IllegalArgumentException("the packet size is 64 or 512, not " + packetSize);
    }
    if (serial != null && serial.length() > MAX_STRING_LENGTH) {
      throw new IllegalArgumentException("a serial number has at most 126 characters");
    }
    this.model = model;
    this.packetSize = packetSize;
    this.serial = serial;
    UsbDescriptors descriptors = new UsbDescriptors(model, packetSize, serial);
    core = new FtdiCore(model, packetSize, new Eeprom(model, descriptors));
    controlPipe = new ControlPipe(core, descriptors);
  }

  /** Which chip this is. */
  public synchronized Model model() {
    return model;
  }

  /** The size of a bulk packet in bytes. */
  public synchronized int packetSize() {
    return packetSize;
  }

  /** The serial number, or null if there is none. */
  public synchronized @Nullable String serial() {
    return serial;
  }

  /** Wires a board to a channel (0 is A) in place of any other. Its time then passes with ours. */
  public synchronized void connect(int channel, SimulatedBoard board, Wiring wiring) {
    core.channel(channel)
        .port()
        .connect(board.circuit(), () -> board.signalPath().pins().converter(), wiring.harness());
  }

  /**
   * Types a channel as a 245 FIFO in the EEPROM, which is blank until then. The channel is then an
   * asynchronous FIFO in bit mode 00 and a synchronous one in mode 40, and keeps its MPSSE. An
   * FT2232H is synchronous only on channel A, and only with both channels so typed.
   *
   * @throws IllegalArgumentException on an FT4232H, which has no such mode
   */
  public synchronized void setFifoMode(int channel) {
    core.setFifoType(channel);
  }

  /** Wires a sender to a channel's FIFO pins in place of any other. */
  public synchronized void connectFifo(int channel, FifoSender sender) {
    core.channel(channel).feed().connect(sender.source());
  }

  /** The bytes that have ever found this channel's FIFO full, whether or not a host was reading. */
  public synchronized long lostFifoBytes(int channel) {
    return core.channel(channel).feed().lostBytes();
  }

  /**
   * Sets how long a channel takes to set or read its pins. FTDI gives no figure: other drivers
   * assume 100 to 500 ns, and the default is the least that it could be.
   *
   * @throws IllegalArgumentException unless it is 50 to 10,000 ns
   */
  public synchronized void setPinCommandNanos(int channel, int nanos) {
    core.channel(channel)
        .setPinCommandTime(Require.between("a pin command's time", nanos, 50, 10_000) * Picos.NANO);
  }

  /** The time that a channel's MPSSE has spent running commands. */
  public synchronized long busyPicos(int channel) {
    return core.channel(channel).busyTime();
  }

  /** Simulated picoseconds since this chip was made. */
  public synchronized long now() {
    return core.now();
  }

  /** Lets time pass, in which waiting commands run. */
  public synchronized void elapse(long picos) {
    if (picos < 0) {
      throw new IllegalArgumentException("time cannot go back by " + -picos + " ps");
    }
    core.runUntil(Math.addExact(core.now(), picos));
  }

  /**
   * A control transfer. It acts before its time passes, and an unknown request stalls. Transfers
   * queued before it are in effect by the time it acts.
   *
   * @param length the most bytes to receive
   */
  public synchronized Transfer control(
      int requestType, int request, int value, int index, int length) {
    requireNotNegative(length, "length");
    controlCount++;
    Status refusal = refusal();
    if (refusal != null) {
      return end(Transfer.sent(refusal, 0));
    }
    core.scheduler().startSubmissions();
    byte[] answer =
        controlPipe.answer(requestType & 0xFF, request & 0xFF, value & 0xFFFF, index & 0xFFFF);
    elapse(TRANSFER_TIME);
    return end(
        answer == null
            ? Transfer.sent(Status.STALL, 0)
            : Transfer.received(Status.OK, Arrays.copyOf(answer, Math.min(length, answer.length))));
  }

  /** Lets a halted bulk endpoint work again. This is a control transfer. */
  public synchronized Transfer clearHalt(int endpoint) {
    return control(0x02, 0x01, 0, endpoint & 0xFF, 0);
  }

  /**
   * Writes commands, in whole packets as the FIFO has room for them.
   *
   * @param timeoutMillis in simulated time; 0 means no limit
   * @throws IllegalStateException if there is no limit and the transfer could never end
   */
  public synchronized Transfer bulkOut(int endpoint, byte[] data, int timeoutMillis) {
    FtdiChannel channel = core.channelAt(endpoint & 0xFF, false);
    long deadline = deadline(timeoutMillis);
    bulkOutCount++;
    Status refusal = bulkRefusal(endpoint & 0xFF);
    if (refusal != null) {
      return endBulk(Transfer.sent(refusal, 0), deadline);
    }
    UsbFault cut = faults.take(Kind.SHORT_WRITE);
    elapse(TRANSFER_TIME);
    if (!core.scheduler().isIdle()) {
      return endBulk(await(outRequest(endpoint & 0xFF, data, cut), deadline), deadline);
    }
    int taken = core.write(channel, data, lengthOf(data, cut), deadline);
    boolean complete = cut == null && taken == data.length;
    return endBulk(Transfer.sent(complete ? Status.OK : Status.TIMEOUT, taken), deadline);
  }

  /**
   * Reads packets, each opening with two status bytes, until a short one or a full buffer. A packet
   * leaves when it is full, after opcode 87, or when it has been awaited for the latency time.
   *
   * @param timeoutMillis in simulated time; 0 means no limit
   * @throws IllegalStateException if there is no limit and the transfer could never end
   */
  public synchronized Transfer bulkIn(int endpoint, int capacity, int timeoutMillis) {
    requireNotNegative(capacity, "capacity");
    FtdiChannel channel = core.channelAt(endpoint & 0xFF, true);
    long deadline = deadline(timeoutMillis);
    bulkInCount++;
    Status refusal = bulkRefusal(endpoint & 0xFF);
    if (refusal != null) {
      return endBulk(Transfer.sent(refusal, 0), deadline);
    }
    applyLateReply(channel);
    Transfer transfer;
    if (channel.isFifo() || !core.scheduler().isIdle()) {
      transfer = await(BulkRequest.in(endpoint & 0xFF, capacity, maxReplyBytes), deadline);
    } else {
      ByteArrayOutputStream packets = new ByteArrayOutputStream();
      boolean complete = core.read(channel, packets, capacity, maxReplyBytes, deadline);
      transfer = Transfer.received(complete ? Status.OK : Status.TIMEOUT, packets.toByteArray());
    }
    if (transfer.status() == Status.OK) {
      elapse(TRANSFER_TIME);
    }
    return endBulk(transfer, deadline);
  }

  /**
   * Queues a read like {@link #bulkIn}, with no timeout. It takes effect 125 microseconds later.
   */
  public synchronized void submitIn(int endpoint, int capacity) {
    requireNotNegative(capacity, "capacity");
    FtdiChannel channel = core.channelAt(endpoint & 0xFF, true);
    bulkInCount++;
    if (!submitRefusal(endpoint & 0xFF)) {
      applyLateReply(channel);
      core.scheduler().submit(BulkRequest.in(endpoint & 0xFF, capacity, maxReplyBytes));
    }
  }

  /**
   * Queues a write of a copy of the data, with no timeout. It takes effect 125 microseconds later.
   */
  public synchronized void submitOut(int endpoint, byte[] data) {
    core.channelAt(endpoint & 0xFF, false);
    byte[] copy = data.clone();
    bulkOutCount++;
    if (!submitRefusal(endpoint & 0xFF)) {
      core.scheduler().submit(outRequest(endpoint & 0xFF, copy, faults.take(Kind.SHORT_WRITE)));
    }
  }

  /**
   * Takes the oldest completion of a queued transfer, which can be had 125 microseconds after it
   * happened. Unplugging completes every queued transfer with {@link Status#NO_DEVICE}.
   *
   * @param timeoutMillis the most simulated time to wait; as when libusb handles events, 0 is none
   */
  public synchronized Optional<Completion> reap(int timeoutMillis) {
    BulkRequest ended =
        core.scheduler().reap(timeoutMillis == 0 ? core.now() : deadline(timeoutMillis));
    return ended == null
        ? Optional.empty()
        : Optional.of(new Completion(ended.endpoint, end(Transfer.of(ended))));
  }

  /** Drops an endpoint's queued transfers and its completions that have not been reaped. */
  public synchronized void cancel(int endpoint) {
    core.scheduler().cancel(endpoint & 0xFF);
  }

  /** A channel's pin levels: ADBUS in the low byte, ACBUS in the high one. */
  public synchronized int pins(int channel) {
    return core.channel(channel).port().levels();
  }

  /** Which of a channel's pins are outputs, laid out as in {@link #pins}. */
  public synchronized int directions(int channel) {
    return core.channel(channel).port().directions();
  }

  /** Holds a pin at a level from outside. It shows while the pin is an input. */
  public synchronized void driveInput(int channel, int pin, boolean high) {
    core.channel(channel).port().driveInput(pin, high);
  }

  /** The number of bulk OUT transfers, failed ones included. */
  public synchronized long bulkOutCount() {
    return bulkOutCount;
  }

  /** The number of bulk IN transfers, failed ones included. */
  public synchronized long bulkInCount() {
    return bulkInCount;
  }

  /** The number of control transfers, failed ones included. */
  public synchronized long controlCount() {
    return controlCount;
  }

  /** How many times an engine has paused on a full reply FIFO. */
  public synchronized long stallCount() {
    return core.stallCount();
  }

  /**
   * The first 1,000 things a host should never have done: writing outside MPSSE mode (also a
   * violation on that channel's board), reading into too small a buffer, or changing the EEPROM.
   */
  public synchronized List<String> misuses() {
    return core.misuses();
  }

  /** Whether transfers can reach the chip. */
  public synchronized boolean isPluggedIn() {
    return pluggedIn;
  }

  /** How often it has been plugged in again. A host's handle dies when this changes. */
  public synchronized long plugInCount() {
    return plugInCount;
  }

  /** Adds a fault to those already present. */
  public synchronized void inject(UsbFault fault) {
    faults.add(fault);
    applyStateFaults();
  }

  /** Removes every fault, halts included. It neither plugs the chip in nor purges leftovers. */
  public synchronized void clearFaults() {
    faults.clear();
    maxReplyBytes = Integer.MAX_VALUE;
    core.clearFaults();
  }

  /** Cuts the chip's power, losing waiting commands. The boards keep their own supplies. */
  public synchronized void unplug() {
    pluggedIn = false;
    core.powerDown();
  }

  /** Brings an unplugged chip back in its power-on state. */
  public synchronized void plugIn() {
    if (!pluggedIn) {
      pluggedIn = true;
      plugInCount++;
      core.powerUp();
    }
  }

  private long deadline(int timeoutMillis) {
    requireNotNegative(timeoutMillis, "timeout");
    return timeoutMillis == 0
        ? Picos.FOREVER
        : Math.addExact(core.now(), timeoutMillis * Picos.MILLI);
  }

  private @Nullable Status refusal() {
    if (!pluggedIn) {
      return Status.NO_DEVICE;
    }
    return faults.take(Kind.TIMEOUT) == null ? null : Status.TIMEOUT;
  }

  private @Nullable Status bulkRefusal(int endpoint) {
    Status refusal = refusal();
    if (refusal != null) {
      return refusal;
    }
    if (faults.take(Kind.STALL) != null) {
      core.halt(endpoint);
    }
    return core.isHalted(endpoint) ? Status.STALL : null;
  }

  /** Returns false if the transfer may go ahead. */
  private boolean submitRefusal(int endpoint) {
    Status refusal = bulkRefusal(endpoint);
    if (refusal != null) {
      core.scheduler().submit(BulkRequest.refused(endpoint, refusal));
    }
    return refusal != null;
  }

  private void applyLateReply(FtdiChannel channel) {
    UsbFault late = faults.take(Kind.LATE_REPLY);
    if (late != null) {
      channel.silenceUntil(core.now() + late.amount() * Picos.MILLI);
    }
  }

  private static BulkRequest outRequest(int endpoint, byte[] data, @Nullable UsbFault cut) {
    return BulkRequest.out(
        endpoint, data, lengthOf(data, cut), cut == null ? Status.OK : Status.TIMEOUT);
  }

  private static int lengthOf(byte[] data, @Nullable UsbFault cut) {
    return cut == null ? data.length : Math.min(data.length, cut.amount());
  }

  private Transfer await(BulkRequest request, long deadline) {
    core.scheduler().await(request, deadline);
    return Transfer.of(request);
  }

  private Transfer endBulk(Transfer transfer, long deadline) {
    if (transfer.status() == Status.TIMEOUT) {
      if (deadline == Picos.FOREVER) {
        throw new IllegalStateException("this transfer has no timeout and would never end");
      }
      core.runUntil(deadline);
    }
    return end(transfer);
  }

  private Transfer end(Transfer transfer) {
    faults.transferEnded();
    applyStateFaults();
    return transfer;
  }

  /**
   * These faults change the chip rather than one transfer, so they strike as soon as they are due.
   */
  private void applyStateFaults() {
    UsbFault fault;
    while ((fault = faults.take(Kind.REPLY_IN_PIECES)) != null) {
      maxReplyBytes = fault.amount();
    }
    while (pluggedIn && (fault = faults.take(Kind.LEFTOVERS)) != null) {
      core.leaveBehind(fault.commands());
    }
    while (pluggedIn && faults.take(Kind.FIFO_MODE) != null) {
      core.setMode(0, FtdiChannel.MODE_SYNC_FIFO);
    }
    while (faults.take(Kind.UNPLUG) != null) {
      unplug();
    }
  }

  private static void requireNotNegative(int value, String name) {
    if (value < 0) {
      throw new IllegalArgumentException("the " + name + " must not be negative: " + value);
    }
  }
}
