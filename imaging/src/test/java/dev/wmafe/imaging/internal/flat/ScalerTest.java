package dev.wmafe.imaging.internal.flat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScalerTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 41, 4095, 28_161, 56_320, 65_535, -1, -700, -65_535})
  void everyCodeComesOutAsTheRoundedQuotient(int swing) {
    int dark = swing > 0 ? (65_535 - swing) / 2 : 65_535;
    for (int white : List.of(56_320, 65_535)) {
      int[] line = IntStream.range(0, 65_536).toArray();
      Scaler scaler = new Scaler(line.length);
      Arrays.stream(line).forEach(sample -> scaler.set(sample, dark, dark + swing, white));
      scaler.scale(line);
      assertThat(
              IntStream.range(0, line.length)
                  .mapToDouble(
                      code ->
                          Math.abs(
                              line[code]
                                  - Math.max(
                                      0, Math.min(65_535, (double) white * (code - dark) / swing))))
                  .max()
                  .orElseThrow())
          .isLessThan(0.501);
    }
  }
}
