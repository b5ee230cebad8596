package dev.wmafe.capture.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.capture.shared.LinkedFifo;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.ft232h.shared.FtdiModel;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.ft232hmock.shared.EmulatedLink;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.rig.Frames;
import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.FifoSender;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code fifo:} on an emulated FTDI, with its real buffers. */
@Timeout(60)
class FifoSourceTest {
  private static final LineRequest COLOUR = LineRequest.of(Wm8199.CHIP.defaults());

  private static int[] words(int line) {
    return new SplittableRandom(line).ints(3 * 500, 0, 1 << 16).toArray();
  }

  private static InputStream frames() {
    return Frames.endless(line -> Frames.of(line, 3, false, words(line)));
  }

  private static EmulatedFtdi ftdi(EmulatedFtdi.Model model, int... fifos) {
    EmulatedFtdi ftdi = new EmulatedFtdi(model, 512, "FT2");
    Arrays.stream(fifos).forEach(ftdi::setFifoMode);
    return ftdi;
  }

  private static PixelSource open(EmulatedFtdi ftdi, String name) {
    return LinkedFifo.open(
        name, FtdiModel.valueOf(ftdi.model().name()), channel -> new EmulatedLink(ftdi, channel));
  }

  private static void requireConsecutive(Heard heard, int lines) {
    int first =
        IntStream.range(0, 9)
            .filter(line -> Arrays.equals(words(line), heard.lines.get(0L)))
            .findFirst()
            .orElseThrow();
    for (int line = 0; line < lines; line++) {
      assertThat(heard.lines.get((long) line)).isEqualTo(words(first + line));
    }
    assertThat(heard.gaps).isEmpty();
  }

  private static Heard wanting(int count) {
    return new Heard() {
      @Override
      public boolean wantsMore() {
        return lines.size() < count;
      }
    };
  }

  @ParameterizedTest
  @CsvSource({
    "FT232H, fifo:, 0, 40e6",
    "FT232H, fifo:?mode=async, 0, 8e6",
    "FT232H, fifo:?layout=framed, 0, 1e5",
    "FT2232H, fifo:?mode=sync, 0, 40e6",
    "FT2232H, fifo:?mode=async, 1, 8e6",
    "FT2232H, fifo:?mode=async&channel=a, 0, 2e6"
  })
  void aSenderThatCannotPauseLosesNothing(
      EmulatedFtdi.Model model, String name, int channel, double rate) {
    EmulatedFtdi ftdi = model == EmulatedFtdi.Model.FT232H ? ftdi(model, 0) : ftdi(model, 0, 1);
    ftdi.connectFifo(channel, FifoSender.freeRunning(FifoSourceTest::frames, rate));
    try (PixelSource source = open(ftdi, name)) {
      for (int reading = 0; reading < 2; reading++) {
        Heard heard = wanting(100);
        source.read(COLOUR, heard);
        requireConsecutive(heard, 100);
      }
    }
    assertThat(ftdi.misuses()).isEmpty();
  }

  @Test
  void oneFt2232hProgramsOnAWhileItStreamsOnB() {
    EmulatedFtdi ftdi = ftdi(EmulatedFtdi.Model.FT2232H, 1);
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    ftdi.connect(0, board, Wiring.standard());
    InputLine picture = Sensor.ccd().white(Sensor.ALL);
    board.signalPath().setPart(Part.typical(1));
    ftdi.connectFifo(
        1,
        FifoSender.freeRunning(
            () ->
                Frames.endless(
                    line -> Frames.of(line, 3, false, board.signalPath().convert(picture))),
            6e6));
    try (Device<Wm8199> device = Device.reset(Wm8199.CHIP, EmulatedFt232h.open(ftdi));
        PixelSource source = open(ftdi, "fifo:?mode=async")) {
      double[] swings = new double[2];
      for (int step = 0; step < 2; step++) {
        device.set(Map.of("PGA_RGB", step == 0 ? "1x" : "2x", "PGAFS", "negative_video"));
        Heard heard = wanting(1);
        source.read(LineRequest.of(device.shadow()), heard);
        swings[step] = heard.lines.get(0L)[0] - heard.lines.get(0L)[3 * 512];
      }
      assertThat(swings[1] / swings[0]).isCloseTo(2, within(0.02));
    }
  }

