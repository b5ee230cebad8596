package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Single cases. The benchmarks module has the thousand boards for each chip. */
class CalibrationTest {
  private static final Calibration USUAL = Calibration.to(new Targets(2000, 60_000));

  private final MockTransport mock = MockTransport.create();
  private final Device<Wm8199> afe = Device.reset(Wm8199.CHIP, mock);
  @TempDir Path folder;

  private void assertFails(LineSource source, CalibrationException.Reason reason, String words) {
    afe.apply(Wm8199.PGA_GREEN.toCode(99));
    Map<Integer, Integer> before = mock.board().registers();
    CalibrationException failure =
        catchThrowableOfType(CalibrationException.class, () -> USUAL.run(afe, source));
    assertThat(failure).hasMessageContaining(words);
    assertThat(failure.reason()).isEqualTo(reason);
    assertThat(mock.board().registers()).isEqualTo(before);
  }

  @Test
  void theLastCapturesAreAtTheFinalSettingsAndHotPixelsDoNotCount() {
    mock.setSensor(Sensor.ccd().withShading(0).withHotPixels(20, 1));
    List<Map<Integer, Integer>> seen = new ArrayList<>();
    USUAL.run(
        afe,
        (light, colour) -> {
          seen.add(mock.board().registers());
          return mock.capture(light, colour);
        });
    assertThat(seen)
        .hasSizeLessThanOrEqualTo(6)
        .endsWith(mock.board().registers(), mock.board().registers());
    mock.setSensor(Sensor.ccd().withShading(0));
    for (int column = 0; column < 3; column++) {
      int[] line = mock.capture(Light.WHITE, Optional.empty()).column(column);
      assertThat(Arrays.stream(line, 0, 32).average().orElseThrow()).isCloseTo(2000, within(130.0));
      assertThat(Arrays.stream(line, 32, line.length).average().orElseThrow())
          .isCloseTo(60_000, within(600.0));
    }
  }

  @Test
  void autoCyclingIsLeftAsItWasAndWhiteMayBeTheLowerCode() {
    afe.apply(
        Wm8199.CDS.to(false),
        Wm8199.LINEBYLINE.to(true),
        Wm8199.ACYCNRLC.toCode(1),
        Wm8199.FME.to(true));
    Calibrated<Wm8199> result = Calibration.to(new Targets(60_000, 3000)).run(afe, mock);
    assertThat(mock.board().register(0x06)).isEqualTo(0x07);
    for (Colour colour : Colour.values()) {
      assertThat(mock.capture(Light.WHITE, Optional.of(colour)).column(0)[528])
          .isCloseTo(3000, within(800));
      mock.board().signalPath().pulseAutoCycle();
    }
    assertThat(result.captures()).isLessThanOrEqualTo(18);
  }

  @ParameterizedTest
  @CsvSource({"true, 4.0, -3.2", "false, 0.3, 3.0", "false, 3.9, 0.6"})
  void aSensorThatClipsAtTheLowestGainIsStillReached(boolean cds, double level, double swing) {
    afe.apply(Wm8199.CDS.to(cds));
    mock.setSensor(
        (cds ? Sensor.ccd() : Sensor.cis().withParallelOutputs())
            .withReferenceLevel(level)
            .withSwing(swing, swing, swing));
    assertThat(USUAL.run(afe, mock).channels())
        .allMatch(channel -> Math.abs(channel.white() - 60_000) < 1500);
  }

  @Test
  void noSignal() {
    assertFails(
        (light, colour) -> PixelLine.of(3, new int[] {7, 7, 7}),
        CalibrationException.Reason.NO_SIGNAL,
        "every code is 7");
    assertFails(
        (light, colour) ->
            PixelLine.of(
                3,
                light == Light.DARK
                    ? new int[] {30_000, 30_000, 30_000}
                    : new int[] {15_000, 15_000, 15_000}),
        CalibrationException.Reason.NO_SIGNAL,
        "do not follow");
    afe.apply(Wm8199.EN.to(false));
    assertFails(mock, CalibrationException.Reason.NO_SIGNAL, "powered down");
  }

  @Test
  void theLampIsOffWithOrWithoutNoise() {
    mock.setSensor(Sensor.ccd().withLamp(0));
    assertFails(mock, CalibrationException.Reason.LAMP_OFF, "lamp is off");
    mock.setPart(Part.ideal());
    assertFails(mock, CalibrationException.Reason.LAMP_OFF, "lamp is off");
  }

