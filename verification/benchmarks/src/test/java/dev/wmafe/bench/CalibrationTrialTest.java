package dev.wmafe.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Chip;
import dev.wmafe.chips.Chips;
import dev.wmafe.simulator.ChipModel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CalibrationTrialTest {
  @ParameterizedTest
  @EnumSource(ChipModel.class)
  void ninetyNinePercentOfBoardsEndBesideTheBestCodesInTime(ChipModel model) {
    Chip<?> chip = Chips.named(model.name());
    List<CalibrationTrial> pairs = CalibrationTrial.of(chip, 0, 1000, false);
    assertThat(pairs.stream().filter(CalibrationTrial::startedClipped).count()).isGreaterThan(100);
    assertThat(pairs.stream().filter(trial -> trial.passes(6)).count()).isGreaterThanOrEqualTo(990);
    assertThat(
            CalibrationTrial.of(chip, 0, 1000, true).stream()
                .filter(trial -> trial.passes(3))
                .count())
        .isGreaterThanOrEqualTo(990);
  }

  /** On this board the gain nearest the target puts white at 4094, where its noise clips. */
  @Test
  void aGainThatLeavesNoRoomForNoiseIsPassedOver() {
    assertThat(CalibrationTrial.of(Chips.named("WM8146"), 2044, 1, false).get(0).captures())
        .isBetween(1, 6);
  }
}
