package dev.wmafe.mock;

import static dev.wmafe.WriteOption.FORCE;
import static dev.wmafe.WriteOption.NO_VERIFY;
import static dev.wmafe.chips.Wm819x.CHAN;
import static dev.wmafe.chips.Wm819x.DAC_GREEN;
import static dev.wmafe.chips.Wm819x.DAC_RED;
import static dev.wmafe.chips.Wm819x.INTM;
import static dev.wmafe.chips.Wm819x.MONO;
import static dev.wmafe.chips.Wm819x.PGA_GREEN;
import static dev.wmafe.chips.Wm819x.PGA_RED;
import static dev.wmafe.chips.Wm819x.PGA_RGB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Difference;
import dev.wmafe.Gain;
import dev.wmafe.MismatchException;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.chips.Wm8146;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.junit.MockAfeExtension;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.transport.Frame;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(MockAfeExtension.class)
class DeviceTest {
  @Test
  void aBatchWritesEachRegisterOnceAndKeepsNeighbours(Device<Wm8199> afe, MockTransport mock) {
    Change<Wm8199> change =
        afe.apply(
            PGA_RED.toCode(9),
            CHAN.to(Colour.BLUE),
            MONO.to(true),
            PGA_RGB.to(Gain.times(2)),
            PGA_GREEN.toCode(7),
            CHAN.to(Colour.GREEN));
    assertThat(mock.writes()).hasToString("[01=07, 2B=B3, 29=07, 03=5F]");
    assertThat(mock.board().registers())
        .containsAllEntriesOf(Map.of(0x28, 0xB3, 0x29, 0x07, 0x2A, 0xB3))
        .isEqualTo(afe.shadow().registers());
    assertThat(change.verified()).isTrue();
    assertThat(change.before().differences(change.after()))
        .hasSize(5)
        .first()
        .hasToString("0x01 Setup Reg 1: was 0x03, now 0x07; MONO was false, now true");
  }

  @Test
  void aColourSwitchIsExactlyOneFrame(Device<Wm8199> afe, MockTransport mock) {
    assertThat(afe.apply(List.of(INTM.to(Colour.BLUE)), NO_VERIFY).verified()).isFalse();
    assertThat(mock.history()).containsExactly(new Frame.Write(0x06, 0x20));
    assertThat(mock.board().clockCount()).isEqualTo(14);
  }

  @Test
  void readAsksTheSiliconAndLeavesTheShadow(Device<Wm8199> afe, MockTransport mock) {
    mock.board().load(0x02, 0x00);
    assertThat(afe.read(Wm8199.RLCV).volts()).isCloseTo(0.39 + 15 * 0.25, within(1e-9));
    assertThat(afe.shadow().register(0x02)).isEqualTo(0x20);
  }

  @Test
  void aMismatchNamesRegisterFieldWantedAndRead(Device<Wm8199> afe, MockTransport mock) {
    mock.inject(BoardFault.flipSdi(11));
    assertThatThrownBy(() -> afe.apply(MONO.to(true)))
        .isInstanceOf(MismatchException.class)
        .hasMessageContaining(
            "0x01 Setup Reg 1: wanted 0x07, read 0x03; MONO wanted true, read false");
    assertThat(afe.shadow()).isEqualTo(Wm8199.CHIP.defaults());
    assertThatThrownBy(() -> afe.apply(MONO.to(true))).hasMessageContaining("restore()");
    afe.refresh();
    assertThat(afe.apply(MONO.to(true)).verified()).isTrue();
  }

  @Test
  void aStuckLineCannotConfirmAllZerosOrAllOnes(Device<Wm8199> afe, MockTransport mock) {
    mock.inject(BoardFault.sdoStuckLow());
    assertThatThrownBy(() -> afe.apply(PGA_RGB.toCode(0), DAC_RED.toCode(0)))
        .hasMessageContaining("stuck low");
    mock.clearFaults();
    afe.restore();
    mock.inject(BoardFault.sdoStuckHigh());
    assertThatThrownBy(() -> afe.apply(PGA_RGB.toCode(255), DAC_RED.toCode(255)))
        .hasMessageContaining("stuck high");
  }

