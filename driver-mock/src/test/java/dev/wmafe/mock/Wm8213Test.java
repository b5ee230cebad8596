package dev.wmafe.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.Change;
import dev.wmafe.Device;
import dev.wmafe.DeviceFaultException;
import dev.wmafe.Gain;
import dev.wmafe.MismatchException;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.chips.Wm8213;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What sets the WM8213 apart: a gain in two registers, no revision, and OPD. */
class Wm8213Test {
  private final SimulatedBoard board = new SimulatedBoard(ChipModel.WM8213);
  private final MockTransport mock = MockTransport.on(board);
  private final Device<Wm8213> afe = Device.reset(Wm8213.CHIP, mock);

  @AfterEach
  void theProtocolWasKept() {
    assertThat(board.violations()).isEmpty();
  }

  /** The gain is 0.66 + 7.34 n / 511, with bits 8 to 1 of n in 28 and bit 0 in 24. */
  @ParameterizedTest
  @CsvSource({"0.66, 0x00, 0", "1.005, 0x0C, 0", "2.0, 0x2E, 1", "4.34, 0x80, 0", "8.0, 0xFF, 1"})
  void aGainIsOneFieldInTwoRegisters(double gain, int high, int low) {
    assertThat(afe.apply(Wm8213.PGA_RED.to(Gain.times(gain))).verified()).isTrue();
    assertThat(List.of(board.register(0x28), board.register(0x24))).containsExactly(high, low);
    assertThat(afe.read(Wm8213.PGA_RED).ratio()).isCloseTo(gain, within(0.0072));
    assertThat(afe.shadow().code(Wm8213.PGA_RED)).isEqualTo(2 * high + low);
  }

  @Test
  void allThreeGainsTakeTwoFramesAndALostLowBitIsFound() {
    assertThat(afe.apply(Wm8213.PGA_RGB.toCode(0x15B)).writes())
        .containsExactly(new Frame.Write(0x2B, 0xAD), new Frame.Write(0x27, 1));
    board.load(0x25, 0);
    assertThat(afe.check()).singleElement().asString().contains("0x25", "PGA_GREEN");
  }

  /** With no revision to read, all zeros or all ones must still be told from a stuck line. */
  @ParameterizedTest
  @CsvSource({"0x00, STUCK_LOW", "0xFF, STUCK_HIGH"})
  void aStuckLineNeverPassesForAWrite(int code, DeviceFaultException.Symptom symptom) {
    board.inject(code == 0 ? BoardFault.sdoStuckLow() : BoardFault.sdoStuckHigh());
    assertThat(
            catchThrowableOfType(
                    DeviceFaultException.class, () -> afe.apply(Wm8213.DAC_RED.toCode(code)))
                .symptom())
        .isEqualTo(symptom);
  }

  @Test
  void aRawWriteToAChipInAnUnknownStateIsVerified() {
    board.load(0x01, 0x07);
    Device<Wm8213> fresh = Device.open(Wm8213.CHIP, MockTransport.on(board));
    assertThat(fresh.write(List.of(new Frame.Write(0x20, 0))).verified()).isTrue();
  }

  @Test
  void whileOpdIsOnNothingIsReadOrCalledVerified() {
    Change<Wm8213> off = afe.apply(Wm8213.OPD.to(true), Wm8213.DAC_RED.toCode(9));
    assertThat(off.verified()).isFalse();
    assertThat(off.unverifiable()).containsExactly(new Frame.Write(0x02, 0x28));
    assertThat(afe.canReadBack()).isFalse();
    board.clearHistory();
    assertThat(afe.apply(Wm8213.MONO.to(true)).verified()).isFalse();
    assertThatThrownBy(afe::check).hasMessageContaining("OPD is on");
    assertThat(afe.snapshot().registers()).isEqualTo(board.registers());
    assertThat(mock.history()).containsExactly(new Frame.Write(0x01, 0x07));

    assertThat(afe.apply(Wm8213.CDS.to(false), Wm8213.OPD.to(false)).verified()).isTrue();
    assertThat(afe.check()).isEmpty();
  }

  @Test
  void theOtherWritesAreReadBackBeforeOpdGoesOn() {
    board.inject(BoardFault.flipSdi(13));
    assertThatThrownBy(() -> afe.apply(Wm8213.OPD.to(true), Wm8213.DAC_RED.toCode(9)))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining("DAC_RED");
  }

  @Test
  void aChipThatWasLeftWithOpdOnIsNamedAndCanBeResetOrSetUp() {
    Snapshot<Wm8213> silent = Wm8213.CHIP.defaults().with(Wm8213.OPD.to(true));
    afe.apply(silent, WriteOption.FORCE);
    assertThatThrownBy(() -> Device.attach(Wm8213.CHIP, MockTransport.on(board)))
        .hasMessageContaining("floats while OPD is on");
    assertThat(Device.open(Wm8213.CHIP, MockTransport.on(board)).apply(silent).verified())
        .isFalse();
    assertThat(Device.reset(Wm8213.CHIP, MockTransport.on(board)).check()).isEmpty();
  }
}
