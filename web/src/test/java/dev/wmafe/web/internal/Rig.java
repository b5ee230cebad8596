package dev.wmafe.web.internal;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.verbs.ImagingOptions;
import dev.wmafe.chips.Chips;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import dev.wmafe.web.shared.BenchServer;
import dev.wmafe.web.shared.PageWarnings;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The page's server on the real FT232H transport, with an emulated bridge that can be unplugged.
 */
final class Rig implements AutoCloseable {
  /** Where the server's pixels come from. */
  enum Pixels {
    NONE,
    /** One line at a time, in the light that is asked for. */
    LINES,
    /** A {@link Scanner}, whose lamp is on D6. */
    STREAM
  }

  final Chip<?> chip;
  final SimulatedBoard board;
  final EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
  final Scanner scanner = new Scanner(this);
  final PageWarnings warnings = new PageWarnings();
  final Path stateFolder;
  Board owner;
  BenchServer server;
  volatile Sensor sensor = Sensor.ccd();

  /** A capture waits while this is locked. */
  final Object shutter = new Object();

  /** Gains a permit as each capture starts. */
  final Semaphore capturing = new Semaphore(0);

  /** While this is on, the next exchange that writes is cut off by an unplug after two frames. */
  volatile boolean unplugsWhileWriting;

  private final Pixels pixels;
  private Map<String, String> options = Map.of("--lamp", "D6", "--settle", "0");

  Rig(ChipModel model, Path folder) {
    this(model, folder, Pixels.LINES);
  }

  Rig(ChipModel model, Path folder, Pixels pixels, BoardFault... faults) {
    this.pixels = pixels;
    stateFolder = folder.resolve("state");
    System.setProperty("wmafe.state", stateFolder.toString());
    chip = Chips.named(model.name());
    board = new SimulatedBoard(model);
    board.signalPath().setPart(Part.typical(1));
    Stream.of(faults).forEach(board::inject);
    ftdi.connect(0, board, Wiring.standard());
    start();
  }

  void start() {
    owner = Board.opening(this::openBridge);
    server = new BenchServer(owner, chip, source(), 0, warnings);
  }

  void stop() {
    server.close();
    owner.close();
  }

  void restart() {
    stop();
    start();
  }

  /** For a rig with a stream, in place of its lamp. */
  void restartWith(String option, String value) {
    stop();
    options = Map.of(option, value);
    start();
  }

  private Optional<LineSource> source() {
    if (pixels != Pixels.STREAM) {
      return pixels == Pixels.LINES ? Optional.of(this::capture) : Optional.empty();
    }
    Arguments arguments =
        new Arguments(List.of(), options, Optional.of(chip), Path.of(""), Pipes.NONE, Set.of());
    return Optional.of(
        Camera.open(ImagingOptions.camera(arguments, chip), chip, CommandContext.of(owner)));
  }

  private Transport openBridge() {
    Transport real = EmulatedFt232h.open(ftdi);
    InvocationHandler tapped =
        (proxy, method, arguments) -> {
          if (method.getName().equals("pixelSource")) {
            return Optional.of(scanner);
          }
          if (method.getName().equals("exchange") && unplugsWhileWriting) {
            unplugDuring((List<?>) arguments[0], real);
          }
          try {
            return method.invoke(real, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return (Transport)
        Proxy.newProxyInstance(
            Transport.class.getClassLoader(), new Class<?>[] {Transport.class}, tapped);
  }

  private void unplugDuring(List<?> frames, Transport bridge) {
    List<Frame.Write> first =
        frames.stream()
            .filter(Frame.Write.class::isInstance)
            .map(Frame.Write.class::cast)
            .limit(2)
            .toList();
    if (!first.isEmpty()) {
      unplugsWhileWriting = false;
      bridge.exchange(first);
      ftdi.unplug();
    }
  }

  private PixelLine capture(Light light, Optional<Colour> colour) {
    return convert(() -> light == Light.DARK ? sensor.dark() : sensor.white(Sensor.ALL));
  }

  PixelLine convert(Supplier<InputLine> exposure) {
    InputLine line;
    capturing.release();
    synchronized (shutter) {
      line = exposure.get();
    }
    synchronized (ftdi) {
      return PixelLine.of(board.signalPath().samplesPerPixel(), board.signalPath().convert(line));
    }
  }

  /** The level that the bridge drives on one of D0 to D7, or nothing if it does not. */
  Optional<Boolean> driven(int pin) {
    synchronized (ftdi) {
      return Optional.of((ftdi.pins(0) >> pin & 1) != 0)
          .filter(level -> (ftdi.directions(0) >> pin & 1) != 0);
    }
  }

  Map<Integer, Integer> registers() {
    synchronized (ftdi) {
      return board.registers();
    }
  }

  int register(int address) {
    return registers().get(address);
  }

  long writesTo(int address) {
    synchronized (ftdi) {
      return board.frames().stream().filter(frame -> frame.address() == address).count();
    }
  }

  void change(Consumer<SimulatedBoard> change) {
    synchronized (ftdi) {
      change.accept(board);
    }
  }

  @Override
  public void close() {
    stop();
    System.clearProperty("wmafe.state");
  }
}
