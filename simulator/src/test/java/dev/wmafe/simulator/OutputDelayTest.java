package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputDelayTest {
  private static BusCapture capture(ChipModel model, String writes) {
    return Bench.board(model, writes).signalPath().drive(Bench.line(2, 2, 2.1, 2.3, 4), 12);
  }

  /** The times at which outputs change, modulo a step. */
  private static SortedSet<Long> changes(StringWriter vcd, long step) {
    SortedSet<Long> times = new TreeSet<>();
    long now = 0;
    for (String line : vcd.toString().lines().toList()) {
      if (line.startsWith("#")) {
        now = Long.parseLong(line.substring(1));
      } else if (now > 0 && line.charAt(1) > 'b') {
        times.add(now % step);
      }
    }
    return times;
  }

  @ParameterizedTest
  @CsvSource({
    "WM8146, 01=03, 75",
    "WM8152, 01=0F, 20",
    "WM8192, 01=03, 75",
    "WM8199, 02=23, 30",
    "WM8259, 09=06, 13",
    "WM8259, 09=0E, 16",
    "WM8259, 09=16, 17",
    "WM8196, 01=03, 30",
    "WM8213, 01=03, 10",
    "WM8214, 01=83, 10"
  })
  void theDefaultIsTheDatasheetsLongestWithSkew(ChipModel model, String writes, long nanos)
      throws IOException {
    StringWriter vcd = new StringWriter();
    capture(model, writes).writeVcd(vcd, 1e6);

    assertThat(changes(vcd, 500)).startsWith(nanos - 2).endsWith(nanos);
  }

  @Test
  void anAnalyserShowsAChangeAtItsNextSample() throws IOException {
    StringWriter vcd = new StringWriter();
    capture(ChipModel.WM8199, "01=03")
        .withOutputDelay(28)
        .withSkew(0, 0)
        .writeSampledVcd(vcd, 1e6, 100e6, 0.5);

    assertThat(changes(vcd, 1_000_000)).containsExactly(40_000L);
  }

  @Test
  void badValuesAreRefused() {
    BusCapture capture = capture(ChipModel.WM8199, "01=03");

    assertThatIllegalArgumentException().isThrownBy(() -> capture.withOutputDelay(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> capture.withSkew(Double.NaN, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> capture.writeSampledVcd(Writer.nullWriter(), 1e6, 0, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> capture.writeSampledVcd(Writer.nullWriter(), 1e6, 1e8, 1));
  }
}
