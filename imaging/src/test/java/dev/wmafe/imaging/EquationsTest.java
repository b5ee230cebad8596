package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Prediction and solving, against the datasheets and against the simulator. */
class EquationsTest {
  @ParameterizedTest
  @CsvSource({
    // (-0.5 + 0.26 * 0.5 / 127.5) * 208 / 104 = -0.997961 V; / 3 * 65535 = -21800.4; + 65535
    "WM8199 PGAFS=2 PGA_RED=179, -0.5, 43735, false",
    "WM8199 PGAFS=2 PGA_RED=179 INVOP=1, -0.5, 21800, false",
    "WM8192 PGAFS=2 PGA_RED=179, 0.1, 65535, true",
    // RLCV 5 is 0.26 + 5 * 0.16 = 1.06 V; (0.3 + 0.26) * (0.78 + 51 * 7.57 / 255) = 1.28464 V of
    // 2.5
    "WM8152 CDS=0 RLCV=5 PGAFS=3 DAC_RED=255 PGA_RED=51, 1.36, 33675, false",
    // (0.26 - 0.26 + 0.1) * 8.35 = 0.835 V of 2; + 32767
    "WM8259 DAC_RED=0 PGA_RED=255, 0.36, 60127, false",
    // (3 - 2.5) * 2 - 1.875 * 51 / 255 = 0.625 V; / 2 * 4096 = 1280; + 2047
    "WM8146 CDS=0 PGA_RED=6 DACRNG=1 DAC_RED=51 DSIGN_RED=1, 3.0001, 3327, false",
    "WM8146 PGA_RED=31 INVOP=1, -0.2, 4095, true"
  })
  void codesWorkedFromTheDatasheets(String state, double volts, int code, boolean clipped) {
    Prediction prediction =
        TransferCurve.of(Board.of(state).state(), Colour.RED).at(Voltage.ofVolts(volts));
    assertThat(prediction.code()).isEqualTo(code);
    assertThat(prediction.clipped()).isEqualTo(clipped);
  }

  @ParameterizedTest
  @EnumSource(ChipModel.class)
  void theSimulatorAgreesInRandomStatesAndOnWhereItClips(ChipModel chip) {
    Random random = new Random(6);
    for (int i = 0; i < 500; i++) {
      StringBuilder fields = new StringBuilder(chip.name());
      for (Field<?, ?> field : Chips.named(chip.name()).storedFields()) {
        if (field
            .name()
            .matches("CDS|PGAFS|INVOP|RLCV|RLCDAC|VRLCEXT|VRLCDACPD|LOWREFS|(RLC)?DACRNG|.*_RED")) {
          fields.append(" " + field + "=" + random.nextInt(1 << field.width()));
        }
      }
      Board board = Board.of(fields.toString());
      TransferCurve curve = TransferCurve.of(board.state(), Colour.RED);
      double low = curve.lowestInput().volts();
      double span = curve.highestInput().volts() - low;
      double input = low + span * random.nextDouble(-0.2, 1.2);
      boolean relative = new Setup<>(board.state()).ownReference().isEmpty();
      double supply = chip.name().matches("WM82..") ? 3.3 : 5;
      if (input > supply || input < (relative ? -supply : 0)) {
        continue; // InputLimitsTest has the levels that no pin can take
      }
      Prediction prediction = curve.at(Voltage.ofVolts(input));
      assertThat(prediction.code()).as("%s", fields).isCloseTo(simulate(board, input), within(1));
      if (Math.abs(Math.abs(input - low - span / 2) - span / 2) > span / 2000) {
        assertThat(prediction.clipped()).isEqualTo(input < low || input > low + span);
      }
    }
  }

  private static int simulate(Board board, double volts) {
    InputLine line = new InputLine(1);
    // A level below its reference is lifted, with that reference, to where the pin can take it.
    double lift = Math.max(0, -volts);
    line.set(0, 0, lift, lift + volts);
    board.simulated().signalPath().setExternalReference(lift);
    board.simulated().signalPath().setPart(Part.ideal());
    return board.simulated().signalPath().convert(line)[0];
  }

  private static Solution<?> solve(String start, double black, double white) {
    Snapshot<?> state = Board.of(start).state();
    return Solution.of(
        state,
        Map.of(Colour.RED, new Solution.Levels(Voltage.ofVolts(black), Voltage.ofVolts(white))),
        Targets.usual(state.chip()));
  }

  @Test
  void aSolutionWorkedFromTheDatasheet() {
    // 58000 codes are 2.655 V, so the gain is 208 / 78. Black needs -91.6 mV / 2.667, less its own
    // -30.
    assertThat(solve("WM8199", -0.03, -1.03).state())
        .isEqualTo(Board.of("WM8199 PGAFS=2 INVOP=1 PGA_RED=205 DAC_RED=125").state());
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199 CDS=0, 1.1, 2.1, 120, 500",
    "WM8192 CDS=0, 3.4, 2.0, 120, 400",
    "WM8152, 0.05, 0.6, 120, 300",
    "WM8259 CDS=0, 0.7, 1.9, 60, 600",
    "WM8146, -0.04, -0.9, 6, 230",
    "WM8146 CDS=0, 1.1, 2.1, 8, 280",
    "WM8199 CDS=0 VRLCEXT=1, 0.1, 1.0, 120, 500"
  })
  void solutionsLandOnTheSimulator(
      String start, double black, double white, int blackSlack, int whiteSlack) {
    Solution<?> solution = solve(start, black, white);
    Targets targets = Targets.usual(solution.state().chip());
    assertThat(solution.shortfall()).isEmpty();
    assertThat(simulate(Board.of(solution.state()), black))
        .isCloseTo(targets.black(), within(blackSlack));
    assertThat(simulate(Board.of(solution.state()), white))
        .isCloseTo(targets.white(), within(whiteSlack));
  }

  @Test
  void withCdsTheClampLeavesRoomForTheSwing() {
    Snapshot<Wm8199> state =
        Snapshot.of(Wm8199.CHIP, solve("WM8199 RLCV=0", 0, -1.5).state().registers());
    assertThat(state.get(Wm8199.RLCV).volts()).isBetween(1.7, 1.9);
  }

  @ParameterizedTest
  @CsvSource({"0, -0.1, too weak", "0, -4.5, too strong", "-2.5, -3.5, offset is at the end"})
  void whatIsOutOfReachIsNamed(double black, double white, String cause) {
    assertThat(solve("WM8199", black, white).shortfall().orElseThrow())
        .contains("out of reach", cause);
  }
}
