package dev.wmafe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Edge;
import dev.wmafe.chips.Wm8146;
import dev.wmafe.chips.Wm8152;
import dev.wmafe.chips.Wm8192;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import dev.wmafe.modes.ColourMode;
import dev.wmafe.modes.ModeRequest;
import dev.wmafe.modes.Sensor;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModesTest {
  /**
   * Each row of the datasheets' mode tables at its top speed, with the Setup Reg 1 that it gives.
   */
  @ParameterizedTest
  @CsvSource({
    "WM8199, PIXEL, 40, 6.67, 1, 0x03, 0x01",
    "WM8199, MONO, 40, 6.67, 2, 0x07, 0x05",
    "WM8199, LINE, 40, 13.33, 3, 0x07, 0x05",
    "WM8199, MONO, 40, 20, 4, , 0x45",
    "WM8199, PIXEL, 40, 5, 5, 0x03, 0x01",
    "WM8199, LINE, 40, 1, 6, 0x07, 0x05",
    "WM8192, PIXEL, 12, 2, 1, 0x03, 0x01",
    "WM8192, LINE, 12, 2, 2, 0x07, 0x05",
    "WM8192, MONO, 12, 4, 3, 0x07, 0x05",
    "WM8192, LINE, 12, 6, 4, , 0x45",
    "WM8192, PIXEL, 12, 1.2, 5, 0x03, 0x01",
    "WM8192, MONO, 12, 1.5, 6, 0x07, 0x05",
    "WM8146, PIXEL, 12, 2, 1, 0x03, 0x01",
    "WM8146, LINE, 12, 2, 2, 0x07, 0x05",
    "WM8146, MONO, 12, 4, 3, 0x07, 0x05",
    "WM8146, MONO, 12, 6, 4, , 0x45",
    "WM8146, PIXEL, 12, 1.5, 5, 0x03, 0x01",
    "WM8146, MONO, 12, 1.5, 6, 0x07, 0x05",
    "WM8152, MONO, 24, 4, 1, 0x0F, 0x0D",
    "WM8152, LINE, 24, 8, 2, 0x0F, 0x0D",
    "WM8152, MONO, 24, 12, 3, , 0x4D",
    "WM8152, LINE, 24, 3, 4, 0x0F, 0x0D",
    "WM8259, LINE, 18, 3, 1, 0x03, 0x01",
    "WM8259, MONO, 9, 3, 2, 0x03, 0x01",
    "WM8259, LINE, 6, 3, 3, , 0x41",
    "WM8259, MONO, 18, 2.25, 4, 0x03, 0x01"
  })
  void everyRowIsAPreset(
      String name,
      ColourMode colour,
      double mclk,
      double rate,
      int number,
      Integer withCds,
      int withoutCds) {
    Chip<?> chip = Chips.named(name);
    ModeRequest cis = request(Sensor.CIS, colour, mclk, rate);
    ModeRequest ccd = request(Sensor.CCD, colour, mclk, rate);
    assertThat(chip.preset(cis).mode().number()).isEqualTo(number);
    assertThat(state(chip, cis).register(0x01)).isEqualTo(withoutCds);
    assertThat(state(chip, cis).findings(cis.clocks())).isEmpty();
    if (withCds == null) {
      assertThatThrownBy(() -> chip.preset(ccd)).hasMessageContaining("A CCD needs CDS");
    } else {
      assertThat(state(chip, ccd).register(0x01)).isEqualTo(withCds);
      assertThat(state(chip, ccd).register(0x03) & 0x30)
          .isEqualTo(Math.round(mclk / rate) == 3 ? 0 : 0x10);
      assertThat(state(chip, ccd).findings(ccd.clocks())).isEmpty();
    }
  }

  @Test
  void extrasSetTheirFields() {
    ModeRequest line = request(Sensor.CCD, ColourMode.LINE, 24, 4);
    assertThat(state(Wm8199.CHIP, line).register(0x06)).isEqualTo(0b0000_0001);
    assertThat(state(Wm8199.CHIP, line.withAutoCycle().withInput(Colour.BLUE)).register(0x06))
        .isEqualTo(0b1000_1111);
    assertThat(state(Wm8152.CHIP, line.withVsmpDetect(Edge.RISING, 3)).register(0x08))
        .isEqualTo(0b0001_0111);
    ModeRequest green = request(Sensor.CIS, ColourMode.MONO, 12, 2).withInput(Colour.GREEN);
    assertThat(state(Wm8192.CHIP, green.withPowerSaving()).registers())
        .containsAllEntriesOf(Map.of(0x01, 0x0D, 0x03, 0x5F, 0x09, 0b0101));
    assertThat(state(Wm8259.CHIP, green).register(0x06)).isEqualTo(0x15);
    assertThatThrownBy(() -> Wm8152.CHIP.preset(line.withAutoCycle()))
        .hasMessageContaining("Set INTM before each line");
    assertThatThrownBy(() -> Wm8146.CHIP.preset(green.withVsmpDetect(Edge.RISING, 0)))
        .hasMessageContaining("no VSMP detection");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WM8199 | PIXEL | 24 | 8   | six MCLK periods  | mode 1 with MCLK 24MHz and pixel rate 4MHz
          WM8199 | MONO  | 24 | 4.8 | give 5 MCLK       | mode 2 with MCLK 28.8MHz and pixel rate 4.8MHz
          WM8192 | PIXEL | 24 | 4   | limit of 12MHz    | mode 1 with MCLK 12MHz and pixel rate 2MHz
          WM8259 | MONO  | 12 | 4   | limit of 9MHz     | mode 1 with MCLK 12MHz and pixel rate 2MHz
          WM8259 | MONO  | 3  | 0.5 | minimum of 1MHz   | mode 2 with MCLK 3MHz and pixel rate 1MHz
          WM8152 | PIXEL | 24 | 4   | one channel       | line by line
          """)
  void whenNoneFitsItSaysWhyAndWhatIsNearest(
      String chip, ColourMode colour, double mclk, double rate, String why, String nearest) {
    assertThatThrownBy(() -> Chips.named(chip).preset(request(Sensor.CCD, colour, mclk, rate)))
        .hasMessageContainingAll(why, "Nearest", nearest);
  }

  private static ModeRequest request(Sensor sensor, ColourMode colour, double mclk, double rate) {
    return ModeRequest.of(sensor, colour, Frequency.ofMegahertz(mclk), Frequency.ofMegahertz(rate));
  }

  private static <C> Snapshot<C> state(Chip<C> chip, ModeRequest request) {
    return chip.defaults().with(chip.preset(request).settings());
  }
}
