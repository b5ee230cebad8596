package dev.wmafe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8146;
import dev.wmafe.chips.Wm8199;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected codes are worked from the datasheets' equations. */
class UnitsTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          WM8199, PGA_RED=0dB,                         28=4B
          WM8199, PGA_RED=2.0x,                        28=B3
          WM8192, pga_red=6 DB,                        28=B3
          WM8199, PGA_RED=7.43x,                       28=FF
          WM8199, PGA_RED=2,                           28=02
          WM8152, PGA_RED=0dB,                         28=07
          WM8259, PGA_RED=8.35x,                       28=FF
          WM8259, PGA_RED=2\u00D7,                     28=29
          WM8146, PGA_BLUE=2x,                         2A=06
          WM8146, PGA_RGB=8.25x,                       28=1F 29=1F 2A=1F
          WM8199, DAC_GREEN=-40mV,                     21=6C
          WM8199, DAC_GREEN=\u221240mV,                21=6C
          WM8199, DAC_RED=0V,                          20=80
          WM8152, DAC_RED=-260mV;DAC_BLUE=+.26V,       20=00 22=FF
          WM8146, DAC_RED=-1.25V,                      20=FF 24=01
          WM8146, DAC_RED=500mV,                       20=66 24=00
          WM8146, DAC_RGB=-1.5V;DACRNG=wide,           05=02 20=CC 22=CC 24=01 26=01
          WM8146, DAC_RED=-1V;DSIGN_RED=positive,      20=CC 24=00
          WM8146, RLC=3.5V,                            03=12
          WM8199, RLCV=1.8V,                           03=19
          WM8199, RLCV=3.4V;RLCDACRNG=avdd,            02=00 03=1C
          WM8152, RLCV=2.66V,                          03=1F
          WM8259, RLCDACRNG=0;RLCV=1.2V,               03=15
          WM8199, POSNEG=rising;VDEL=0b101;VSMDET=on,  08=1B
          WM8259, INTRLC=1;PGAFS=negative-video,       06=0D 01=23
          """)
  void textBecomesTheDatasheetsBytes(String chip, String settings, String bytes) {
    Snapshot<?> state = with(Chips.named(chip), settings);
    for (String pair : bytes.split(" ")) {
      assertThat(state.register(Integer.parseInt(pair.substring(0, 2), 16)))
          .as(pair)
          .isEqualTo(Integer.parseInt(pair.substring(3), 16));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          WM8199 | PGA_RED=7.5x     | 0.735x to 7.429x
          WM8199 | PGA_RED=2.5      | has no unit
          WM8199 | PGA_RED=2,5x     | decimals with a point
          WM8199 | PGA_RED=-2x      | positive
          WM8199 | PGA_RED=NaNx     | is not a gain
          WM8199 | PGA_RED=1.8V     | is not a gain
          WM8199 | PGA_RED=256      | has no code '256'
          WM8199 | PGA_RED=4294967297 | has no code
          WM8199 | DAC_RED=261mV    | out of range
          WM8199 | DAC_RED=-40      | has no unit
          WM8199 | RLCV=3.4V        | Set RLCDACRNG=avdd as well
          WM8199 | RLCV=5V          | out of range
          WM8146 | DAC_RED=-1.5V    | Set DACRNG=wide as well
          WM8146 | RLC=3.9V         | out of range
          WM8199 | CHAN=gren        | Did you mean green?
          WM8199 | MNOO=1           | Did you mean MONO?
          WM8199 | MONO=maybe       | true or false
          WM8199 | REV=1            | read-only
          """)
  void badTextIsRefusedWithTheRemedy(String chip, String settings, String message) {
    assertThatThrownBy(() -> with(Chips.named(chip), settings))
        .isInstanceOf(AfeException.class)
        .hasMessageContaining(message);
  }

  @Test
  void codesComeBackAsPhysicalValues() {
    Snapshot<Wm8146> state =
        Snapshot.of(Wm8146.CHIP, Map.of(0x05, 0x02, 0x21, 0xFF, 0x25, 0x01, 0x29, 0x06));
    assertThat(state.get(Wm8146.CHIP.offset(Colour.GREEN)).millivolts())
        .isCloseTo(-1875, within(1e-6));
    assertThat(state.get(Wm8146.CHIP.gain(Colour.GREEN)).toDecibels())
        .isCloseTo(6.0206, within(1e-4));
    assertThat(state.get(Wm8146.CHIP.clamp())).isEqualTo(Voltage.ofVolts(2.5));
  }

  @Test
  void everyPrintedPhysicalValueReadsBackAsItsOwnCode() {
    Chips.all().forEach(UnitsTest::checkPrintedValues);
  }

  private static <C> void checkPrintedValues(Chip<C> chip) {
    for (Field.Adjustable<? super C, ?> field :
        List.<Field.Adjustable<? super C, ?>>of(
            chip.gain(Colour.RED), chip.offset(Colour.RED), chip.clamp())) {
      for (int code = 0; code < 1 << field.width() && !field.isReserved(code); code++) {
        String text = chip.defaults().with(field.toCode(code)).text(field);
        assertThat(chip.defaults().with(field.parse(text)).code(field))
            .as("%s %s=%s", chip, field, text)
            .isEqualTo(code);
      }
    }
  }

  @Test
  void reservedCodesSurviveAndAreShown() {
    Snapshot<Wm8199> state =
        Snapshot.of(Wm8199.CHIP, Map.of(0x03, 0xDF)).with(Wm8199.RLCV.toCode(0));
    assertThat(state.register(0x03)).isEqualTo(0xD0);
    assertThat(state.text(Wm8199.CHAN)).isEqualTo("reserved (code 3)");
    assertThatThrownBy(() -> state.get(Wm8199.CHAN)).hasMessageContaining("reserved code 3");
  }

  private static <C> Snapshot<C> with(Chip<C> chip, String text) {
    List<Setting<? super C>> settings = new ArrayList<>();
    for (String pair : text.split(";")) {
      settings.add(chip.parse(pair.split("=")[0], pair.split("=")[1]));
    }
    return chip.defaults().with(settings);
  }
}
