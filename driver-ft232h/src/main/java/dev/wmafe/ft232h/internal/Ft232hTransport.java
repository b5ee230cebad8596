package dev.wmafe.ft232h.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Voltage;
import dev.wmafe.ft232h.shared.UsbFailure;
import dev.wmafe.ft232h.shared.UsbLink;
import dev.wmafe.shared.ftdi.DividedClock;
import dev.wmafe.shared.ftdi.PinMap;
import dev.wmafe.shared.ftdi.PinSequencer;
import dev.wmafe.shared.text.FailedPinChange;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.SerialClock;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Frames over an MPSSE. After a failure it starts the engine afresh, and never sends anything
 * again.
 */
public final class Ft232hTransport implements Transport, Gpio, PinSequencer {
  private static final Logger LOG = LoggerFactory.getLogger(Ft232hTransport.class);

  /** Leaves room for a last read and the two-byte end marker. */
  private static final int MOST_READS = Mpsse.MOST_REPLIES - 3;

  /** Far below what an operating system lets one transfer be. */
  private static final int LONGEST_PROGRAM = 1 << 20;

  /** D4, which is DTR# whenever the engine is off. */
  private static final int DTR_PIN = 4;

  private final UsbLink.Connector connector;
  private final int channel;
  private final boolean hasSdo;
  private final DividedClock clock;
  private final UsbLink.Adapter adapter;
  private final PinMap map;
  private final MpsseProgram program = new MpsseProgram();

  /** What the bridge has confirmed. Each SEN pulse and each restart drives it again. */
  private PinImage pins;

  /** Whether C0-C7 may still be as an earlier connection drove them, which cannot be read. */
  private boolean highBankInherited;

  private UsbLink link;
  private Mpsse mpsse;
  private byte[] senPulse;
  private int divisorSent;
  private boolean linked = true;
  private boolean inStep;
  private boolean closed;

  private Ft232hTransport(
      Port port, int channel, DividedClock clock, UsbLink.Connector connector, UsbLink link) {
    this.connector = connector;
    this.channel = channel;
    this.clock = clock;
    this.link = link;
    hasSdo = DividedClock.hasSdo(port);
    adapter = link.adapter();
    map = new PinMap(port, adapter.model().pins);
    pins = new PinImage(map);
    mpsse = new Mpsse(link);
    senPulse = pins.senPulse(clock.timing());
  }

