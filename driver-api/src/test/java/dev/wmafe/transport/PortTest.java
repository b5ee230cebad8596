package dev.wmafe.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortTest {
  @Test
  void takesAPortApart() {
    assertThat(Port.parse(" FT232H:FT12ab?SCK=6MHz&sdo=none "))
        .isEqualTo(new Port("ft232h", "FT12ab", Map.of("sck", "6MHz", "sdo", "none")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ft232h               | starts with its driver and a colon
          x:?sck               | NAME=VALUE
          x:?sck=1MHz&sck=2MHz | given twice
          x:?skc=1MHz          | Did you mean sck?
          """)
  void refusesWhatItCannotUse(String text, String message) {
    assertThatThrownBy(() -> Port.parse(text).allowOnly("sck")).hasMessageContaining(message);
  }

  @Test
  void aMissingDriverIsNamed() {
    assertThatThrownBy(() -> Transports.open("ft232h:")).hasMessageContaining("Add driver-ft232h");
  }
}
