package dev.wmafe.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.bench.DecodeTrial.Loss;
import dev.wmafe.imaging.Confidence;
import java.util.List;
import org.junit.jupiter.api.Test;

class DecodeTrialTest {
  @Test
  void noSureIsWrongAndNoLossIsInvented() {
    List<DecodeTrial> trials = DecodeTrial.of(0, 1000);
    assertThat(trials).filteredOn(DecodeTrial::isSureAndWrong).isEmpty();
    assertThat(trials).filteredOn(trial -> trial.loss() == Loss.INVENTED).isEmpty();
    // High bytes, and a very few pixels, can all be printable.
    assertThat(trials)
        .filteredOn(trial -> trial.loss() == Loss.REFUSED)
        .hasSizeLessThan(5)
        .allMatch(trial -> trial.story().contains("is text"));
    // A decoder that was never sure, and never repaired anything, would pass the above.
    assertThat(trials.stream().filter(trial -> trial.words() == Confidence.SURE).count())
        .isGreaterThan(500);
    assertThat(trials.stream().filter(trial -> trial.colours() == Confidence.SURE).count())
        .isGreaterThan(150);
    assertThat(trials.stream().filter(trial -> trial.loss() == Loss.REPAIRED).count())
        .isGreaterThan(150);
  }

  @Test
  void stripesInTwoColoursAreNotSurelySpareSlots() {
    DecodeTrial trial = DecodeTrial.of(54_933, 1).get(0);
    assertThat(trial.story()).startsWith("STRIPES").contains("x 2 codes as WORDS");
    assertThat(trial.isSureAndWrong()).isFalse();
  }
}