  @Test
  void rawBytesAreReadByTheirLayoutAndALostByteIsAGap() {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    board.signalPath().setPart(Part.typical(1));
    InputLine white = Sensor.ccd().white(Sensor.ALL);
    BusCapture bus = board.signalPath().drive(InputLine.concat(Collections.nCopies(20, white)), 6);
    byte[] bytes = bus.words();
    int lost = 6 * (5 * 1024 + 300);
    EmulatedFtdi ftdi = ftdi(EmulatedFtdi.Model.FT232H, 0);
    ftdi.connectFifo(
        0,
        FifoSender.waiting(
            () ->
                Frames.endless(
                    piece ->
                        piece == 0
                            ? Arrays.copyOf(bytes, lost)
                            : Arrays.copyOfRange(bytes, piece == 1 ? lost + 1 : 0, bytes.length)),
            10e6));
    Heard heard = new Heard();
    try (PixelSource source = open(ftdi, "fifo:?layout=words")) {
      source.read(COLOUR.withLines(10), heard);
    }
    assertThat(heard.gaps).containsExactly("5+?");
    assertThat(heard.lines.get(4L)).isEqualTo(Arrays.copyOfRange(bus.codes(), 4 * 3072, 5 * 3072));
    assertThat(heard.lines.get(6L)).isEqualTo(Arrays.copyOfRange(bus.codes(), 6 * 3072, 7 * 3072));
  }

  @ParameterizedTest
  @CsvSource({
    "FT232H, -1, fifo:, 'blank EEPROM, or none. In FT_Prog set the hardware of port A'",
    "FT2232H, 0, fifo:?mode=sync, cha_type=FIFO and chb_type=FIFO",
    "FT2232H, 0, fifo:?mode=async, is not set to FIFO mode. In FT_Prog set the hardware of port B",
    "FT4232H, -1, fifo:, has no FIFO mode"
  })
  void anEepromThatIsNotSetIsExplainedAndLeftAlone(
      EmulatedFtdi.Model model, int fifo, String name, String why) {
    EmulatedFtdi ftdi = fifo < 0 ? ftdi(model) : ftdi(model, fifo);
    assertThatThrownBy(() -> open(ftdi, name))
        .isInstanceOf(AfeException.class)
        .hasMessageContaining(why);
    assertThat(ftdi.misuses()).isEmpty();
  }

  @Test
  void anUnplugInMidStreamLeavesNoThreadAndTheNextReadingReconnects() {
    EmulatedFtdi ftdi = ftdi(EmulatedFtdi.Model.FT232H, 0);
    ftdi.connectFifo(0, FifoSender.waiting(FifoSourceTest::frames, 1e6));
    try (PixelSource source = open(ftdi, "fifo:")) {
      Heard unplugging =
          new Heard() {
            @Override
            public void line(long sequence, int[] codes, int columns) {
              ftdi.unplug();
            }
          };
      assertThatThrownBy(() -> source.read(COLOUR, unplugging)).hasMessageContaining("unplugged");
      assertThat(Thread.getAllStackTraces().keySet())
          .noneMatch(thread -> thread.getName().contains("FIFO"));
      ftdi.plugIn();
      Heard heard = wanting(3);
      source.read(COLOUR, heard);
      requireConsecutive(heard, 3);
    }
  }

  @Test
  void silenceAndAnInterruptEachEndAReading() {
    try (PixelSource source = open(ftdi(EmulatedFtdi.Model.FT232H, 0), "fifo:")) {
      assertThatThrownBy(() -> source.read(COLOUR.withTimeout(Duration.ofMillis(100)), new Heard()))
          .hasMessageContaining("No pixels came from the FIFO for 0.1 s");
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> source.read(COLOUR, new Heard()))
          .hasMessageContaining("interrupted");
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
