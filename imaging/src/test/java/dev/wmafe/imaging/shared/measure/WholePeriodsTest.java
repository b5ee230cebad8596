package dev.wmafe.imaging.shared.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WholePeriodsTest {
  @Test
  void partsOfAPeriodDoNotLookLikeNonLinearity() {
    int[] sine =
        IntStream.range(0, 600_000)
            .map(
                i ->
                    (int)
                        Math.max(
                            0,
                            Math.min(
                                4095,
                                2048 + 2100 * Math.sin(1 + 2 * Math.PI * 5.68 * i / 600_000))))
            .toArray();
    WholePeriods periods = new WholePeriods(4095);
    periods.accept(sine, sine.length, 1);
    Linearity found = new Linearity(periods.histograms().get(0), Linearity.Signal.SINE);
    assertThat(Arrays.stream(found.inl()).map(Math::abs).max().orElseThrow()).isLessThan(0.2);
  }
}
