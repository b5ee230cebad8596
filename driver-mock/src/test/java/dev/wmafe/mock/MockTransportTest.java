package dev.wmafe.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Device;
import dev.wmafe.chips.Wm8146;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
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

  @ParameterizedTest
  @CsvSource({"mock:, true", "mock:bench, false"})
  void onlyANamedBoardKeepsItsPins(String port, boolean level) {
    try (Device<Wm8199> afe = Device.reset(Wm8199.CHIP, Transports.open(port))) {
      afe.apply(Wm8199.PGA_RED.toCode(9));
      afe.gpio().set("adbus6", false);
      afe.gpio().set("C2", false);
      afe.gpio().set("D7", false);
      afe.gpio().release("D7");
    }
    Device.reset(Wm8199.CHIP, Transports.open(port)).close();
    try (Device<Wm8199> afe = Device.attach(Wm8199.CHIP, Transports.open(port))) {
      assertThat(Stream.of("D6", "C2", "D7").map(afe.gpio()::get))
          .containsExactly(level, level, true);
    }
  }

  @Test
  void pinsAreKeptBeforeTheBoardHasAChipAndLeaveItsRegistersAlone() {
    try (Transport mock = Transports.open("mock:bench")) {
      mock.gpio().orElseThrow().set("D6", false);
    }
    try (Device<Wm8199> afe = Device.reset(Wm8199.CHIP, Transports.open("mock:bench"))) {
      afe.apply(Wm8199.PGA_RED.toCode(9));
    }
    try (Transport mock = Transports.open("mock:bench")) {
      assertThat(mock.gpio().orElseThrow().get("D6")).isFalse();
      mock.gpio().orElseThrow().set("D6", true);
    }
    try (MockTransport mock = MockTransport.open("mock:bench")) {
      assertThat(mock.gpio().orElseThrow().get("D6")).isTrue();
      assertThat(mock.board().register(0x28)).isEqualTo(9);
    }
  }

  @Test
  void aPinChangeThatCannotBeSavedDoesNotHappen() throws IOException {
    Path file = folder.resolve("mock/bench.state");
    try (Device<Wm8199> afe = Device.reset(Wm8199.CHIP, Transports.open("mock:bench"))) {
      Files.delete(file);
      Files.createDirectory(file);
      assertThatThrownBy(() -> afe.gpio().set("D6", false)).hasMessageContaining("Cannot write");
      Files.delete(file);
      afe.apply(Wm8199.PGA_RED.toCode(9));
      assertThat(afe.gpio().get("D6")).isTrue();
    }
    assertThat(file).content().doesNotContain("D6");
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
