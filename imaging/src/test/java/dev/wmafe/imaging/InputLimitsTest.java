package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SignalPath;
import dev.wmafe.simulator.Violation;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing is approved that the simulated pins object to, with or without a capacitor. */
class InputLimitsTest {
  private static Voltage volts(double volts) {
    return Voltage.ofVolts(volts);
  }

  private static Solution<?> solve(
      String start, double reset, double black, double white, Coupling coupling) {
    Snapshot<?> state = Board.of(start).state();
    return Solution.of(
        state,
        Map.of(Colour.RED, new Solution.Levels(volts(black), volts(white))),
        Targets.usual(state.chip()),
        volts(reset),
        coupling);
  }

  /** The first colour's code for each video level. */
  private static int[] convert(Board board, Coupling coupling, double reset, double... video) {
    SignalPath path = board.simulated().signalPath();
    path.setPart(Part.ideal());
    path.setAcCoupled(coupling == Coupling.AC);
    path.setRlcPin(true);
    int[] codes = new int[video.length];
    for (int i = 0; i < video.length; i++) {
      InputLine line = new InputLine(1);
      line.set(0, 0, reset, video[i]);
      codes[i] = path.convert(line)[0];
    }
    return codes;
  }

  @ParameterizedTest
  @EnumSource
  void predictionsAndTheSimulatorDrawTheSameLines(ChipModel chip) {
    Random random = new Random(4);
    for (int i = 0; i < 200; i++) {
      Coupling coupling = i % 2 == 0 ? Coupling.DC : Coupling.AC;
      boolean ac = coupling == Coupling.AC;
      Board board =
          Board.of(
              chip
                  + (chip == ChipModel.WM8146
                      ? " RLC=" + random.nextInt(3)
                      : (chip.name().startsWith("WM821") ? "" : " RLCINT=1")
                          + " RLCV="
                          + random.nextInt(16)
                          + " RLCDACRNG="
                          + random.nextInt(2))
                  + (ac ? " CDS=" + random.nextInt(2) : ""));
      double reset = ac ? 8.5 : random.nextDouble(-0.6, 5.8);
      double input = reset + random.nextDouble(-3, 3);
      double spike = ac ? 0.3 : 0;
      int code = convert(board, coupling, reset, input, reset + spike, reset - spike)[0];
      List<String> rules = board.simulated().violations().stream().map(Violation::rule).toList();
      TransferCurve curve = TransferCurve.of(board.state(), Colour.RED, volts(reset), coupling);
      if (rules.contains("absolute maximum")) {
        assertThatThrownBy(() -> curve.at(volts(input))).hasMessageContaining("absolute maximum");
      } else if (rules.contains("input range")) {
        assertThat(curve.at(volts(input)).clipped()).isTrue();
      } else {
        assertThat(curve.at(volts(input)).code()).isCloseTo(code, within(1));
        assertThat(curve.at(volts(input)).clipped())
            .isEqualTo(code == 0 || code == curve.highestCode());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"WM8146, 5", "WM8152, 5", "WM8192, 5", "WM8199, 5", "WM8259, 3.3"})
  void eachLevelIsHeldToBothEndsOfBothLimits(String chip, double avdd) {
    for (double end : new double[] {0, avdd}) {
      double out = end == 0 ? -1 : 1;
      for (int which = 0; which < 3; which++) {
        double near = end - out * (which == 2 ? 1 : 0.02);
        for (double excess : new double[] {0, 0.01, 0.29, 0.31}) {
          double level = end + out * excess;
          double reset = which == 0 ? level : near;
          double black = which == 1 ? level : near;
          double white = which == 2 ? level : end - out;
          if (excess > 0.3) {
            assertThatThrownBy(() -> solve(chip, reset, black, white, Coupling.DC))
                .isInstanceOf(AfeException.class)
                .hasMessageContainingAll("absolute maximum", "destroy", "capacitor");
          } else {
            String shortfall = solve(chip, reset, black, white, Coupling.DC).shortfall().orElse("");
            assertThat(shortfall.contains("converts only from 0V to")).isEqualTo(excess > 0);
          }
        }
      }
    }
  }

  @Test
  void levelsThatCountFromTheReferenceAreHeldToTheWidthOfTheRange() {
    TransferCurve curve = TransferCurve.of(Wm8259.CHIP.defaults(), Colour.RED);
    assertThat(curve.at(volts(-1)).clipped()).isFalse();
    assertThatThrownBy(() -> curve.at(volts(5))).hasMessageContaining("absolute maximum");
    assertThatThrownBy(() -> curve.at(volts(-4))).hasMessageContaining("absolute maximum");
  }

  @Test
  void theCurveEndsWhereTheInputRangeDoes() {
    // At a gain of 0.78 the ADC would take 1.28 V either side of 3 V.
    TransferCurve curve = TransferCurve.of(Wm8259.CHIP.defaults(), Colour.RED, volts(3));
    assertThat(curve.highestInput()).isEqualTo(volts(3.3));
    assertThat(curve.lowestInput().volts()).isCloseTo(1.717, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({
    "WM8146 RLC=0, 2.9",
    "WM8146 CDS=0, 1.3",
    "WM8152 RLCV=0, 2.7",
    "WM8152 CDS=0, 2.7",
    "WM8192 CDS=0 RLCV=1, 3.4",
    "WM8199, 3.4",
    "WM8199 LINEBYLINE=1 ACYCNRLC=1, 3.4",
    "WM8259, 2.2",
    "WM8259 CDS=0 RLCV=0, 2.2"
  })
  void behindACapacitorTheSolutionLandsAndNothingIsViolated(String start, double widest) {
    for (double swing : new double[] {-widest, -1, -0.5, 0.5, 1, widest}) {
      double black = 8.5 + Math.copySign(0.03, swing);
      Solution<?> solution = solve(start, 8.5, black, black + swing, Coupling.AC);
      assertThat(solution.shortfall()).as("%s V", swing).isEmpty();
      Board board = Board.of(solution.state());
      int[] codes = convert(board, Coupling.AC, 8.5, black, black + swing, 8.8, 8.2);
      assertThat(board.simulated().violations()).as("%s V", swing).isEmpty();
      Targets targets = Targets.usual(solution.state().chip());
      double range = targets.white() - targets.black();
      // A gain step is at most 3.8% of the swing, or 50% on a WM8146.
      double step = start.startsWith("WM8146") ? 0.5 : 0.038;
      assertThat((double) codes[0]).isCloseTo(targets.black(), within(range / 150));
      assertThat((double) codes[1]).isCloseTo(targets.white(), within(range * step));
    }
  }

  /**
   * At 2.97 V the upper range's levels fall by a tenth: 2.64 V to 2.376 V, which leaves 2.1 V of
   * video 276 mV and the spike 294 mV. The next level down leaves the video only 114 mV.
   */
  @Test
  void theClampHasTheMostRoomAtTheLowestSupply() {
    Snapshot<?> state = solve("WM8259", 8.5, 8.5, 6.4, Coupling.AC).state();
    assertThat(Snapshot.of(Wm8259.CHIP, state.registers()).get(Wm8259.RLCV).volts())
        .isCloseTo(2.64, within(1e-9));
  }

  @Test
  void whereNoClampFitsThatIsSaid() {
    // 3.1 V and the spike's 0.3 V are wider than 3.3 V.
    assertThat(solve("WM8259", 8.5, 8.5, 5.4, Coupling.AC).shortfall().orElseThrow())
        .contains("no clamp level fits");
    // From the highest of the three levels, 3.5 V.
    assertThat(solve("WM8146", 8.5, 8.5, 4.9, Coupling.AC).shortfall().orElseThrow())
        .contains("No clamp level fits");
    assertThatThrownBy(() -> solve("WM8146", 8.5, 8.5, 4.6, Coupling.AC))
        .hasMessageContainingAll("absolute maximum", "No clamp level fits");
  }

  @Test
  void theClampIsNotTurnedOnAgainstARule() {
    assertThatThrownBy(() -> solve("WM8259 CDS=0 MODE3=1 CDSREF=0", 8.5, 8.5, 7.5, Coupling.AC))
        .hasMessageContaining("CDSREF=normal");
  }

  @Test
  void aCalibrationBehindACapacitorLeavesTheClampAlone() {
    MockTransport mock = MockTransport.open("mock:?coupling=ac");
    mock.setSensor(Sensor.ccd().withReferenceLevel(8.5).withSwing(-2, -2, -2));
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, mock);
    afe.apply(Wm8199.CDS.to(false));
    Calibration.to(new Targets(2000, 60_000)).withCoupling(Coupling.AC).run(afe, mock);
    assertThat(mock.violations()).isEmpty();
    assertThat(afe.read(Wm8199.RLCV).volts()).isCloseTo(2.81, within(1e-9));
  }

  @Test
  void aFloatingInputIsRefused() {
    Snapshot<Wm8259> state = Wm8259.CHIP.defaults();
    assertThatThrownBy(() -> TransferCurve.of(state, Colour.RED, volts(8.5), Coupling.AC))
        .hasMessageContainingAll("float", "RLCINT=true");
    assertThatThrownBy(
            () -> Calibration.to(new Targets(2000, 60_000)).withCoupling(Coupling.AC).check(state))
        .hasMessageContaining("float");
  }
}
