package dev.wmafe.imaging.shared;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RobustMeanTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 7, 12, 31, 32, 33, 100, 511})
  void aLevelIsTheMeanOfTheMiddleHalf(int count) {
    Random random = new Random(count);
    List<int[]> lines =
        Stream.generate(() -> random.ints(200, 1, 65_536).toArray()).limit(count).toList();
    RobustMean mean = new RobustMean();
    lines.forEach(line -> mean.accept(line, line.length, 1));
    int quarter = (count + 1) / 4;
    assertThat(mean.line().codes())
        .isEqualTo(
            IntStream.range(0, 200)
                .mapToObj(pixel -> lines.stream().mapToInt(line -> line[pixel]).sorted())
                .mapToInt(
                    values ->
                        (int)
                            Math.round(
                                values
                                    .skip(quarter)
                                    .limit(count - 2L * quarter)
                                    .average()
                                    .orElseThrow()))
                .toArray());
  }
}
