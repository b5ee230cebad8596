package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected codes are worked from the datasheets' equations; the sums are beside them. */
class ConversionTest {
  /** On a WM819x: gain 1, and offsets of -0.26, +0.26 and +0.052 V. */
  private static final String COLOURS = "2B=4B 20=00 21=FF 22=99 ";

  private static final InputLine PIXEL = Bench.line(1, 2, 2.1, 2.3, 2.5);

  @ParameterizedTest
  @CsvSource({
    // (-1 + 0.0010196) * 208/283 / 3 * 65535 = -16039.3
    "WM8199, 01=07, 2, 1, 16728",
    "WM8199, 01=17, 2, 1, 16728",
    "WM8199, 01=27, 2, 1, 49496",
    "WM8199, 01=37, 2, 1, 0",
    "WM8192, 01=27 02=24, 2, 1, 16039",
    // (0.1 + 0.26) * 208/28 / 3 * 65535 = 58419.8
    "WM8192, 01=37 20=FF 28=FF, 2, 2.1, 58419",
    "WM8192, 01=37 20=FF 28=FF, 2, 2.2, 65535",
    "WM8192, 01=37 02=24 20=FF 28=FF, 2, 2.2, 0",
    "WM8199, 01=07, 0, 1e300, 65535",
    // The reference is 0.26 + 5 * 0.17 = 1.11; (2 - 1.11 - 0.26) * 21845 = 13762.35
    "WM8199, 01=35 03=15 20=00 28=4B, 0, 2, 13762",
    // 0.39 + 5 * 0.25 = 1.64; 0.1 * 21845 = 2184.5
    "WM8199, 01=35 02=00 03=15 20=00 28=4B, 0, 2, 2184",
    // External, 1.25; 0.49 * 21845 = 10704.05
    "WM8199, 01=35 02=28 20=00 28=4B, 0, 2, 10704",
    // 0.26 + 5 * 0.16 = 1.06; 0.68 * 0.78 / 2.5 * 65535 = 13903.9
    "WM8152, 01=3D 03=15 20=00, 0, 2, 13903",
    // Green registers: -0.24 * 8.35 / 2.5 * 65535 = -52532.9
    "WM8152, 01=2F 06=15 21=FF 29=FF, 2, 1.5, 13003",
    // 0.2 + 5 * 0.123 = 0.815; 0.425 * 2.294 / 2 * 65535 = 31946.7
    "WM8259, 01=31 03=15 20=00 28=33, 0, 1.5, 31946",
    // (-0.4 * 2 + 0.25) * 2048 = -1126.4, and with DACRNG and DSIGN (0.8 - 0.375) * 2048 = 870.4
    "WM8146, 01=07 20=33 28=06, 2, 1.6, 921",
    "WM8146, 01=07 02=04 20=33 28=06, 2, 1.6, 3174",
    "WM8146, 01=07 05=02 20=33 24=01 28=06, 2, 2.4, 2917",
    // Against VMID, whatever the clamp or the external level: 0.6 * 0.5 * 2048 = 614.4
    "WM8146, 01=05 03=10, 0, 3.1, 2661",
    "WM8146, 01=07 28=02, 2, 3, 4095",
    "WM8146, 01=07 28=02, 2, 1, 0",
    // As the WM8199
    "WM8196, 01=07, 2, 1, 16728",
    "WM8196, 01=35 03=15 20=00 28=4B, 0, 2, 13762",
    // Gain code 24 is 1.004736: (-0.5 + 0.0010196) * 1.004736 / 2 * 65535 = -16427.8
    "WM8213, 01=07, 2, 1.5, 16340",
    "WM8214, 01=17, 2, 1.5, 16340",
    "WM8213, 01=27, 2, 1.5, 49108",
    "WM8213, 01=37, 2, 1.5, 0",
    "WM8213, 01=27 02=24, 2, 1.5, 16427",
    // Of 1.2 V that is -27379.6
    "WM8213, 01=07 02=30, 2, 1.5, 5388",
    // 0.24 V at gain codes 0, 1, 510 and 511: 7864.2 times 0.66 and 0.674364; 0.04 V: 1310.7
    // times 7.985636 and 8
    "WM8213, 01=37 20=00 28=00, 2, 2.5, 5190",
    "WM8213, 01=37 20=00 28=00 24=01, 2, 2.5, 5303",
    "WM8214, 01=37 20=00 28=FF, 2, 2.3, 10466",
    "WM8213, 01=37 20=00 2B=FF 27=01, 2, 2.3, 10485",
    "WM8213, 01=37 20=FF 2B=FF 27=01, 2, 2, 65535",
    // Against 0.4, 2.05, 2.995 and the external 1.25 V: 2.34, 0.69, -0.255 and 1.49 V, each
    // times 0.66 / 2 * 65535 = 21626.55
    "WM8213, 01=35 03=10 20=00 28=00, 0, 3, 50606",
    "WM8213, 01=35 20=00 28=00, 0, 3, 14922",
    "WM8213, 01=05 02=00 20=00 28=00, 0, 3, 27253",
    "WM8214, 01=35 07=10 20=00 28=00, 0, 3, 32223"
  })
  void followsTheEquations(ChipModel model, String writes, double reset, double video, int code) {
    SignalPath path = Bench.board(model, writes).signalPath();
    path.setExternalReference(1.25);

    assertThat(path.convert(Bench.line(2, reset, video))).containsExactly(code, code);
  }

