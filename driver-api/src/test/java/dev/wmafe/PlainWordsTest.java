package dev.wmafe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.chips.Chips;
import dev.wmafe.shared.roles.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What people read of fields and clocks. */
class PlainWordsTest {
  @Test
  void everyFieldHasWordsThatNoOtherInItsChipHas() {
    for (Chip<?> chip : Chips.all()) {
      assertThat(
              chip.storedFields().stream()
                  .filter(Field.Writable.class::isInstance)
                  .map(field -> Stage.labelOf(chip, field)))
          .as(chip.name())
          .doesNotHaveDuplicates()
          .doesNotContain("revision")
          .allMatch(label -> label.length() <= 18);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "40.004MHz, 40.004MHz",
    "40000001Hz, 40.000001MHz",
    "0.29999MHz, 299.99kHz",
    "6000kHz, 6MHz"
  })
  void aRateKeepsTheDigitsThatItWasTypedWith(String typed, String shown) {
    assertThat(Frequency.parse(typed)).hasToString(shown);
  }

  @Test
  void aRateWithEndlessDigitsGetsFour() {
    assertThat(Frequency.ofMegahertz(40.0 / 3)).hasToString("13.33MHz");
  }
}