  @Test
  void coloursAreNamedOnlyIfOthersAreLit() {
    mock.setSensor(Sensor.ccd().withSwing(-1, 0, 0));
    assertFails(mock, CalibrationException.Reason.LAMP_OFF, "lamp is off in green and blue:");
    mock.setSensor(Sensor.ccd().withLamp(0));
    assertFails(mock, CalibrationException.Reason.LAMP_OFF, "lamp is off:");
  }

  @Test
  void aDeadChannelIsNamedEvenWithTheLampOff() {
    mock.setSensor(Sensor.ccd().withLamp(0));
    afe.apply(Wm8199.SELPD.to(true), Wm8199.SELDIS.to(1));
    assertFails(mock, CalibrationException.Reason.NO_SIGNAL, "No signal in red:");
  }

  @Test
  void noiseIsNotTakenForLight() {
    Random random = new Random(1);
    assertFails(
        (light, colour) ->
            PixelLine.of(
                3,
                IntStream.range(0, 3000)
                    .map(i -> 30_000 + (int) (150 * random.nextGaussian()))
                    .toArray()),
        CalibrationException.Reason.LAMP_OFF,
        "lamp is off");
  }

  /** The simulator's clamp DAC is exact, so the sensor moves in its place. */
  @ParameterizedTest
  @CsvSource({"1.2, 0.09, 1", "0.6, -0.05, 1.12", "2.2, 0.05, 0.9", "3.3, 0.09, 1"})
  void aClampAsFarOffAsTheDatasheetsAllowIsLearned(double level, double vrtOffset, double scale) {
    afe.apply(Wm8199.CDS.to(false));
    LineSource source =
        (light, colour) -> {
          double nominal = afe.shadow().get(Wm8199.RLCV).volts();
          double error =
              nominal * (scale - 1) + (afe.shadow().code(Wm8199.RLCDACRNG) == 1 ? vrtOffset : 0);
          mock.setSensor(Sensor.cis().withParallelOutputs().withReferenceLevel(level - error));
          return mock.capture(light, colour);
        };
    assertThat(USUAL.run(afe, source).channels())
        .allMatch(channel -> Math.abs(channel.black() - 2000) < 250);
  }

  @Test
  void outOfReach() {
    mock.setSensor(Sensor.ccd().withSwing(-1, -1, -0.1));
    assertFails(mock, CalibrationException.Reason.OUT_OF_REACH, "in blue");
    mock.setSensor(Sensor.ccd().withDarkSignal(0.6, 0, 0));
    assertFails(mock, CalibrationException.Reason.OUT_OF_REACH, "offset is at the end");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo oops >&2; exit 4|status 4: oops",
        "sleep 60|did not finish in 1 s",
        "echo 1,2|did not print a line",
        "true|has no pixels",
        "yes 1|limit of 16 MiB",
        "echo 5|has 1 column"
      })
  void aCaptureCommandThatFailsIsNamedAndTheRegistersGoBack(String command, String message) {
    Prerequisites.require(Prerequisites.succeeds("/bin/sh", "-c", "true"), "a POSIX shell");
    LineSource source =
        new CaptureCommand(
            command, folder, Duration.ofSeconds(command.startsWith("sleep") ? 1 : 30));
    assertThatThrownBy(() -> USUAL.run(afe, source)).hasMessageContaining(message);
    assertThat(mock.board().registers()).isEqualTo(Wm8199.CHIP.defaults().registers());
    assertThat(
            ProcessHandle.current()
                .descendants()
                .filter(ProcessHandle::isAlive)
                .map(each -> each.onExit().orTimeout(20, TimeUnit.SECONDS).join()))
        .noneMatch(ProcessHandle::isAlive);
  }

  @Test
  void aCaptureCommandIsToldTheLightAndTheColour() {
    Prerequisites.require(Prerequisites.succeeds("/bin/sh", "-c", "true"), "a POSIX shell");
    LineSource source =
        new CaptureCommand(
            "echo $AFE_LIGHT/${AFE_COLOUR-none} >>asked; printf 'value\\n5\\n6\\n'",
            folder,
            Duration.ofSeconds(30));
    assertThat(source.capture(Light.DARK, Optional.empty()).column(0)).containsExactly(5, 6);
    source.capture(Light.WHITE, Optional.of(Colour.BLUE));
    assertThat(folder.resolve("asked")).hasContent("dark/none\nwhite/blue");
  }
}
