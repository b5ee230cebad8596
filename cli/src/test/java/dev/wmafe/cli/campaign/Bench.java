package dev.wmafe.cli.campaign;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.state.StateFolder;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A simulated chip and sensor on an emulated FT232H, with the files that afe keeps for it. */
final class Bench {
  static final int PIXELS = 80;
  static final int DARK_PIXELS = 16;
  private static final int SETUP_REGISTER = 0x01;
  private static final int SOFTWARE_RESET = 0x04;
  private static final int CDS = 0b10;

  final Chip<?> chip;
  final boolean readable;
  final String port;
  final SimulatedBoard board;
  final EmulatedFtdi ftdi;

  /** Addresses that are read-only or undocumented, by the datasheets. */
  final List<Integer> unconfirmable;

  final Path folder;
  final Path stateFile;
  volatile boolean lampWorks = true;
  private final Snapshot<?> afterReset;
  private Optional<Colour> lastLit = Optional.empty();

  Bench(long seed, SplittableRandom random, Path scratch) throws IOException {
    ChipModel model = ChipModel.values()[random.nextInt(ChipModel.values().length)];
    boolean sdoWired = random.nextInt(8) > 0;
    chip = Chips.named(model.name());
    readable = sdoWired && model != ChipModel.WM8146;
    unconfirmable = List.of(model.name().startsWith("WM821") ? 0x0E : 0x07, 0x2C, 0x2F);
    port = sdoWired ? "ft232h:" : "ft232h:?sdo=none";
    board = new SimulatedBoard(model);
    board.signalPath().setPart(Part.typical(seed));
    // With no read-back the shadow cannot follow such a chip, and afe warns of that.
    if (readable && seed % 3 == 0) {
      Stream.of(Contradiction.values())
          .filter(contradiction -> contradiction.concerns(model))
          .forEach(board::takeOtherReading);
    }
    afterReset = Snapshot.of(chip, board.registers());
    ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "S" + seed);
    ftdi.connect(0, board, Wiring.standard());
    folder = Files.createDirectories(scratch.resolve("run-" + seed));
    stateFile = StateFolder.file("shadow", "ft232h-S" + seed + "-A-D3");
  }

  /** What the simulated chip holds. */
  Snapshot<?> truth() {
    synchronized (ftdi) {
      return Snapshot.of(chip, board.registers());
    }
  }

  /** The state that these writes lead to, with a reset leaving what it does in this chip. */
  Snapshot<?> after(Snapshot<?> start, List<Frame.Write> writes) {
    Snapshot<?> state = start;
    for (Frame.Write write : writes) {
      state = write.address() == SOFTWARE_RESET ? afterReset : state.after(write);
    }
    return state;
  }

  void onBoard(Consumer<SimulatedBoard> action) {
    synchronized (ftdi) {
      action.accept(board);
    }
  }

  /** The level that the bridge drives on one of D0 to D7, or nothing if the pin floats. */
  Optional<Boolean> driven(int pin) {
    synchronized (ftdi) {
      return ftdi.isPluggedIn() && (ftdi.directions(0) >> pin & 1) != 0
          ? Optional.of((ftdi.pins(0) >> pin & 1) != 0)
          : Optional.empty();
    }
  }

  PixelLine capture(Light light, Optional<Colour> colour) {
    synchronized (ftdi) {
      lastLit = colour;
      int columns = board.signalPath().samplesPerPixel();
      Sensor sensor =
          (board.register(SETUP_REGISTER) & CDS) != 0
              ? (columns == 3 ? Sensor.ccd() : Sensor.ccd().withSharedOutput())
              : (columns == 3 ? Sensor.cis().withParallelOutputs() : Sensor.cis());
      sensor = sensor.withDarkPixels(DARK_PIXELS).withPixels(PIXELS).withShading(0);
      InputLine line =
          light == Light.WHITE && lampWorks
              ? sensor.white(colour.map(Colour::ordinal).orElse(Sensor.ALL))
              : sensor.dark();
      return PixelLine.of(columns, board.signalPath().convert(line));
    }
  }

  /** The mean of each column's lit pixels, as the chip converts them now. */
  double[] levels(Light light) {
    PixelLine line = capture(light, lastLit);
    double[] means = new double[line.columns()];
    for (int pixel = DARK_PIXELS; pixel < PIXELS; pixel++) {
      for (int column = 0; column < means.length; column++) {
        means[column] += line.column(column)[pixel] / (double) (PIXELS - DARK_PIXELS);
      }
    }
    return means;
  }

  void mend() {
    lampWorks = true;
    synchronized (ftdi) {
      ftdi.clearFaults();
      ftdi.plugIn();
      board.clearFaults();
    }
  }

  void deleteFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
    Files.deleteIfExists(stateFile);
    Files.deleteIfExists(
        StateFolder.file("bench", "ft232h-" + ftdi.serial() + "-A-D3-" + chip.name()));
    Files.deleteIfExists(stateFile.resolveSibling(stateFile.getFileName() + ".lock"));
  }
}
