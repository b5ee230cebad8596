package dev.wmafe.mock;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Voltage;
import dev.wmafe.chips.Chips;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.shared.ftdi.DividedClock;
import dev.wmafe.shared.ftdi.PinMap;
import dev.wmafe.shared.ftdi.PinSequencer;
import dev.wmafe.shared.text.Names;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.LatchedFrame;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Violation;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.SerialClock;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Drives a simulated chip at its pins, edge by edge, in simulated time. Its logic level, clock
 * rates and spare pins are an FT232H's. It can still be inspected after it is closed.
 */
public final class MockTransport implements Transport, LineSource {
  private static final Logger LOG = LoggerFactory.getLogger(MockTransport.class);
  private static final String GENERIC = "generic";
  private static final ChipModel FOR_GENERIC = ChipModel.WM8199;

  private final Port port;
  private final boolean hasSdo;
  private final DividedClock clock;
  private final MockGpio gpio;
  private final Optics optics;
  private final @Nullable NamedBoard named;
  private final List<BoardFault> pendingFaults = new ArrayList<>();
  private @Nullable SimulatedBoard board;
  private @Nullable Trace trace;
  private volatile boolean closed;

  MockTransport(Port port, @Nullable SimulatedBoard given) {
    port.allowOnly(
        "chip",
        "sck",
        "sdo",
        "sen",
        "oeb",
        "vcd",
        "fault",
        "sensor",
        "lamp",
        "seed",
        "coupling",
        "flaws",
        "scene");
    optics = new Optics(port);
    this.port = port;
    hasSdo = DividedClock.hasSdo(port);
    clock = new DividedClock(port);
    PinMap pins = new PinMap(port, 16);
    port.option("fault").map(NamedFault::parse).ifPresent(pendingFaults::add);
    Optional<String> chip = port.option("chip").map(MockTransport::modelNamed);
    named = port.name().isEmpty() ? null : new NamedBoard(port.name());
    try {
      SimulatedBoard known = named == null ? given : named.load().orElse(null);
      gpio =
          new MockGpio(
              pins, named == null ? Map.of() : named.pins(), this, this::keepPins, this::wire);
      if (known != null) {
        fit(known);
      } else if (chip.isPresent()) {
        fit(new SimulatedBoard(ChipModel.valueOf(chip.get())));
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private static String modelNamed(String name) {
    Chip<?> chip = Chips.named(name);
    if (!chip.hasMap()) {
      throw AfeException.invalid(
          "A mock needs a register map to simulate, and chip=generic has none. Name a part, as in"
              + " mock:?chip=wm8199.");
    }
    return chip.name();
  }

  /**
   * A mock with a fresh chip, of whichever kind the device that starts on it expects. For the
   * generic chip that is a WM8199.
   */
  public static MockTransport create() {
    return open("mock:");
  }

  /** A mock wired to this board, which may hold any chip and may outlive the mock. */
  public static MockTransport on(SimulatedBoard board) {
    return new MockTransport(Port.parse("mock:"), board);
  }

  /**
   * Opens {@code mock:}, a fresh chip, or {@code mock:NAME}, which keeps its chip, registers and
   * spare pins in a file. The options are the FT232H's {@code sck}, {@code sdo}, {@code sen} and
   * {@code oeb}, and {@code chip} (the chip on a new board), {@code vcd} (a file to trace to) and
   * {@code fault} (sdo_high, sdo_low, sen_cut, oeb_high, power_off, i2c_switch, or one of the
   * converter's that the self-test's manual lists). For captures there are {@code sensor} (ccd or
   * cis), {@code lamp} (on, off, lines for a line spectrum, or the spare pins that switch it),
   * {@code flaws} (on for shot noise, and uneven, hot and dead pixels), {@code scene} (white,
   * chart, or a spare pin that brings the chart while it is driven high), {@code seed} (which
   * typical part) and {@code coupling} (dc, or ac for a CCD at 8.5 V behind capacitors, with the
   * RLC pin tied high).
   */
  public static MockTransport open(String port) {
    Port parsed = Port.parse(port);
    if (!parsed.scheme().equals("mock")) {
      throw AfeException.invalid(
          Names.quote(port) + " is not a mock. Start it with mock:, or use Transports.open.");
    }
    return new MockTransport(parsed, null);
  }

  /**
   * The simulated chip and its wires: the truth to assert on. Not for use during an exchange.
   *
   * @throws AfeException if no device has yet said which chip to simulate
   */
  public synchronized SimulatedBoard board() {
    if (board == null) {
      throw AfeException.invalid(
          "The mock has no chip yet. Start a device on it, or open it as mock:?chip=wm8199.");
    }
    return board;
  }

  /** The frames that the chip latched, oldest first, as far back as the board keeps them. */
  public synchronized List<Frame> history() {
    List<Frame> frames = new ArrayList<>();
    for (LatchedFrame frame : board == null ? List.<LatchedFrame>of() : board.frames()) {
      frames.add(
          frame.isRead()
              ? new Frame.Read(frame.address() & ~0x10, frame.data())
              : new Frame.Write(frame.address(), frame.data()));
    }
    return List.copyOf(frames);
  }

  /** The writes in {@link #history}. */
  public List<Frame.Write> writes() {
    return history().stream()
        .filter(Frame.Write.class::isInstance)
        .map(Frame.Write.class::cast)
        .toList();
  }

  /** The breaches of the serial protocol, its timing and the input limits that the chip saw. */
  public synchronized List<Violation> violations() {
    return board == null ? List.of() : board.violations();
  }

  /** Gives the board a fault, now or as soon as it has its chip. */
  public synchronized void inject(BoardFault fault) {
    if (board == null) {
      pendingFaults.add(fault);
    } else {
      board.inject(fault);
    }
  }

  /**
   * Drives a spare pin from outside, as a switch or a sensor would, for {@link Gpio#get} to see. A
   * named mock does not save this.
   *
   * @throws AfeException if the pin is an output at the other level, which on a board is a short
   *     circuit. {@link Gpio#set} refuses the same from its side.
   */
  public void drivePin(String pin, boolean high) {
    gpio.driveFromOutside(pin, high);
  }

  /** Ends {@link #drivePin}. As an input, the pin then reads high through its pull-up. */
  public void floatPin(String pin) {
    gpio.stopDrivingFromOutside(pin);
  }

  /** Puts this sensor in front of the chip. Without one, there is a CCD if CDS is on, or a CIS. */
  public synchronized void setSensor(Sensor sensor) {
    optics.setSensor(sensor);
  }

  /** Makes the chip this part. Without one, captures are from a typical part of the port's seed. */
  public synchronized void setPart(Part part) {
    optics.fit(board(), part);
  }

  /** Converts a line from the sensor. Use {@link #board} to scan a picture or drive the bus. */
  @Override
  public synchronized PixelLine capture(Light light, Optional<Colour> colour) {
    return capture(light, colour, UnaryOperator.identity());
  }

  synchronized PixelLine capture(
      Light light, Optional<Colour> colour, UnaryOperator<Sensor> shape) {
    requireOpen();
    return optics.capture(board(), light, colour, gpio.outputs(), shape);
  }

  /** Lines from the sensor, which takes the length and the dark pixels that are asked for. */
  @Override
  public Optional<PixelSource> pixelSource() {
    return Optional.of(new MockPixels(this, optics));
  }

  private PinLevels wire(PinSequencer.Wires wires) {
    requireOpen();
    InputLine line = optics.litBy(board(), gpio.outputs(), UnaryOperator.identity());
    return new PinLevels(board(), wires, line);
  }

  /** Mends the board. */
  public synchronized void clearFaults() {
    pendingFaults.clear();
    if (board != null) {
      board.clearFaults();
    }
  }

  /** Writes the pins to a VCD file from now until the mock is closed or another trace starts. */
  public synchronized void traceTo(Path file) {
    requireOpen();
    endTrace();
    trace = new Trace(board(), file);
  }

  @Override
  public synchronized void prepare(SerialTiming timing) {
    requireOpen();
    clock.prepare(timing);
    boolean generic = timing.chip().equals(GENERIC);
    if (board == null && generic) {
      LOG.warn("The mock simulates a {}. For another, give it the option chip=.", FOR_GENERIC);
      fit(new SimulatedBoard(FOR_GENERIC));
    } else if (board == null) {
      fit(new SimulatedBoard(ChipModel.valueOf(timing.chip())));
    } else if (named != null && !generic && !board.model().name().equals(timing.chip())) {
      LOG.warn(
          "mock:{} is a board with a {}, not a {}. Use another name, or delete {}.",
          port.name(),
          board.model(),
          timing.chip(),
          named.path());
    }
  }

  private void fit(SimulatedBoard fitted) {
    board = fitted;
    pendingFaults.forEach(fitted::inject);
    pendingFaults.clear();
    port.option("vcd").ifPresent(file -> traceTo(Names.path(file)));
  }

  @Override
  public synchronized int[] exchange(List<? extends Frame> frames) {
    requireOpen();
    int reads = 0;
    for (Frame frame : frames) {
      reads += frame instanceof Frame.Read ? 1 : 0;
    }
    if (reads > 0 && !hasSdo) {
      throw AfeException.invalid("The port says sdo=none, so nothing can be read.");
    }
    int[] words = new int[reads];
    new PinDriver(board(), clock).run(frames, words);
    if (named != null) {
      named.save(board());
    }
    return words;
  }

  @Override
  public boolean canReadBack() {
    return hasSdo;
  }

  @Override
  public Optional<String> id() {
    return idOf(port);
  }

  static Optional<String> idOf(Port port) {
    return port.name().isEmpty()
        ? Optional.empty()
        : Optional.of("mock-" + port.name().toLowerCase(Locale.ROOT));
  }

  @Override
  public Optional<Voltage> logicLevel() {
    return Optional.of(Voltage.ofVolts(3.3));
  }

  @Override
  public Optional<Gpio> gpio() {
    return Optional.of(gpio);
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
    try (named) {
      endTrace();
      if (named != null && board != null) {
        named.save(board);
      }
    }
  }

  private void keepPins(Map<String, Boolean> outputs) {
    requireOpen();
    if (named != null) {
      named.savePins(outputs);
    }
  }

  private void endTrace() {
    Trace ending = trace;
    trace = null;
    if (ending != null) {
      ending.close();
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new AfeException(AfeException.Kind.CLOSED, "This mock is closed. Open the port again.");
    }
  }
}
