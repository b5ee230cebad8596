package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits are the datasheets': 0 V to AVDD to convert, and 0.3 V more to survive. */
class InputPinsTest {
  private static List<String> rules(SimulatedBoard board) {
    return board.violations().stream().map(Violation::rule).distinct().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "WM8146, 5",
    "WM8152, 5",
    "WM8192, 5",
    "WM8199, 5",
    "WM8259, 3.3",
    "WM8196, 5",
    "WM8213, 3.3",
    "WM8214, 3.3"
  })
  void eachLimitIsFoundOnVideoAndOnReset(ChipModel model, double avdd) {
    double[] excesses = {0, 0.01, 0.3, 0.31};
    List<List<String>> expected =
        List.of(
            List.of(), List.of("input range"), List.of("input range"), List.of("absolute maximum"));
    for (int i = 0; i < excesses.length; i++) {
      for (double volts : new double[] {-excesses[i], avdd + excesses[i]}) {
        for (InputLine line : List.of(Bench.line(3, 1, volts), Bench.line(3, volts, 1))) {
          SimulatedBoard board = new SimulatedBoard(model);
          board.signalPath().convert(line);
          assertThat(rules(board)).as("%s V", volts).isEqualTo(expected.get(i));
        }
      }
    }
  }

  @Test
  void aCcdAboveTheSupplyGivesNoSignal() {
    SimulatedBoard board = Bench.board(ChipModel.WM8199, "01=07");

    // Both levels stop at AVDD, which leaves the offset: 0.0010196 * 208/283 / 3 * 65535 = 16.4
    assertThat(board.signalPath().convert(Bench.line(1, 8.5, 7.5))).containsExactly(32_783);
    assertThat(board.violations())
        .containsExactly(
            new Violation(
                board.now(), "absolute maximum", "input 0 was at 8.500 V, needs -0.3 V to 5.3 V"));
  }

  @ParameterizedTest
  @CsvSource({
    "WM8152, 1, 0",
    "WM8259, 1, 1",
    "WM8259, 2, 0",
    "WM8199, 2, 1",
    "WM8196, 2, 1",
    "WM8213, 2, 1",
    "WM8214, 2, 1"
  })
  void aPinThatIsNotInUseCountsIfTheChipHasIt(ChipModel model, int pin, int violations) {
    SimulatedBoard board = Bench.board(model, model == ChipModel.WM8152 ? "01=0F" : "01=07");
    InputLine line = new InputLine(1);
    line.set(pin, 0, 9, 9);
    board.signalPath().convert(line);

    assertThat(board.violations()).hasSize(violations);
  }

  @Test
  void anExternalReferenceHasTheSameLimits() {
    SimulatedBoard board = Bench.board(ChipModel.WM8259, "01=01 02=2B");
    board.signalPath().setExternalReference(5);
    board.signalPath().convert(Bench.line(1, 1, 1));

    assertThat(board.violations()).singleElement().asString().contains("absolute maximum", "VRLC");
  }

  @ParameterizedTest
  @CsvSource({
    // With or without CDS, (-1 + 0.0010196) * 208/283 / 3 * 65535 = -16039.3
    "WM8199, 01=07, true, 16728,",
    "WM8199, 01=05, true, 16728,",
    "WM8199, 06=0B, false, 16728,",
    // A clamp of 0.26 + 4 * 0.17 = 0.94 V leaves 0.94 V of the swing: -15076.0
    "WM8199, 01=07 03=14, true, 17692, input range",
    // (-1 + 0.0010196) * 0.78 / 2 * 65535 = -25532.6
    "WM8259, 06=0D, false, 7235,",
    // Against VMID the clamp counts: (3.5 - 1 - 2.5) and (2.5 - 1 - 2.5), times 0.5 * 2048
    "WM8146, 01=05 03=12, true, 2047,",
    "WM8146, 01=05 03=11, true, 1023,",
    // With no clamp the pin rests at ground, and the swing is lost below it.
    "WM8199, 01=07 06=08, false, 32783, floating input",
    "WM8199, 06=03, true, 32783, floating input",
    "WM8259, 06=05, true, 32793, floating input",
    "WM8196, 01=07, true, 16728,",
    // (-1 + 0.0010196) * 0.66 / 2 * 65535 = -21604.5. CDS itself pulses RSMP.
    "WM8213, 01=07 28=00, false, 11163,",
    "WM8214, 01=05 28=00, true, 11163,",
    "WM8213, 01=87 28=00, true, 11163,",
    "WM8213, 01=87 08=60 28=00, true, 11163,",
    "WM8213, 01=05 06=03 08=60 28=00, false, 11163,",
    "WM8213, 01=85 06=03 08=60 28=00, false, 11163,",
    // Unclamped with CDS only the offset is left, 22.05. Without, it is -2.049 V: clipped.
    "WM8213, 01=07 08=00 28=00, true, 32789, floating input",
    "WM8213, 01=07 08=60 28=00, true, 32789, floating input",
    "WM8213, 01=87 28=00, false, 32789, floating input",
    "WM8213, 01=05 28=00, false, 0, floating input",
    "WM8213, 01=85 28=00, true, 0, floating input",
    "WM8213, 01=05 06=03 28=00, true, 0, floating input",
    "WM8213, 01=85 06=03 08=40 28=00, true, 0, floating input"
  })
  void aCapacitorPassesTheStepFromTheClampLevel(
      ChipModel model, String writes, boolean rlcPin, int code, String rule) {
    SimulatedBoard board = Bench.board(model, writes);
    board.signalPath().setAcCoupled(true);
    board.signalPath().setRlcPin(rlcPin);

    assertThat(board.signalPath().convert(Bench.line(1, 8.5, 7.5, 7.5, 7.5))).containsExactly(code);
    assertThat(rules(board).stream().findFirst().orElse(null)).isEqualTo(rule);
  }

  @Test
  void clampingOnABlackPixelKeepsASignalThatHasNoResetLevel() {
    SimulatedBoard board = Bench.board(ChipModel.WM8213, "01=05 08=60 28=00");
    board.signalPath().setAcCoupled(true);
    board.signalPath().setRlcPin(true);
    InputLine line = InputLine.concat(List.of(Bench.line(1, 6, 6), Bench.line(1, 7, 7)));

    // 0.0010196 and 1.0010196 V, times 0.66 / 2 * 65535: 22.05 and 21648.6
    assertThat(board.signalPath().convert(line)).containsExactly(32_789, 54_415);
    assertThat(board.violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "LEGACY_TIMING_IGNORES_CLAMP_CONTROL, 01=85 08=60, false",
    "LEGACY_TIMING_IGNORES_CLAMP_CONTROL, 01=05 08=60, true",
    "LEGACY_AUTO_CYCLING_IGNORES_CLAMP_ENABLE, 01=85 08=40, true",
    "LEGACY_AUTO_CYCLING_IGNORES_CLAMP_ENABLE, 01=85 08=20, false",
    "LEGACY_AUTO_CYCLING_IGNORES_CLAMP_ENABLE, 01=05 08=40, false"
  })
  void theOtherReadingsOfTheClampConcernAutoCyclingInLegacyTiming(
      Contradiction otherReading, String writes, boolean clamps) {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8213);
    board.takeOtherReading(otherReading);
    Bench.write(board, "06=03 " + writes);
    board.signalPath().setAcCoupled(true);
    board.signalPath().convert(Bench.line(1, 8.5, 8.5, 8.5, 8.5));

    assertThat(rules(board)).isEqualTo(clamps ? List.of() : List.of("floating input"));
  }
}
