package dev.wmafe.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.wmafe.Device;
import dev.wmafe.DeviceFaultException;
import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8152;
import dev.wmafe.chips.Wm8192;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Transport;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

class IdentityTest {
  private final ListAppender<ILoggingEvent> warnings = new ListAppender<>();
  private final ch.qos.logback.classic.Logger logger =
      (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("dev.wmafe");

  @BeforeEach
  void listen() {
    warnings.start();
    logger.addAppender(warnings);
  }

  @AfterEach
  void stopListening() {
    logger.detachAppender(warnings);
  }

  @Test
  void attachingReadsAndWritesNothing() {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8192);
    board.load(0x03, 0xD5);
    MockTransport mock = MockTransport.on(board);
    assertThat(Device.attach(Wm8192.CHIP, mock).shadow().register(0x03)).isEqualTo(0xD5);
    assertThat(mock.writes()).isEmpty();
    assertThat(warnings.list).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, fault=sdo_high, STUCK_HIGH, SDO is wired to OP[7]",
    "WM8259, fault=sdo_high, STUCK_HIGH, SDO is wired to OP[3]",
    "WM8192, fault=oeb_high, STUCK_HIGH, OEB",
    "WM8152, fault=sdo_low, STUCK_LOW, shorted",
    "WM8199, fault=power_off, STUCK_LOW, power",
    "WM8199, fault=sen_cut, NOISE, SEN",
    "WM8199, chip=wm8146, NOISE, choice of chip",
    "WM8199, chip=wm8259, WRONG_CHIP, looks like a WM8259",
    "WM8259, chip=wm8152, WRONG_CHIP, WM8152 or WM8192 or WM8196 or WM8199",
    "WM8199, chip=wm8213, WRONG_CHIP, WM8213 or WM8214",
    "WM8213, fault=sdo_high, STUCK_HIGH, OPD",
    "WM8213, fault=power_off, STUCK_LOW, power",
    "WM8214, fault=sen_cut, NOISE, SEN"
  })
  void aFaultIsNamedWhetherAttachingOrResetting(
      String chip, String option, DeviceFaultException.Symptom symptom, String cause) {
    for (boolean reset : List.of(false, true)) {
      MockTransport mock = MockTransport.open("mock:?" + option);
      DeviceFaultException fault =
          catchThrowableOfType(
              DeviceFaultException.class,
              () -> {
                if (reset) {
                  Device.reset(Chips.named(chip), mock);
                } else {
                  Device.attach(Chips.named(chip), mock);
                }
              });
      assertThat(fault).hasMessageContaining(cause);
      assertThat(fault.symptom()).isEqualTo(symptom);
      assertThatThrownBy(() -> mock.exchange(List.of())).hasMessageContaining("closed");
    }
  }

  @Test
  void aSteadyPixelPatternIsNotARegisterDump() {
    assertThatThrownBy(
            () ->
                Device.attach(
                    Wm8199.CHIP, frames -> frames.stream().mapToInt(frame -> 0xAA).toArray()))
        .hasMessageContaining("every register read as 0xAA");
  }

  @Test
  void chipsThatShareARevisionAreToldApartByTheirDefaults() {
    assertThatThrownBy(() -> Device.reset(Wm8199.CHIP, MockTransport.open("mock:?chip=wm8152")))
        .hasMessageContaining("looks like a WM8152");
    Device.attach(Wm8152.CHIP, MockTransport.open("mock:?chip=wm8199"));
    assertThat(warnings.list)
        .singleElement()
        .asString()
        .contains("defaults of a WM8192 or WM8196 or WM8199");
  }

  @Test
  void anUnknownRevisionIsOneWarning() {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    board.load(0x07, 0x42);
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, MockTransport.on(board));
    assertThat(afe.apply(Wm8199.MONO.to(true)).verified()).isTrue();
    assertThat(afe.read(Wm8199.REV)).isEqualTo(0x42);
    assertThat(warnings.list).singleElement().asString().contains("revision 0x42");
  }

  @Test
  void theWm8259MayResetToEitherOfItsTwoDocumentedDefaults() {
    MockTransport mock = MockTransport.open("mock:?chip=wm8259");
    Transport resettingTo16 =
        frames ->
            frames.stream()
                .flatMapToInt(
                    frame -> {
                      int[] word = mock.exchange(List.of(frame));
                      if (frame.address() == 0x04) {
                        mock.board().load(0x09, 0x16);
                      }
                      return Arrays.stream(word);
                    })
                .toArray();
    assertThat(Device.reset(Wm8259.CHIP, resettingTo16).shadow().get(Wm8259.OPDLY))
        .isEqualTo(Wm8259.OutputDelay.NS_14);
  }
}