  // Each is 32767 + INT(21845 * (pin - 2 + offset)).
  @ParameterizedTest
  @CsvSource({
    "01=03, 29272 45000 44825",
    "01=07 03=5F, 45000",
    "01=07 03=9F, 44825",
    "01=07 03=DF, 32767",
    // Line by line ignores CHAN. Forced, it takes the blue pin with the red registers.
    "03=9F 06=11, 45000",
    "06=85, 38009",
    "06=81, 29272",
    "06=31, 32767",
    "06=B6, 29272 45000 44825",
    // Power
    "01=02 02=24, 0 0 0",
    "01=03 09=0F, 29272 45000 44825",
    "01=0A 09=02, 29272 32767 44825",
    "01=0B 09=08, 0 0 0",
    "01=0B 09=06 06=11, 45000",
    "01=0B 09=01 06=11, 32767"
  })
  void selectsInputsRegistersAndPower(String writes, String codes) {
    SignalPath path = Bench.board(ChipModel.WM8199, COLOURS + writes).signalPath();
    int[] expected = Arrays.stream(codes.split(" ")).mapToInt(Integer::parseInt).toArray();

    assertThat(path.convert(PIXEL)).isEqualTo(expected);
    assertThat(path.samplesPerPixel()).isEqualTo(expected.length);
  }

  // Each is 32767 + INT(21626.55 * (pin - 2 + offset)).
  @ParameterizedTest
  @CsvSource({
    "01=03, 29307 44877 44704",
    "01=83, 29307 44877 44704",
    "01=0B 03=9F, 29307 44877",
    "01=07 03=5F, 44877",
    "01=07 03=9F, 44704",
    "01=07 03=DF, 32767",
    // Line by line ignores CHAN, and always takes the red pin.
    "03=9F 06=01, 29307",
    "06=05, 40552",
    "06=09, 36054",
    "06=0D, 32767",
    "06=0A, 29307 44877 44704",
    // Power
    "01=02 02=24, 0 0 0",
    "07=01, 32767 44877 44704",
    "07=02, 29307 32767 44704",
    "07=04, 29307 44877 32767",
    "07=08, 0 0 0",
    "07=06 06=05, 40552",
    "07=01 06=05, 32767",
    "02=28, 29307 44877 44704"
  })
  void theWm8213SelectsInputsRegistersAndPower(String writes, String codes) {
    SignalPath path = Bench.board(ChipModel.WM8213, COLOURS + "2B=00 " + writes).signalPath();
    int[] expected = Arrays.stream(codes.split(" ")).mapToInt(Integer::parseInt).toArray();

    assertThat(path.convert(PIXEL)).isEqualTo(expected);
    assertThat(path.samplesPerPixel()).isEqualTo(expected.length);
  }

