package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A few narrow lines on a dark floor, as a spectrometer sees them. */
class PeakWhiteTest {
  private static final Calibration USUAL = Calibration.to(new Targets(2000, 60_000));
  private static final int BOARDS = Integer.getInteger("wmafe.spectra", 40);

  private final MockTransport mock = MockTransport.create();

  /** Two Gaussian lines of this width at half height. The second is the lower. */
  private static IntToDoubleFunction lines(double centre, double width, double floor) {
    return pixel ->
        floor
            + Math.pow(0.5, Math.pow(2 * (pixel - centre) / width, 2))
            + 0.5 * Math.pow(0.5, Math.pow(2 * (pixel - centre - 60) / width, 2));
  }

  private Device<Wm8199> behind(Sensor sensor) {
    mock.setSensor(sensor);
    return Device.reset(Wm8199.CHIP, mock);
  }

  private int highest() {
    return Arrays.stream(mock.capture(Light.WHITE, Optional.empty()).column(0)).max().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"0, 3, false", "0.03, 3, false", "0.2, 3, true", "0.1, 0.5, false", "0.1, 0.5, true"})
  void moreLightIsNotAdvisedWhilePeaksClip(double floor, double width, boolean masked) {
    Device<Wm8199> afe = behind(Sensor.ccd().withSpectrum(lines(400, width, floor)));
    assertThatThrownBy(() -> (masked ? USUAL.withDarkPixels(0, 31) : USUAL).run(afe, mock))
        .isInstanceOf(CalibrationException.class)
        .hasMessageContaining("withPeakWhite()")
        .hasMessageNotContainingAny("more light", "lamp is off");
  }

  @ParameterizedTest
  @EnumSource
  void whateverBecomesOfASpectrumWithABroadWhiteThePeakOptionIsNamed(ChipModel model) {
    Random random = new Random(2);
    for (int i = 0; i < BOARDS / 2; i++) {
      MockTransport board = MockTransport.open("mock:?seed=" + i);
      double floor = i % 3 == 0 ? 0 : random.nextDouble(0.7);
      board.setSensor(Sensor.ccd().withSpectrum(lines(400, random.nextDouble(2, 30), floor)));
      Chip<?> chip = Chips.named(model.name());
      String said;
      try {
        Calibration broad = Calibration.to(Targets.usual(chip));
        said = broad.run(Device.reset(chip, board), board).warning().orElse("");
        if (said.isEmpty()) {
          int[] line = board.capture(Light.WHITE, Optional.empty()).column(0);
          assertThat(Arrays.stream(line).filter(code -> code == 4095 || code == 65_535).count())
              .isLessThan(2);
          continue;
        }
      } catch (CalibrationException refusal) {
        said = refusal.getMessage();
      }
      assertThat(said).contains("withPeakWhite()").doesNotContain("more light");
    }
  }

  @Test
  void moreLightIsStillAdvisedIfOnlyHotPixelsClip() {
    Device<Wm8199> afe = behind(Sensor.ccd().withLamp(0.1).withHotPixels(10, 1));
    assertThatThrownBy(() -> USUAL.run(afe, mock)).hasMessageContaining("more light");
    assertThatThrownBy(() -> USUAL.withPeakWhite().run(afe, mock))
        .hasMessageContaining("more light");
  }

  @Test
  void aCalibrationThatLeavesPixelsClippedSaysSo() {
    Calibrated<Wm8199> result =
        USUAL.run(behind(Sensor.ccd().withSpectrum(lines(400, 3, 0.6))), mock);
    assertThat(highest()).isEqualTo(65_535);
    assertThat(result.warning().orElseThrow()).contains("side by side", "withPeakWhite()");

    result = USUAL.run(behind(Sensor.ccd().withDarkPixels(0).withHotPixels(2, 1)), mock);
    assertThat(result.clippedPixels()).isEqualTo(2 * 3);
    assertThat(result.warning().orElseThrow()).contains("hot pixel");
    assertThat(USUAL.run(behind(Sensor.ccd()), mock).warning()).isEmpty();
  }

  @Test
  void aLineOfOnePixelCountsEvenIfItLingersInTheDark() {
    Sensor sensor = Sensor.ccd().withSpectrum(lines(400, 0.3, 0));
    LineSource lagging =
        (light, colour) -> {
          mock.setSensor(light == Light.DARK ? sensor.withLamp(0.03) : sensor);
          return mock.capture(Light.WHITE, colour);
        };
    USUAL.withPeakWhite().run(behind(sensor), lagging);
    assertThat(highest()).isCloseTo(60_000, within(750));
  }

  @Test
  void noiseAndHotPixelsAreNotTakenForPeaks() {
    Device<Wm8199> afe = behind(Sensor.ccd().withLamp(0).withHotPixels(5, 1));
    for (Calibration each : new Calibration[] {USUAL, USUAL.withDarkPixels(0, 31)}) {
      assertThatThrownBy(() -> each.run(afe, mock)).hasMessageContaining("lamp is off");
      assertThatThrownBy(() -> each.withPeakWhite().run(afe, mock))
          .hasMessageContaining("lamp is off");
    }
  }

  @ParameterizedTest
  @EnumSource
  void calibratedIsTrueOfThePeak(ChipModel model) {
    int calibrated = 0;
    for (int seed = 0; seed < BOARDS; seed++) {
      try {
        calibrateAndJudge(Chips.named(model.name()), seed);
        calibrated++;
      } catch (CalibrationException refusal) {
        assertThat(refusal.reason()).isNotEqualTo(CalibrationException.Reason.LAMP_OFF);
      }
    }
    assertThat(calibrated).isGreaterThanOrEqualTo(BOARDS * 95 / 100);
  }

  /** The truth is the simulator's line with no noise and no hot pixel. */
  private static <C> void calibrateAndJudge(Chip<C> chip, int seed) {
    Random random = new Random(seed * 7919L);
    double swing = random.nextDouble(0.45, 1.2) * (random.nextBoolean() ? 1 : -1);
    double centre = random.nextDouble(20, 280);
    double width = random.nextDouble(2, 8);
    IntToDoubleFunction spectrum = lines(centre, width, random.nextDouble(0.1));
    Sensor sound =
        Sensor.ccd()
            .withPixels(400)
            .withReferenceLevel(swing < 0 ? 2.6 : 0.7)
            .withSwing(swing, swing, swing)
            .withSpectrum(spectrum);
    Sensor sensor = sound.withHotPixels(1, seed);
    MockTransport mock = MockTransport.create();
    Device<C> afe = Device.reset(chip, mock);
    mock.setSensor(sensor);
    mock.setPart(Part.typical(seed));
    Targets targets = Targets.usual(chip);
    Calibration peak = Calibration.to(targets).withPeakWhite();
    (seed % 2 == 0 ? peak : peak.withDarkPixels(0, 31)).run(afe, mock);

    mock.setPart(Part.typical(seed).withoutNoise());
    int[] dark = mock.capture(Light.DARK, Optional.empty()).column(0);
    int hot = IntStream.range(0, 400).reduce((a, b) -> dark[b] > dark[a] ? b : a).orElseThrow();
    mock.setSensor(sound);
    int[] levels = levels(mock, hot);
    int gain = afe.shadow().code(chip.gain(Colour.RED));
    int offset = afe.shadow().code(chip.offset(Colour.RED));
    afe.apply(chip.offset(Colour.RED).toCode(offset == 0 ? 1 : offset - 1));
    int offsetStep = Math.abs(levels(mock, hot)[0] - levels[0]);
    double ratio = afe.shadow().get(chip.gain(Colour.RED)).ratio();
    afe.apply(chip.gain(Colour.RED).toCode(gain + (levels[1] < targets.white() ? 1 : -1)));
    double gainStep =
        Math.abs(afe.shadow().get(chip.gain(Colour.RED)).ratio() / ratio - 1)
            * (levels[1] - levels[0]);
    assertThat((double) levels[0])
        .as("black, seed %d", seed)
        .isCloseTo(targets.black(), within(1.5 * offsetStep + 1));
    // With no dark capture, a hot pixel at a line's top may pass for it, which leaves the peak low.
    boolean mayBeLow = seed % 2 == 1 && spectrum.applyAsDouble(hot - 32) > 0.4;
    double allowed = Math.max(gainStep, offsetStep);
    assertThat((double) levels[1])
        .as("peak, seed %d", seed)
        .isBetween(mayBeLow ? 0 : targets.white() - allowed, targets.white() + allowed);
  }

  /** Red's black, and its peak over all pixels but one. */
  private static int[] levels(MockTransport mock, int but) {
    int[] line = mock.capture(Light.WHITE, Optional.empty()).column(0);
    return new int[] {
      line[0],
      IntStream.range(0, line.length).filter(i -> i != but).map(i -> line[i]).max().orElse(0)
    };
  }
}
