package dev.wmafe.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Chip;
import dev.wmafe.bench.ToleranceTrial.Outcome;
import dev.wmafe.chips.Chips;
import dev.wmafe.simulator.ChipModel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CalibrationTrialTest {
  @ParameterizedTest
  @EnumSource(ChipModel.class)
  @EnabledIfEnvironmentVariable(
      named = "CI",
      matches = "true",
      disabledReason = "slow: set CI=true")
  void nearlyAllBoardsEndBesideTheBestCodesInTime(ChipModel model) {
    Chip<?> chip = Chips.named(model.name());
    List<CalibrationTrial> pairs = CalibrationTrial.of(chip, 0, 200, false);
    assertThat(pairs.stream().filter(CalibrationTrial::startedClipped).count()).isGreaterThan(20);
    List<CalibrationTrial> singles = CalibrationTrial.of(chip, 0, 200, true);
    assertThat(pairs.stream().filter(CalibrationTrial::good).count()).isGreaterThanOrEqualTo(196);
    assertThat(singles.stream().filter(CalibrationTrial::good).count()).isGreaterThanOrEqualTo(196);
    // A WM821x is several times noisier against finer steps, so more boards need a second look.
    boolean noisy = model.name().startsWith("WM821");
    assertThat(pairs.stream().filter(trial -> trial.passes(6)).count())
        .isGreaterThanOrEqualTo(noisy ? 186 : 196);
    assertThat(singles.stream().filter(trial -> trial.passes(3)).count())
        .isGreaterThanOrEqualTo(noisy ? 160 : 196);
  }

  @ParameterizedTest
  @EnumSource(ChipModel.class)
  void noSuccessIsOutsideTheToleranceAndASteadyBoardIsNotRefused(ChipModel model) {
    Chip<?> chip = Chips.named(model.name());
    for (ToleranceTrial.Conditions conditions : ToleranceTrial.Conditions.ALL) {
      boolean steady = conditions.equals(ToleranceTrial.Conditions.STEADY);
      List<ToleranceTrial> trials = ToleranceTrial.of(chip, 0, steady ? 60 : 12, conditions);
      assertThat(trials)
          .as(conditions.toString())
          .noneMatch(trial -> trial.outcome() == Outcome.FALSE_SUCCESS);
      if (steady) {
        assertThat(trials)
            .extracting(ToleranceTrial::outcome)
            .containsOnly(Outcome.CALIBRATED, Outcome.UNREACHABLE);
      }
    }
  }

  /** On this board the gain nearest the target puts white at 4094, where its noise clips. */
  @Test
  void aGainThatLeavesNoRoomForNoiseIsPassedOver() {
    assertThat(CalibrationTrial.of(Chips.named("WM8146"), 2044, 1, false).get(0).captures())
        .isBetween(1, 6);
  }
}