  @ParameterizedTest
  @CsvSource({"01=0F", "01=0B 06=01", "06=03", "07=20", "07=40"})
  void aWm8213ThatCannotWorkGivesGarbage(String writes) {
    int[] codes = Bench.board(ChipModel.WM8213, writes).signalPath().convert(Bench.line(100, 2, 2));

    assertThat(Arrays.stream(codes).min().orElseThrow()).isBetween(0, 8_000);
    assertThat(Arrays.stream(codes).max().orElseThrow()).isBetween(57_000, 65_535);
  }

  @Test
  void theWm8213CyclesItsRegistersOnTheRedPin() {
    SimulatedBoard board = Bench.board(ChipModel.WM8213, COLOURS + "2B=00 01=01 07=10 06=0B");
    SignalPath path = board.signalPath();
    path.setExternalReference(2);
    for (int code : new int[] {29307, 40552, 36054, 29307}) {
      assertThat(path.convert(PIXEL)).containsExactly(code);
      path.pulseAutoCycle();
    }
    Bench.write(board, "05=00");

    assertThat(path.convert(PIXEL)).containsExactly(29307);
  }

  @ParameterizedTest
  @CsvSource({
    "MID_SCALE_IS_32768, 01=07, 16341",
    "MID_SCALE_IS_32768, 01=17, 16341",
    "MID_SCALE_IS_32768, 01=27, 49108",
    // (1.5 - 3 + 0.26) * 21626.55 = -26816.9
    "CLAMP_REACHES_THE_TABLES_TOP, 01=05 02=00 20=FF 28=00, 5951"
  })
  void theWm8213CanBeReadTheOtherWay(Contradiction otherReading, String writes, int code) {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8213);
    board.takeOtherReading(otherReading);
    Bench.write(board, writes);

    assertThat(board.signalPath().convert(Bench.line(1, 2, 1.5))).containsExactly(code);
  }

  // 32767 + INT(25558.65 * (pin - 2 + 0.26))
  @ParameterizedTest
  @CsvSource({"01=03, 41968", "01=07, 47079", "01=0B, 44523", "01=02, 0"})
  void theWm8259HasTwoInputs(String writes, int code) {
    assertThat(Bench.board(ChipModel.WM8259, "23=FF " + writes).signalPath().convert(PIXEL))
        .containsExactly(code);
  }

  @Test
  void autoCyclingStepsUntilSomethingResetsIt() {
    SimulatedBoard board = Bench.board(ChipModel.WM8192, COLOURS + "06=01");
    SignalPath path = board.signalPath();
    path.pulseAutoCycle();
    Bench.write(board, "06=23");
    for (int code : new int[] {29272, 45000, 44825, 29272}) {
      assertThat(path.convert(PIXEL)).containsExactly(code);
      path.pulseAutoCycle();
    }

    // Forced to the red pin, with the green registers: 0.36 * 21845 = 7864.2
    Bench.write(board, "06=07");
    assertThat(path.convert(PIXEL)).containsExactly(40631);

    for (Runnable reset :
        List.<Runnable>of(
            () -> Bench.write(board, "05=00"),
            () -> Bench.write(board, "04=00"),
            board::powerCycle)) {
      reset.run();
      Bench.write(board, COLOURS + "06=03");
      assertThat(path.convert(PIXEL)).containsExactly(29272);
      path.pulseAutoCycle();
    }
    assertThat(board.signalPath()).isSameAs(path);
  }

  @Test
  void linesJoinAndRefuseNonsense() {
    InputLine joined = InputLine.concat(List.of(Bench.line(2, 1, 1.5), PIXEL));

    assertThat(joined.pixels()).isEqualTo(3);
    assertThat(joined.reset(0, 1)).isEqualTo(1);
    assertThat(joined.video(2, 2)).isEqualTo(2.5);
    assertThatIllegalArgumentException().isThrownBy(() -> new InputLine(0));
    assertThatIllegalArgumentException().isThrownBy(() -> InputLine.concat(List.of()));
    assertThatIllegalArgumentException().isThrownBy(() -> joined.set(0, 0, 1, Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> joined.reset(0, 3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> joined.video(3, 0))
        .withMessage("the pin must be 0 to 2, not 3");
  }
}
