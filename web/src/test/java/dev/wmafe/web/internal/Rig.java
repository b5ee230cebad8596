package dev.wmafe.web.internal;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.board.shared.Board;
import dev.wmafe.chips.Chips;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.web.shared.BenchServer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/**
 * The page's server on the real FT232H transport, with an emulated bridge that can be unplugged.
 */
final class Rig implements AutoCloseable {
  final Chip<?> chip;
  final SimulatedBoard board;
  final EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
  final Board owner;
  final BenchServer server;
  volatile Sensor sensor = Sensor.ccd();

  /** A capture waits while this is locked. */
  final Object shutter = new Object();

  /** Gains a permit as each capture starts. */
  final Semaphore capturing = new Semaphore(0);

  Rig(ChipModel model, Path folder) {
    System.setProperty("wmafe.state", folder.resolve("state").toString());
    chip = Chips.named(model.name());
    board = new SimulatedBoard(model);
    board.signalPath().setPart(Part.typical(1));
    ftdi.connect(0, board, Wiring.standard());
    owner = Board.opening(() -> EmulatedFt232h.open(ftdi));
    server = new BenchServer(owner, chip, Optional.of(this::capture), 0);
  }

  private PixelLine capture(Light light, Optional<Colour> colour) {
    InputLine line;
    capturing.release();
    synchronized (shutter) {
      line = light == Light.DARK ? sensor.dark() : sensor.white(Sensor.ALL);
    }
    synchronized (ftdi) {
      return PixelLine.of(board.signalPath().samplesPerPixel(), board.signalPath().convert(line));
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
    server.close();
    owner.close();
    System.clearProperty("wmafe.state");
  }
}
