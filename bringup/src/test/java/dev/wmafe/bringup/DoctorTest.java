package dev.wmafe.bringup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Frequency;
import dev.wmafe.Voltage;
import dev.wmafe.bringup.Diagnosis.Cause;
import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8146;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest {
  @ParameterizedTest
  @CsvSource({
    "WM8259, fault=sdo_high, SDO_STUCK_HIGH, OP[3]",
    "WM8199, fault=sdo_high, OEB_HIGH_OR_SDO_STUCK_HIGH, SDO is stuck high",
    "WM8199, fault=oeb_high, OEB_HIGH_OR_SDO_STUCK_HIGH, tie OEB low",
    "WM8192, fault=sdo_low, SDO_STUCK_LOW, shorted",
    "WM8192, fault=power_off, SDO_STUCK_LOW, power",
    "WM8152, fault=sen_cut, SEN_NOT_ARRIVING, SEN does not reach",
    "WM8199, fault=i2c_switch, SDO_JOINED_TO_SDI, I2C switch that joins D1 to D2",
    "WM8259, fault=i2c_switch, SDO_JOINED_TO_SDI, I2C switch that joins D1 to D2",
    "WM8152, fault=power_off, SDO_STUCK_LOW, drives SCK into it",
    "WM8199, chip=wm8259, WRONG_CHIP, WM8259",
    "WM8199, chip=wm8152, WRONG_CHIP, WM8152",
    "WM8152, chip=wm8192, WRONG_CHIP, WM8192"
  })
  void eachFaultIsNamedAndNothingIsWritten(String chip, String option, Cause cause, String advice) {
    MockTransport mock = MockTransport.open("mock:?" + option);
    Diagnosis.Fault fault = Doctor.of(Chips.named(chip)).examine(() -> mock).fault().orElseThrow();
    assertThat(fault.cause()).isEqualTo(cause);
    assertThat(fault.message()).contains(advice);
    assertThat(mock.writes()).isEmpty();
  }

  /** SDO takes 30 ns, the bridge 10 ns, and the wires the rest; half a period has to cover it. */
  @ParameterizedTest
  @CsvSource({"0, 10, false", "50, 5, false", "400, 1, false", "900, 0.4, true"})
  void findsTheFastestCleanRateAndLeavesEveryRegister(
      int wireNanos, double megahertz, boolean belowThePortsRate) {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    board.load(0x20, 0x6D);
    board.load(0x03, 0xD7);
    board.inject(BoardFault.slowSdo(wireNanos * 1000L));
    Map<Integer, Integer> before = board.registers();
    MockTransport mock = MockTransport.on(board);
    Diagnosis diagnosis = Doctor.of(Wm8199.CHIP).examine(() -> mock);
    assertThat(diagnosis.fastestCleanSck()).contains(Frequency.ofMegahertz(megahertz));
    assertThat(diagnosis.fault().map(Diagnosis.Fault::cause))
        .isEqualTo(Optional.of(Cause.BIT_ERRORS).filter(cause -> belowThePortsRate));
    assertThat(diagnosis.unknown()).anyMatch(text -> text.contains("WM8199 or a WM8192"));
    assertThat(board.registers()).isEqualTo(before);
    assertThat(mock.writes()).extracting(Frame.Write::address).containsOnly(0x20);
    assertThat(mock.clock().orElseThrow().rate()).isEqualTo(Frequency.ofMegahertz(1));
  }

  @Test
  void aPatternThatLandsInAnotherRegisterIsUndone() {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    Map<Integer, Integer> before = board.registers();
    MockTransport mock = MockTransport.on(board);
    Transport flipping =
        frames -> {
          if (frames.get(0).equals(new Frame.Write(0x20, 0))) {
            board.inject(BoardFault.flipSdi(5)); // a0: red becomes green
          }
          return mock.exchange(frames);
        };
    assertThat(Doctor.of(Wm8199.CHIP).examine(() -> flipping).fault().orElseThrow().cause())
        .isEqualTo(Cause.BIT_ERRORS);
    assertThat(mock.writes()).contains(new Frame.Write(0x21, 0));
    assertThat(board.registers()).isEqualTo(before);
  }

  @Test
  void wrongLogicLevelsStopItBeforeAnyFrame() {
    MockTransport mock = MockTransport.create();
    assertThat(
            Doctor.of(Wm8259.CHIP)
                .withDvdd2(Voltage.ofVolts(2.5))
                .examine(() -> mock)
                .fault()
                .orElseThrow()
                .cause())
        .isEqualTo(Cause.LOGIC_LEVELS);
    assertThat(mock.history()).isEmpty();
  }

  /** Only the three-channel chips have the pin. */
  @ParameterizedTest
  @CsvSource({
    "WM8199, 0x01, true",
    "WM8192, 0x01, true",
    "WM8199, 0x03, false",
    "WM8152, 0x0D, false"
  })
  void withCdsOffItAsksAfterTheClampPin(ChipModel chip, int setup, boolean asked) {
    SimulatedBoard board = new SimulatedBoard(chip);
    board.load(0x01, setup);
    Diagnosis diagnosis =
        Doctor.of(Chips.named(chip.name())).examine(() -> MockTransport.on(board));
    assertThat(diagnosis.fault()).isEmpty();
    assertThat(diagnosis.unknown().stream().anyMatch(text -> text.contains("RLC/ACYC (pin 6)")))
        .isEqualTo(asked);
  }

  @Test
  void ofAWm8146NothingCanBeKnown() {
    Diagnosis diagnosis = Doctor.of(Wm8146.CHIP).withDvdd2(Voltage.ofVolts(3.3)).examine("mock:");
    assertThat(diagnosis.fault()).isEmpty();
    assertThat(diagnosis.unknown()).singleElement().asString().contains("no read-back");
  }
}
