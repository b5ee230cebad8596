package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartTest {
  @ParameterizedTest
  @CsvSource({
    "WM8199, 2B=00, 5",
    "WM8199, 2B=FF, 25",
    "WM8192, 2B=00, 3.9",
    "WM8192, 2B=FF, 11",
    "WM8152, 2B=00, 4.5",
    "WM8152, 2B=FF, 14",
    "WM8259, 2B=07, 12.84",
    "WM8196, 2B=FF, 25",
    "WM8213, 2B=00, 12.4",
    "WM8214, 2B=FF 27=01, 105",
    // The same volts, of 1.2 in place of 2
    "WM8213, 2B=00 02=30, 20.67"
  })
  void noiseIsTheDatasheets(ChipModel model, String writes, double rms) {
    SignalPath path = Bench.board(model, "01=07 " + writes).signalPath();
    InputLine line = Bench.line(20_000, 2, 2.04, 2.04);
    path.setPart(Part.typical(1).withoutNoise());
    int quiet = path.convert(line)[0];
    path.setPart(Part.typical(1));

    double power =
        Arrays.stream(path.convert(line))
            .mapToDouble(code -> Math.pow(code - quiet, 2))
            .average()
            .orElseThrow();

    assertThat(Math.sqrt(power)).isCloseTo(rms, withinPercentage(3));
  }

  @Test
  void aSeedFixesTheStreamAndTheBusSharesIt() {
    SignalPath path = new SimulatedBoard(ChipModel.WM8199).signalPath();
    InputLine line = Bench.line(50, 2, 1, 1, 1);
    path.setPart(Part.typical(7));
    int[] first = path.convert(line);
    int[] second = path.convert(line);
    path.setPart(Part.typical(7));

    assertThat(path.drive(line, 8).codes()).isEqualTo(first).isNotEqualTo(second);
    assertThat(path.convert(line)).isEqualTo(second);
  }

  @Test
  void errorsSpreadOverTwiceTheTypicalFigures() {
    SimulatedBoard board = Bench.board(ChipModel.WM8199, "01=07 28=4B");
    SignalPath path = board.signalPath();
    double gain = 0;
    double offset = 0;
    double step = 0;
    for (int seed = 0; seed < 500; seed++) {
      path.setPart(Part.typical(seed).withoutNoise());
      board.load(0x20, 0x00);
      int low = path.convert(Bench.line(1, 2, 2))[0];
      board.load(0x20, 0xFF);
      int high = path.convert(Bench.line(1, 2, 2))[0];
      double perVolt = path.convert(Bench.line(1, 2, 3))[0] - high;
      gain = Math.max(gain, Math.abs(perVolt / 21_845 - 1));
      offset = Math.max(offset, Math.abs(((low + high) / 2.0 - 32_767) / perVolt));
      step = Math.max(step, Math.abs((high - low) / perVolt / 0.52 - 1));
    }

    assertThat(gain).isBetween(0.018, 0.0202);
    assertThat(offset).isBetween(0.036, 0.0402);
    assertThat(step).isBetween(0.018, 0.0203);
  }

  @Test
  void lineByLineHasTheRedChannelsErrors() {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    SignalPath path = board.signalPath();
    path.setPart(Part.typical(3).withoutNoise());
    InputLine line = Bench.line(1, 2, 1, 1, 1);
    int[] colour = path.convert(line);
    board.load(0x06, 0x21);

    assertThat(colour).doesNotHaveDuplicates();
    assertThat(path.convert(line)).containsExactly(colour[0]);
  }
}
