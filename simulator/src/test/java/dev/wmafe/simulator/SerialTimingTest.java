package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SerialTimingTest {
  private static final long AMPLE = 200_000;
  private static final List<String> RULES =
      List.of("tSPER", "tSCKH", "tSCKL", "tSSU", "tSH", "tSCE", "tSEC", "tSEW", "tSERD", "tSCRD");

  private final SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
  private final PinHost host = new PinHost(board);

  static Stream<Arguments> limits() {
    return Stream.of(
            limits(ChipModel.WM8146, 83.3, 37.5, 37.5, 10, 10, 20, 20, 50),
            limits(ChipModel.WM8152, 41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30),
            limits(ChipModel.WM8192, 83.3, 37.5, 37.5, 10, 10, 20, 20, 50, 35, 35),
            limits(ChipModel.WM8199, 41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30),
            limits(ChipModel.WM8259, 41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30),
            limits(ChipModel.WM8196, 83.3, 37.5, 37.5, 10, 10, 20, 20, 50, 35, 35),
            limits(ChipModel.WM8213, 83.3, 37.5, 37.5, 6, 6, 12, 12, 60, 30, 30),
            limits(ChipModel.WM8214, 83.3, 37.5, 37.5, 6, 6, 12, 12, 60, 30, 30))
        .flatMap(rows -> rows);
  }

  private static Stream<Arguments> limits(ChipModel model, double... nanos) {
    return IntStream.range(0, nanos.length)
        .mapToObj(i -> Arguments.of(model, RULES.get(i), Math.round(nanos[i] * 1000)));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void eachLimitIsMetAtItsBoundAndBrokenOnePicosecondShort(
      ChipModel model, String rule, long bound) {
    assertThat(rulesBrokenBy(model, rule, bound)).isEmpty();
    assertThat(rulesBrokenBy(model, rule, bound - 1)).containsExactly(rule);
  }

  /** Makes one interval the given length and leaves all others ample. */
  private static List<String> rulesBrokenBy(ChipModel model, String rule, long picos) {
    SimulatedBoard chip = new SimulatedBoard(model);
    PinHost pins = new PinHost(chip);
    pins.shift(0x1700, 14);
    chip.advance(rule.equals("tSCE") ? picos : AMPLE);
    pins.hold(false, false, true, rule.equals("tSEW") ? picos : AMPLE);
    pins.hold(false, false, false, rule.equals("tSEC") || rule.equals("tSERD") ? picos : AMPLE);
    switch (rule) {
      case "tSPER" -> oneClock(pins, picos / 2, picos - picos / 2);
      case "tSCKH" -> oneClock(pins, picos, AMPLE);
      case "tSCKL" -> oneClock(pins, AMPLE, picos);
      case "tSSU" -> pins.hold(false, true, false, picos);
      case "tSH" -> pins.hold(true, false, false, picos);
      case "tSERD" -> chip.sampleSdo();
      case "tSCRD" -> {
        oneClock(pins, AMPLE, picos);
        chip.sampleSdo();
        chip.advance(AMPLE);
      }
      default -> {}
    }
    chip.drive(true, rule.equals("tSSU") || rule.equals("tSH"), false);
    return pins.brokenRules();
  }

  private static void oneClock(PinHost pins, long high, long low) {
    pins.hold(true, false, false, high);
    pins.hold(false, false, false, low);
  }

  @Test
  void anEarlySampleIsWrongAndSaysByHowMuch() {
    host.write(0x30, 0);
    board.advance(29_999);
    assertThat(board.sampleSdo()).isFalse();
    board.advance(1);
    assertThat(board.sampleSdo()).isTrue();
    assertThat(board.violations())
        .map(Violation::detail)
        .containsExactly("SEN falling to SDO sample was 29.999 ns, needs 30.000 ns");
  }

  @Test
  void samplingOutsideAReadBackIsInnocent() {
    host.write(0x01, 0x03);
    board.sampleSdo();
    host.read(0x01);
    board.sampleSdo();
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void senTooSoonAfterARisingEdgeBreaksTwoRules() {
    host.shift(0, 13);
    board.advance(AMPLE);
    host.hold(true, false, false, 11_999);
    board.drive(true, false, true);
    assertThat(host.brokenRules()).containsExactly("tSCE", "SEN during clock");
  }

  @ParameterizedTest
  @CsvSource({
    "0x01, 0, true",
    "0x01, 13, true",
    "0x01, 14, false",
    "0x01, 15, false",
    "0x01, 16, false",
    "0x01, 32, false",
    "0x11, 14, false",
    "0x11, 22, false",
    "0x11, 8, true",
    "0x11, 13, true",
    "0x11, 24, false"
  })
  void aFrameHasFourteenClocksOrMore(int previous, int clocks, boolean wrong) {
    host.write(previous, 0);
    host.shift(0, clocks);
    host.pulse();
    assertThat(host.brokenRules()).isEqualTo(wrong ? List.of("frame length") : List.of());
  }

  @Test
  void theChipKeepsTheLastFourteenBits() {
    host.shift(0xE0A5, 16);
    host.pulse();
    assertThat(board.register(0x20)).isEqualTo(0xA5);
    assertThat(board.violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0x0000", "0xC000"})
  void byteWideSpiWritesAndReadsBack(int padding) {
    for (int word : new int[] {0x20A5, 0x215A, 0x3000}) {
      host.shift(padding | word, 16);
      host.pulse();
    }
    assertThat(host.shift(0, 8)).as("a byte of its own").isEqualTo(0xA5);
    host.shift(padding | 0x3100, 16);
    host.pulse();
    assertThat(host.shift(padding | 0x223C, 16) >> 8).as("under the next frame").isEqualTo(0x5A);
    host.pulse();
    assertThat(board.register(0x22)).isEqualTo(0x3C);
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void aClockWhileSenIsHighShiftsNothing() {
    host.shift(0x20A5, 14);
    board.advance(AMPLE);
    host.hold(false, true, true, AMPLE);
    host.hold(true, true, true, AMPLE);
    host.hold(false, true, true, AMPLE);
    host.pulse();
    assertThat(board.frames()).map(LatchedFrame::data).containsExactly(0xA5, 0xA5);
    assertThat(host.brokenRules()).containsExactly("clock during SEN", "frame length");
  }

  @ParameterizedTest
  @CsvSource({"WM8192, 50000", "WM8196, 50000", "WM8199, 20000"})
  void sdoNeedsTimeAfterOebFalls(ChipModel model, long enableTime) {
    SimulatedBoard chip = new SimulatedBoard(model);
    PinHost pins = new PinHost(chip);
    chip.driveOeb(true);
    pins.write(0x38, 0);
    chip.advance(AMPLE);
    chip.driveOeb(false);
    chip.advance(enableTime - 1);
    assertThat(chip.sampleSdo()).isTrue();
    chip.advance(1);
    assertThat(chip.sampleSdo()).isFalse();
    assertThat(pins.brokenRules()).containsExactly("tPZE");
  }
}