  public static Transport open(Port port, UsbLink.Connector bus) {
    port.allowOnly("sck", "sen", "oeb", "sdo", "channel", "record", "note");
    // Options are checked before USB is touched, so that a typing error reads as one.
    DividedClock clock = new DividedClock(port);
    PinMap.check(port);
    int channel = channel(port);
    UsbLink.Connector connector = port.option("record").isPresent() ? new Recorder(port, bus) : bus;
    UsbLink link = connector.connect(channel);
    try {
      Ft232hTransport transport = new Ft232hTransport(port, channel, clock, connector, link);
      transport.takeOver();
      return transport;
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  private static int channel(Port port) {
    String name = port.option("channel").orElse("A");
    int channel = List.of("A", "B", "C", "D").indexOf(name.toUpperCase(Locale.ROOT));
    if (channel < 0) {
      throw AfeException.invalid(
          "channel=" + Names.quote(name) + " is not a channel. Give A or B.");
    }
    return channel;
  }

  @Override
  public synchronized void prepare(SerialTiming timing) {
    requireOpen();
    clock.prepare(timing);
    senPulse = pins.senPulse(timing);
    LOG.debug("{}, SCK {}", name(), clock.rate());
  }

  @Override
  public synchronized int[] exchange(List<? extends Frame> frames) {
    int reads = 0;
    for (Frame frame : frames) {
      reads += frame instanceof Frame.Read ? 1 : 0;
    }
    if (reads > 0 && !hasSdo) {
      throw AfeException.invalid("The port says sdo=none, so nothing can be read.");
    }
    int[] words = new int[reads];
    int received = 0;
    boolean byteWaiting = false;
    begin();
    for (Frame frame : frames) {
      if (program.replies() >= MOST_READS || program.length() >= LONGEST_PROGRAM) {
        received = runInto(words, received);
        begin();
      }
      program.frame(frame.bits(), byteWaiting, senPulse);
      byteWaiting = frame instanceof Frame.Read;
    }
    if (byteWaiting) {
      program.readByte();
    }
    runInto(words, received);
    return words;
  }

  private int runInto(int[] words, int offset) {
    int count = program.replies();
    byte[] replies = run();
    for (int i = 0; i < count; i++) {
      words[offset + i] = replies[i] & 0xFF;
    }
    return offset + count;
  }

  /** Starts a program on an engine that is connected, in step and at the right rate. */
  private void begin() {
    requireOpen();
    if (!inStep) {
      recover();
    }
    program.clear();
    if (divisorSent != clock.divisor()) {
      divisorSent = clock.divisor();
      program.divideClock(divisorSent);
    }
  }

  private byte[] run() {
    return keepingStep(() -> mpsse.run(program, divisorSent));
  }

  /** An exchange that fails leaves the engine to be restarted before the next. */
  private <T> T keepingStep(Supplier<T> exchange) {
    inStep = false;
    try {
      T outcome = exchange.get();
      inStep = true;
      return outcome;
    } catch (UsbFailure failure) {
      throw explain(failure);
    }
  }

  /** Carries on with an engine that was parked, since restarting it makes its pins float. */
  private void takeOver() {
    try {
      OptionalInt outputs = mpsse.unpark();
      if (outputs.isPresent()) {
        pins.inherit(outputs.getAsInt(), mpsse.probe(program));
        highBankInherited = pins.outputs() >> 8 == 0;
        senPulse = pins.senPulse(clock.timing());
        setUp();
        return;
      }
    } catch (UsbFailure failure) {
      if (failure.status() == UsbFailure.Status.NO_DEVICE) {
        throw explain(failure);
      }
      LOG.debug("{} is not as it was left: {}", name(), failure.getMessage());
    }
    restart();
  }

  private void recover() {
    if (linked) {
      try {
        restart();
        return;
      } catch (AfeException e) {
        // Still linked means that the bridge is there, and really does not answer.
        if (linked) {
          throw e;
        }
      }
    }
    link = connector.connect(channel);
    linked = true;
    mpsse = new Mpsse(link);
    restart();
  }

  private void restart() {
    highBankInherited = false;
    try {
      mpsse.restart(pins.isOutput(DTR_PIN) && !pins.isHigh(DTR_PIN));
      setUp();
    } catch (UsbFailure failure) {
      if (failure.status() != UsbFailure.Status.TIMEOUT) {
        throw explain(failure);
      }
      throw new AfeException(
          AfeException.Kind.TIMEOUT,
          name()
              + " gives no MPSSE answer: "
              + failure.getMessage()
              + ". "
              + (channel == 1
                  ? "Channel B is dead while channel A is in FIFO mode: reset A, or replug."
                  : "Replug it, or try another cable or port."),
          failure);
    }
  }

  /** For cleaning up, which an earlier interrupt must not cut short. The flag is kept. */
  private void restartDespiteInterrupt() {
    boolean interrupted = Thread.interrupted();
    try {
      restart();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void setUp() {
    program.clear();
    pins.driveAll(program);
    program.plainClocking();
    divisorSent = clock.divisor();
    program.divideClock(divisorSent);
    mpsse.run(program, divisorSent);
    inStep = true;
  }

  private AfeException explain(UsbFailure failure) {
    if (failure.status() == UsbFailure.Status.NO_DEVICE) {
      unlink();
    }
    return failure.explain(name());
  }

  private void unlink() {
    if (linked) {
      linked = false;
      link.close();
    }
  }

  @Override
  public List<String> pins() {
    return map.spareNames();
  }

  @Override
  public void set(String pin, boolean high) {
    change(map.spare(pin), true, high);
  }

  @Override
  public void release(String pin) {
    change(map.spare(pin), false, false);
  }

  private synchronized void change(int pin, boolean output, boolean high) {
    requireOpen();
    FailedPinChange.refuseIfInterrupted(PinMap.name(pin));
    try {
      begin();
    } catch (AfeException failure) {
      throw failedChange(pin).unknown(failure);
    }
    PinImage wanted = pins.with(pin, output, high);
    wanted.drive(program, pin);
    try {
      run();
    } catch (AfeException failure) {
      throw undoChange(pin, failure);
    }
    pins = wanted;
    highBankInherited &= pin < 8;
    senPulse = pins.senPulse(clock.timing());
  }

  /** The command may have run, or may still be waiting to. A restart deals with both. */
  private AfeException undoChange(int pin, AfeException failure) {
    FailedPinChange change = failedChange(pin);
    if (!linked) {
      return change.unknown(failure);
    }
    boolean inherited = highBankInherited && pin >= 8;
    try {
      restartDespiteInterrupt();
    } catch (AfeException again) {
      failure.addSuppressed(again);
      return change.unknown(failure);
    }
    return inherited ? change.released(failure) : change.undone(failure);
  }

  private FailedPinChange failedChange(int pin) {
    return new FailedPinChange(PinMap.name(pin), pins.isOutput(pin), pins.isHigh(pin));
  }

  @Override
  public synchronized boolean get(String name) {
    int pin = map.spare(name);
    begin();
    program.readPins(pin);
    return (run()[0] >> (pin & 7) & 1) != 0;
  }

  @Override
  public synchronized void play(Wires wires, Iterator<Run> runs, IntConsumer samples) {
    PinSequencer.requireFree(wires, map.spareNames(), pins.outputs());
    // This sends any change of SCK's rate that is due, and shows that the engine is in step.
    begin();
    run();
    pins = keepingStep(() -> new PinPlayer(link, pins, wires, samples).play(runs));
    highBankInherited &= (wires.outputs() | wires.inputs()) >> 8 == 0;
    senPulse = pins.senPulse(clock.timing());
  }

  @Override
  public boolean canReadBack() {
    return hasSdo;
  }

  @Override
  public synchronized Optional<String> id() {
    if (link.isRecorded()) {
      return Optional.empty();
    }
    return Optional.of(id(adapter.name(), channel, map));
  }

  /** What {@link #id()} would be for a port on the bridge of this name. */
  public static String idOf(Port port, String bridge) {
    return id(bridge, channel(port), PinMap.check(port));
  }

  private static String id(String bridge, int channel, PinMap map) {
    return "ft232h-" + bridge + "-" + (char) ('A' + channel) + "-" + PinMap.name(map.sen());
  }

  @Override
  public Optional<Voltage> logicLevel() {
    return Optional.of(Voltage.ofVolts(3.3));
  }

  @Override
  public Optional<Gpio> gpio() {
    return Optional.of(this);
  }

  @Override
  public Optional<SerialClock> clock() {
    return Optional.of(clock);
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      if (linked && !inStep) {
        restartDespiteInterrupt(); // a half-sent pulse may have left SEN high
      }
      if (linked) {
        mpsse.park(pins.outputs());
      }
    } catch (UsbFailure | AfeException e) {
      LOG.debug("{} could not be parked, so the next open restarts it: {}", name(), e.getMessage());
    } finally {
      unlink();
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new AfeException(AfeException.Kind.CLOSED, name() + " is closed. Open the port again.");
    }
  }

  private String name() {
    return "The " + adapter.model() + " " + adapter.name();
  }
}
