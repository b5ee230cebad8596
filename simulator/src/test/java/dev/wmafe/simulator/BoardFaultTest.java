package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BoardFaultTest {
  private final SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
  private final PinHost host = new PinHost(board);

  static Stream<Arguments> readFaults() {
    return Stream.of(
        Arguments.of(BoardFault.sdoStuckHigh(), 0xFF),
        Arguments.of(BoardFault.sdoStuckLow(), 0x00),
        Arguments.of(BoardFault.oebHigh(), 0xFF),
        Arguments.of(BoardFault.powerOff(), 0x00),
        Arguments.of(BoardFault.flipSdo(14), 0xC1),
        Arguments.of(BoardFault.flipSdo(21), 0x40),
        Arguments.of(BoardFault.slowSdo(470_000), 0x41));
  }

  @ParameterizedTest
  @MethodSource("readFaults")
  void aFaultShowsInTheRevisionUntilCleared(BoardFault fault, int seen) {
    board.inject(fault);
    assertThat(host.read(0x07)).isEqualTo(seen);
    board.clearFaults();
    assertThat(host.read(0x07)).isEqualTo(0x41);
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void longWiringDeliversEachBitOneClockLate() {
    board.inject(BoardFault.slowSdo(1_000_000));
    assertThat(host.read(0x07) & 0x7F).isEqualTo(0x41 >> 1);
    assertThat(host.brokenRules()).containsOnly("tSERD", "tSCRD");
  }

  @Test
  void aCutSenLatchesNothingAndBlamesNobody() {
    board.inject(BoardFault.senCut());
    host.write(0x20, 0x11);
    board.clearFaults();
    host.write(0x21, 0x22);
    assertThat(board.frames()).map(LatchedFrame::address).containsExactly(0x21);
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void anUnpoweredChipForgetsAndIgnores() {
    host.write(0x20, 0x11);
    board.inject(BoardFault.powerOff());
    host.write(0x21, 0x22);
    board.clearFaults();
    assertThat(List.of(host.read(0x20), host.read(0x21))).containsExactly(0x80, 0x80);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 2, 3", "1, 0, 2, 3", "2, 0, 0, 3"})
  void powerIsLostOnce(int frames, int red, int green, int blue) {
    board.load(0x20, 0x11);
    board.inject(BoardFault.powerLossAfterFrames(frames));
    host.write(0x28, 1);
    host.write(0x29, 2);
    host.write(0x2A, 3);
    assertThat(board.register(0x20)).isEqualTo(0x80);
    assertThat(board.registers().tailMap(0x28).values()).containsExactly(red, green, blue);
  }

  @Test
  void flipsHitOneClockEachWhateverTheHistory() {
    host.write(0x01, 0x03);
    board.inject(BoardFault.flipSdi(5));
    board.inject(BoardFault.flipSdi(13));
    board.clearHistory();
    host.write(0x20, 0x10);
    host.write(0x20, 0x10);
    assertThat(board.frames())
        .extracting(LatchedFrame::address, LatchedFrame::data)
        .containsExactly(tuple(0x21, 0x11), tuple(0x20, 0x10));
  }

  @ParameterizedTest
  @CsvSource({
    "WM8152, 0x1F",
    "WM8192, 0xFF",
    "WM8199, 0xFF",
    "WM8259, 0x1F",
    "WM8196, 0xFF",
    "WM8213, 0xFF",
    "WM8214, 0xFF"
  })
  void oebMattersOnlyWhereThereIsOne(ChipModel model, int seen) {
    SimulatedBoard chip = new SimulatedBoard(model);
    chip.driveOeb(true);
    assertThat(new PinHost(chip).read(0x03)).isEqualTo(seen);
  }

  @Test
  void faultsAreValues() {
    assertThat(BoardFault.flipSdi(3))
        .isEqualTo(BoardFault.flipSdi(3))
        .hasSameHashCodeAs(BoardFault.flipSdi(3))
        .isNotEqualTo(BoardFault.flipSdo(3))
        .isNotEqualTo(BoardFault.flipSdi(4))
        .hasToString("flipSdi(3)");
    assertThatIllegalArgumentException().isThrownBy(() -> BoardFault.slowSdo(-1));
  }
}