  @Test
  void checkFindsAPowerLossAndRestoreUndoesIt(Device<Wm8199> afe, MockTransport mock) {
    afe.apply(DAC_GREEN.toCode(0x6C));
    mock.board().powerCycle();
    assertThat(afe.check())
        .extracting(Difference::from, Difference::to)
        .containsExactly(tuple(0x6C, 0x80));
    assertThat(afe.isShadowTrusted()).isFalse();
    afe.restore();
    assertThat(mock.board().register(0x21)).isEqualTo(0x6C);
    assertThat(afe.check()).isEmpty();
  }

  @Test
  void rawWritesGoOutExactlyAndEachIsReadBack(Device<Wm8199> afe, MockTransport mock) {
    List<Frame.Write> writes =
        List.of(
            new Frame.Write(0x20, 1),
            new Frame.Write(0x20, 2),
            new Frame.Write(0x04, 0),
            new Frame.Write(0x23, 3));
    afe.write(writes);
    assertThat(mock.writes()).isEqualTo(writes);
    assertThat(mock.history().subList(0, 5)).hasToString("[20=01, 20?, 20=02, 20?, 04=00]");
    assertThat(afe.shadow().registers()).isEqualTo(mock.board().registers());
  }

  @ParameterizedTest
  @CsvSource({
    "0x24, 0, not in the WM8199's register map",
    "0x07, 0x41, read-only",
    "0x02, 0x30, b4 must be 0. Write 02=20",
    "0x03, 0xDF, CHAN=3 is a reserved code"
  })
  void aBreachOfTheMapNeedsForce(
      int address, int data, String message, Device<Wm8199> afe, MockTransport mock) {
    List<Frame.Write> writes = List.of(new Frame.Write(0x20, 1), new Frame.Write(address, data));
    assertThatThrownBy(() -> afe.write(writes)).hasMessageContaining(message);
    assertThat(mock.history()).isEmpty();
    afe.write(writes, FORCE);
    assertThat(mock.writes()).isEqualTo(writes);
  }

  @Test
  void rawFramesKeepTheShadowInStep(Device<Wm8199> afe) {
    assertThat(
            afe.exchange(
                List.of(new Frame.Write(0x2B, 9), new Frame.Read(0x29), new Frame.Read(0x07))))
        .containsExactly(9, 0x41);
    assertThat(afe.shadow().code(PGA_RED)).isEqualTo(9);
  }

  @Test
  void theWm8146WorksFromItsShadow(Device<Wm8146> afe, MockTransport mock) {
    assertThat(afe.apply(Wm8146.DAC_RGB.to(Voltage.ofMillivolts(-500))).verified()).isFalse();
    assertThat(mock.history()).hasToString("[27=01, 23=66]");
    assertThat(afe.snapshot().registers()).isEqualTo(mock.board().registers());
    assertThatThrownBy(afe::refresh).hasMessageContaining("no read-back");
  }

  @Test
  void aBroadcastDoesNotWipeOddBits(Device<Wm8146> afe, MockTransport mock) {
    afe.write(List.of(new Frame.Write(0x29, 0x80)), FORCE);
    afe.apply(Wm8146.PGA_RGB.toCode(3));
    assertThat(mock.board().registers())
        .containsAllEntriesOf(Map.of(0x28, 0x03, 0x29, 0x83, 0x2A, 0x03));
  }

  @Test
  void aBoardWithNoSdoIsNeverRead() {
    MockTransport mock = MockTransport.open("mock:?sdo=none");
    assertThat(Device.reset(Wm8199.CHIP, mock).apply(MONO.to(true)).verified()).isFalse();
    assertThat(mock.history()).hasToString("[04=00, 01=07]");
  }

  @Test
  void resumingSendsNothing(MockTransport mock) {
    Device<Wm8146> afe = Device.resume(Snapshot.of(Wm8146.CHIP, Map.of(0x01, 0x01)), mock);
    afe.apply(Wm8146.MONO.to(true));
    assertThat(mock.history()).hasToString("[01=05]");
  }

  @Test
  void aTransportThatBreaksItsContractIsCaught() {
    assertThatThrownBy(() -> Device.attach(Wm8199.CHIP, frames -> new int[0]))
        .hasMessageContaining("It must return one");
    assertThatThrownBy(() -> Device.attach(Wm8199.CHIP, frames -> null))
        .isInstanceOf(AfeException.class)
        .hasMessageContainingAll(DeviceTest.class.getName(), "returned null from exchange()");
  }
}
