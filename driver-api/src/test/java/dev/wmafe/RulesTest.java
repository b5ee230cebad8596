package dev.wmafe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.chips.Chips;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WM8199 |                   |    |     |
          WM8199 | 01=47             |    |     | ERROR cds-at-2-to-1 CDS
          WM8146 | 01=47             |    |     | ERROR cds-at-2-to-1 CDS
          WM8152 | 01=4F             |    |     | ERROR cds-at-2-to-1 CDS
          WM8199 | 01=07             | 24 | 8   | ERROR cdsref-at-3-to-1 CDSREF
          WM8199 | 01=05             | 24 | 8   |
          WM8259 | 01=41 06=0D 03=2F |    |     | ERROR clamp-at-2-to-1 CDSREF
          WM8259 | 01=41 06=0D       | 6  | 3   |
          WM8152 | 01=4D 06=0D 03=2F |    |     |
          WM8199 | 01=05             | 24 | 12  | ERROR mode-bit MODE4
          WM8199 | 01=45             | 24 | 4   | ERROR mode-bit MODE4
          WM8199 | 01=01             | 24 | 8   | ERROR colour-ratio MONO
          WM8199 |                   | 48 | 8   | ERROR mclk-range mclk
          WM8259 | 01=41             | 12 |     | ERROR mclk-range mclk
          WM8199 |                   |    | 8   | ERROR pixel-rate-range pixel_rate
          WM8259 |                   | 3  | 0.5 | ERROR pixel-rate-range pixel_rate
          WM8199 |                   | 28 | 4   | ERROR clock-ratio pixel_rate
          WM8259 | 09=1E             |    |     | ERROR reserved-code OPDLY
          WM8152 | 06=04             |    |     | ERROR must-be-bits 0x06
          WM8199 | 03=5F             |    |     | WARNING no-effect CHAN
          WM8199 | 01=07 03=5F 06=01 |    |     | WARNING no-effect CHAN
          WM8199 | 06=10             |    |     | WARNING no-effect INTM
          WM8199 | 06=13             |    |     | WARNING no-effect INTM
          WM8199 | 06=41             |    |     | WARNING no-effect FM
          WM8199 | 06=09             |    |     | WARNING no-effect RLCINT
          WM8259 | 06=1D             |    |     |
          WM8152 | 08=02             |    |     | WARNING no-effect VDEL
          WM8192 | 09=01             |    |     | WARNING no-effect SELDIS
          WM8192 | 01=0A             |    |     | WARNING no-effect EN
          WM8192 | 01=0B 09=02       |    |     | WARNING powered-down SELDIS
          WM8199 | 02=28 03=10       |    |     | WARNING no-effect RLCV
          WM8199 | 01=41             |    |     | WARNING colour-at-2-to-1 MODE4
          """)
  void aStateGetsExactlyItsFinding(
      String chip, String writes, Double mclk, Double rate, String expected) {
    Snapshot<?> state = Chips.named(chip).defaults();
    for (String write : writes == null ? new String[0] : writes.split(" ")) {
      state =
          state.withRegister(
              Integer.parseInt(write.substring(0, 2), 16),
              Integer.parseInt(write.substring(3), 16));
    }
    Clocks clocks =
        new Clocks(
            Optional.ofNullable(mclk).map(Frequency::ofMegahertz),
            Optional.ofNullable(rate).map(Frequency::ofMegahertz));
    assertThat(state.findings(clocks))
        .map(finding -> finding.severity() + " " + finding.rule() + " " + finding.subject())
        .isEqualTo(Stream.ofNullable(expected).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, 3.3, 3.3,",
    "WM8199, 5, 5,",
    "WM8199, 5, 3.3, needs 4V",
    "WM8152, 5, 3.3, needs 3.5V",
    "WM8259, 2.5, 3.3, maximum of 2.8V",
    "WM8192, 3.3, 5, maximum of 3.6V",
    "WM8259, 5, 5, not 5V"
  })
  void logicLevels(String chip, double dvdd2, double driven, String message) {
    List<Finding> findings =
        Chips.named(chip).checkLogicLevels(Voltage.ofVolts(dvdd2), Voltage.ofVolts(driven));
    assertThat(findings)
        .hasSize(message == null ? 0 : 1)
        .allSatisfy(finding -> assertThat(finding.message()).contains(message));
  }
}
