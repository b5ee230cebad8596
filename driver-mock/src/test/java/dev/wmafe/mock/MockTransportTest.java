package dev.wmafe.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Device;
import dev.wmafe.chips.Wm8146;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import dev.wmafe.transport.Transports;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MockTransportTest {
  @TempDir Path folder;

  @BeforeEach
  void useAFreshStateFolder() {
    System.setProperty("wmafe.state", folder.toString());
  }

  @AfterEach
  void forgetIt() {
    System.clearProperty("wmafe.state");
  }

  @ParameterizedTest
  @CsvSource({"mock:, 0", "mock:bench, 9"})
  void onlyANamedBoardKeepsItsRegisters(String port, int kept) {
    try (Device<Wm8199> afe = Device.reset(Wm8199.CHIP, Transports.open(port))) {
      afe.apply(Wm8199.PGA_RED.toCode(9));
    }
    try (Device<Wm8199> afe = Device.attach(Wm8199.CHIP, Transports.open(port))) {
      assertThat(afe.shadow().code(Wm8199.PGA_RED)).isEqualTo(kept);
    }
  }

  @Test
  void aNamedBoardKeepsItsChip() {
    Device.reset(Wm8259.CHIP, Transports.open("mock:bench")).close();
    assertThatThrownBy(() -> Device.attach(Wm8199.CHIP, Transports.open("mock:bench")))
        .hasMessageContaining("looks like a WM8259");
  }

  @Test
  void writesATraceOfItsPins() {
    Path trace = folder.resolve("pins.vcd");
    Device.reset(Wm8146.CHIP, Transports.open("mock:?vcd=" + trace)).close();
    assertThat(trace).content().contains("SCK", "SDI", "SEN", "SDO", "$enddefinitions");
  }
}
