package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Sensor;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Mistakes that look like a lack of light. The simulated sensors mask pixels 0 to 31 of 1024. */
class WrongSetupTest {
  private final MockTransport mock = MockTransport.create();

  private <C> void assertBlames(
      Chip<C> chip, UnaryOperator<Calibration> options, LineSource source, String words) {
    Device<C> afe = Device.reset(chip, mock);
    Map<Integer, Integer> before = mock.board().registers();
    assertThatThrownBy(() -> options.apply(Calibration.to(Targets.usual(chip))).run(afe, source))
        .isInstanceOfSatisfying(
            CalibrationException.class,
            failure ->
                assertThat(failure.reason()).isEqualTo(CalibrationException.Reason.WRONG_SETUP))
        .hasMessageContaining(words)
        .hasMessageNotContaining("lamp");
    assertThat(mock.board().registers()).isEqualTo(before);
  }

  @ParameterizedTest
  @EnumSource
  void aCisUnderCdsIsNamed(ChipModel model) {
    mock.setSensor(Sensor.cis().withParallelOutputs());
    assertBlames(Chips.named(model.name()), plain -> plain, mock, "CDS cancels");
  }

  @ParameterizedTest
  @CsvSource({
    "500, 531, 0",
    "500, 531, 0.15",
    "500, 531, 0.6",
    "1000, 1023, 0.6",
    "32, 63, 0.15",
    "0, 47, 0.15",
    "0, 99, 0.15"
  })
  void darkPixelsThatAreLitAreNamed(int first, int last, double shading) {
    mock.setSensor(Sensor.ccd().withShading(shading));
    assertBlames(
        Wm8199.CHIP, plain -> plain.withDarkPixels(first, last), mock, "dark pixels are not dark");
    assertBlames(
        Wm8199.CHIP,
        plain -> plain.withDarkPixels(first, last).withPeakWhite(),
        mock,
        "dark pixels are not dark");
  }

  @ParameterizedTest
  @CsvSource({"500, 0", "0, 0.15"})
  void soTheyAreOnASensorThatMasksNone(int first, double shading) {
    mock.setSensor(Sensor.ccd().withDarkPixels(0).withShading(shading));
    assertBlames(
        Wm8199.CHIP,
        plain -> plain.withDarkPixels(first, first + 31),
        mock,
        "32 of the 32 follow the light");
  }

  @ParameterizedTest
  @CsvSource({"500, 0", "500, 0.15", "992, 0.15"})
  void andWithALightThatCannotBeSwitched(int first, double shading) {
    mock.setSensor(Sensor.ccd().withShading(shading));
    assertBlames(
        Wm8199.CHIP,
        plain -> plain.withDarkPixels(first, first + 31),
        (light, colour) -> mock.capture(Light.WHITE, colour),
        "while its first pixels read");
  }

  @Test
  void aLineThatIsMostlyUnlitStillCalibratesOnItsDarkPixels() {
    mock.setSensor(Sensor.ccd().withSpectrum(pixel -> pixel < 800 ? 0 : 1));
    assertThat(
            Calibration.to(new Targets(2000, 60_000))
                .withDarkPixels(0, 31)
                .run(Device.reset(Wm8199.CHIP, mock), mock)
                .channels())
        .allMatch(channel -> Math.abs(channel.white() - 60_000) < 1500);
  }
}
