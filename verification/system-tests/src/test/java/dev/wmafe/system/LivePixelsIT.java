package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.rig.Frames;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.FifoSender;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped jar takes pixels through real libusb and the real sigrok-cli. */
@Timeout(180)
class LivePixelsIT extends OnTheRig {
  private static final String BOARD = " --chip wm8199 --port ft232h:FT1";
  private static final int PIXELS = 256;
  private static final Sensor SENSOR = Sensor.ccd().withPixels(PIXELS);
  private static final InputLine WHITE = SENSOR.white(Sensor.ALL);

  private final EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
  private final EmulatedFtdi fifo = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT2");
  private final SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);

  private String file(String name) {
    return folder.resolve(name).toString();
  }

  private int[] codesIn(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name)).stream()
        .skip(1)
        .flatMap(row -> Stream.of(row.split(",")))
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  private int[] converted(int lines) {
    return board.signalPath().convert(InputLine.concat(Collections.nCopies(lines, WHITE)));
  }

  private InputLine underTheLampOnD6() {
    return (ftdi.pins(0) & 1 << 6) != 0 ? WHITE : SENSOR.dark();
  }

  /** As the core, it sends nothing until the synchronous FIFO gives it a clock. */
  private void fitTheSender(Supplier<InputLine> light) {
    fifo.setFifoMode(0);
    AtomicInteger starts = new AtomicInteger();
    IntFunction<byte[]> frame =
        line -> {
          synchronized (ftdi) {
            return Frames.of(line, 3, false, board.signalPath().convert(light.get()));
          }
        };
    fifo.connectFifo(
        0,
        FifoSender.waiting(
            () ->
                starts.getAndIncrement() % 2 == 0
                    ? InputStream.nullInputStream()
                    : Frames.endless(frame),
            3e5));
  }

  private void requireCalibrated() {
    board.signalPath().setPart(Part.typical(3).withoutNoise());
    int[] dark = board.signalPath().convert(SENSOR.dark());
    int[] white = board.signalPath().convert(WHITE);
    for (int colour = 0; colour < 3; colour++) {
      assertThat(dark[3 * 144 + colour]).isCloseTo(2000, within(250));
      assertThat(white[3 * 144 + colour]).isCloseTo(60_000, within(900));
    }
    assertThat(ftdi.pins(0) & ftdi.directions(0) & 1 << 6).as("the lamp is out").isZero();
  }

  @Test
  void theBridgeAloneCapturesExactPixels() throws IOException {
    ftdi.connect(0, board, Wiring.standard().withPixelBus().withSensorClock(6, 7));
    board.signalPath().pins().setInput(line -> WHITE);
    try (UsbRig rig = UsbRig.start(ftdi)) {
      afe(
          rig,
          0,
          "capture --source bridge:?clock=D6&start=D7 --pixels 256 --lines 8 --out "
              + file("a.csv")
              + BOARD);
    }
    assertThat(codesIn("a.csv")).isEqualTo(converted(8));
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void theBridgeAloneCalibratesAndPassesAndFailsTheSelfTest() {
    ftdi.connect(0, board, Wiring.standard().withPixelBus());
    board.signalPath().setPart(Part.typical(3));
    board.signalPath().pins().setInput(line -> underTheLampOnD6());
    String source = " --source bridge: --pixels 256 --lamp D6 --settle 0" + BOARD;
    try (UsbRig rig = UsbRig.start(ftdi)) {
      afe(rig, 0, "calibrate" + source);
      Map<Integer, Integer> calibrated = board.registers();
      afe(rig, 0, "selftest" + source);
      board.inject(BoardFault.busLineStuck(3, false));
      assertThat(afe(rig, 1, "selftest" + source).out()).contains("OP3");
      assertThat(board.registers()).isEqualTo(calibrated);
    }
    board.clearFaults();
    requireCalibrated();
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void aFifoCapturesExactPixelsWithNoPortAndCalibratesBesideOne() throws IOException {
    ftdi.connect(0, board, Wiring.standard());
    try (UsbRig rig = UsbRig.start(ftdi, fifo)) {
      String capture =
          "capture --chip wm8199 --source fifo:FT2?mode=sync --lines 40 --out " + file("a.csv");
      assertThat(afe(rig, 3, capture).err()).contains("EEPROM", "cha_type=FIFO");
      fitTheSender(this::underTheLampOnD6);
      afe(rig, 0, capture);
      assertThat(codesIn("a.csv")).isEqualTo(converted(40));
      board.signalPath().setPart(Part.typical(3));
      afe(rig, 0, "calibrate --source fifo:FT2 --lamp D6 --settle 0" + BOARD);
    }
    requireCalibrated();
    assertThat(fifo.misuses()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"true, 3, unplugged", "false, 143, Stopped"})
  void anUnplugOrASignalInMidStreamLeavesTheLinesSoFar(boolean unplug, int status, String said)
      throws Exception {
    fitTheSender(() -> WHITE);
    try (UsbRig rig = UsbRig.start(fifo)) {
      ProcessBuilder builder =
          new ProcessBuilder(
                  Programs.afe("capture --chip wm8199 --source fifo: --out " + file("a.csv")))
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(folder.resolve("said").toFile());
      builder.environment().putAll(rig.environment());
      Process capture = builder.start();
      try {
        while (!hasWrittenRows()) {
          Thread.sleep(20);
        }
        if (unplug) {
          fifo.unplug();
        } else {
          capture.destroy();
        }
        assertThat(capture.waitFor())
            .as(Files.readString(folder.resolve("said")))
            .isEqualTo(status);
      } finally {
        capture.destroyForcibly();
      }
    }
    int[] codes = codesIn("a.csv");
    int lines = codes.length / (3 * PIXELS);
    assertThat(codes).isEqualTo(converted(lines));
    assertThat(folder.resolve("said")).content().contains(said, "rote " + lines + " lines");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.csv", "said");
  }

  private boolean hasWrittenRows() {
    return Stream.of(folder.toFile().listFiles())
        .anyMatch(file -> file.getName().endsWith(".tmp") && file.length() > 0);
  }

  @Test
  void sigrokCliFeedsACapture() throws IOException {
    Prerequisites.require(Prerequisites.succeeds("sigrok-cli", "--version"), "sigrok-cli");
    try (Writer out = Files.newBufferedWriter(folder.resolve("bus.vcd"))) {
      board.signalPath().drive(InputLine.concat(List.of(WHITE, WHITE)), 6).writeVcd(out, 3e6);
    }
    assertThat(
            Prerequisites.succeeds(
                "sigrok-cli",
                "-I",
                "vcd:downsample=80",
                "-i",
                file("bus.vcd"),
                "-o",
                file("bus.sr")))
        .isTrue();
    try (UsbRig rig = UsbRig.start()) {
      afe(
          rig,
          0,
          "capture --chip wm8199 --pixels 256 --source sigrok:"
              + file("bus.sr")
              + " --out "
              + file("a.csv"));
    }
    assertThat(codesIn("a.csv")).isEqualTo(converted(2));
  }
}
