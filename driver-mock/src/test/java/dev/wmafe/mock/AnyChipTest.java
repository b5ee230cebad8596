package dev.wmafe.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Gain;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.chips.Chips;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A chip that is chosen at run time, through {@code Device<?>} and with no helper generics. */
class AnyChipTest {
  private final MockTransport mock = MockTransport.create();

  /** Register 28 for a gain of 2, and the ADC's facts, by each datasheet. */
  @ParameterizedTest
  @CsvSource({
    "WM8146, 6, 4095, 2, 3",
    "WM8152, 41, 65535, 2.5, 1",
    "WM8192, 179, 65535, 3, 3",
    "WM8196, 179, 65535, 3, 3",
    "WM8199, 179, 65535, 3, 3",
    "WM8213, 46, 65535, 2, 3",
    "WM8214, 46, 65535, 2, 3",
    "WM8259, 41, 65535, 2, 1"
  })
  void byNameAndByColour(String chip, int twice, int highestCode, double span, int samples) {
    Device<?> afe = Device.reset(Chips.named(chip), mock);
    afe.set("pga_red", "2x");
    afe.setGain(Colour.BLUE, Gain.times(2));
    afe.setOffset(Colour.GREEN, Voltage.ofVolts(-0.1));
    afe.setClamp(Voltage.ofVolts(1.5));
    assertThat(mock.board().register(0x28)).isEqualTo(twice);
    assertThat(mock.board().register(0x2A)).isEqualTo(twice);

    Snapshot<?> held = Snapshot.of(afe.chip(), mock.board().registers());
    assertThat(held.gain(Colour.RED).ratio()).isCloseTo(2, within(0.02));
    assertThat(held.offset(Colour.GREEN).volts()).isCloseTo(-0.1, within(0.003));
    assertThat(held.clamp().volts()).isCloseTo(1.5, within(0.09));
    assertThat(held.text("CDS")).isEqualTo("true");
    assertThat(afe.chip().highestCode()).isEqualTo(highestCode);
    assertThat(held.fullScale().volts()).isEqualTo(span);
    assertThat(held.samplesPerPixel()).isEqualTo(samples);
  }

  @Test
  void aMapTakesTextCodesAndTypedValuesInOneBatch() {
    Device<?> afe = Device.reset(Chips.named("wm8199"), mock);
    afe.set(
        Map.of(
            "PGA_RGB",
            Gain.times(2),
            "PGA_RED",
            7,
            "MONO",
            true,
            "CHAN",
            Colour.BLUE,
            "DAC_RED",
            "-40mV",
            "DAC_BLUE",
            Voltage.ofVolts(0.26)));
    assertThat(mock.board().registers())
        .containsAllEntriesOf(
            Map.of(0x01, 0x07, 0x03, 0x9F, 0x20, 108, 0x22, 255, 0x28, 7, 0x29, 179));
    assertThatThrownBy(() -> afe.shadow().text("PGA_RGB")).hasMessageContaining("PGA_RED");
    assertThatThrownBy(() -> afe.set("PGA_READ", "1")).hasMessageContaining("PGA_RED");
  }
}
