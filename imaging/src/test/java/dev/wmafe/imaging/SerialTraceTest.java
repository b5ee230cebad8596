package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.chips.Chips;
import dev.wmafe.imaging.shared.LimitCheck;
import dev.wmafe.imaging.shared.LimitCheck.Verdict;
import dev.wmafe.imaging.shared.Oddity;
import dev.wmafe.imaging.shared.SerialTrace;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Violation;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Judges a capture's timing against what the simulated chip says of the same edges. */
class SerialTraceTest {
  private static final List<String> SYMBOLS =
      List.of("tSPER", "tSCKH", "tSCKL", "tSSU", "tSH", "tSCE", "tSEC", "tSEW", "tSERD", "tSCRD");
  private static final double[] MEGASAMPLES = {4, 16, 24, 48, 100, 192, 400, 1000};
  private static final SerialTiming WM8199 = Chips.named("WM8199").timing();

  static Stream<Arguments> limits() {
    return Stream.of(
            limits(ChipModel.WM8146, 83.3, 37.5, 37.5, 10, 10, 20, 20, 50),
            limits(ChipModel.WM8152, 41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30),
            limits(ChipModel.WM8192, 83.3, 37.5, 37.5, 10, 10, 20, 20, 50, 35, 35),
            limits(ChipModel.WM8199, 41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30),
            limits(ChipModel.WM8259, 41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30))
        .flatMap(rows -> rows);
  }

  private static Stream<Arguments> limits(ChipModel model, double... nanos) {
    return IntStream.range(0, nanos.length)
        .mapToObj(i -> Arguments.of(model, SYMBOLS.get(i), Math.round(nanos[i] * 1000)));
  }

  /** The interval is in the second frame, which follows a read if the limit is SDO's. */
  private static SerialWave wave(long seed, long ample, String symbol, long picos) {
    return new SerialWave(seed, ample)
        .frame(symbol.endsWith("RD") ? 0x1101 : 0x0107, 14)
        .frame(0x2A9B, 14, symbol, picos)
        .frame(0x2155, 14);
  }

  private static List<LimitCheck> check(SerialTrace trace, ChipModel model) {
    return trace.check(Chips.named(model.name()).timing());
  }

  private static LimitCheck only(List<LimitCheck> checks, String symbol) {
    return checks.stream().filter(c -> c.limit().symbol().equals(symbol)).findAny().orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("limits")
  void exactTimesGiveTheSimulatorsVerdicts(ChipModel model, String symbol, long least) {
    for (long picos = least - 1; picos <= least + 1; picos++) {
      SerialWave wave = wave(picos, 200_000, symbol, picos);
      List<String> broken = wave.violations(model).stream().map(Violation::rule).toList();
      assertThat(broken.contains(symbol)).isEqualTo(picos < least);
      SerialTrace trace = SerialWave.read(wave.exactVcd());
      List<LimitCheck> checks = check(trace, model);
      assertThat(checks)
          .filteredOn(each -> each.verdict() != Verdict.MET && each.verdict() != Verdict.ABSENT)
          .map(each -> each.limit().symbol())
          .containsExactlyInAnyOrderElementsOf(broken);
      LimitCheck check = only(checks, symbol);
      assertThat(check.verdict()).isEqualTo(picos < least ? Verdict.BROKEN : Verdict.MET);
      assertThat(check.worst()).isEqualTo(picos);
      assertThat(check.breaches().count()).isEqualTo(picos < least ? 1 : 0);
      assertThat(check.breaches().time()).isEqualTo(wave.markedAt);
      assertThat(check.breaches().frame()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @MethodSource("limits")
  void samplesNeverGiveAFalseVerdict(ChipModel model, String symbol, long least) {
    Random random = new Random(least + model.ordinal() + symbol.hashCode());
    Map<Verdict, Integer> verdicts = new EnumMap<>(Verdict.class);
    for (double rate : MEGASAMPLES) {
      for (long picos : new long[] {least / 3, least - 1, least, 3 * least}) {
        SerialWave wave = wave(random.nextLong(), 100_000 + random.nextInt(700_000), symbol, picos);
        List<String> broken = wave.violations(model).stream().map(Violation::rule).toList();
        String comment = random.nextBoolean() ? "" : "$comment Sampled at " + rate + " MHz $end";
        SerialTrace trace = SerialWave.read(wave.sampledVcd(rate * 1e6, comment));
        for (LimitCheck check : check(trace, model)) {
          String[] either = check.limit().symbol().split("/", -1);
          String context = rate + " MS/s, " + picos + " ps, " + comment + ": " + check;
          if (check.verdict() == Verdict.BROKEN) {
            assertThat(broken).as(context).containsAnyOf(either);
          } else if (check.verdict() == Verdict.MET) {
            assertThat(broken).as(context).doesNotContain(either);
          }
        }
        assertThat(trace.provesShortFrames(Chips.named(model.name()).timing()) && broken.isEmpty())
            .isFalse();
        assertThat(trace.seen(Oddity.SCK_DURING_SEN).any()).isFalse();
        verdicts.merge(only(check(trace, model), symbol).verdict(), 1, Integer::sum);
      }
    }
    assertThat(verdicts).containsKeys(Verdict.MET, Verdict.BROKEN, Verdict.UNCHECKED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 6.25, 12, 16, 24, 48, 100, 192, 400})
  void anUnstatedRateIsFoundThroughRoundedTimes(double megasamples) {
    SerialWave wave = new SerialWave(1, 700_000);
    for (int frame = 0; frame < 40; frame++) {
      wave.frame(0x2800 + frame, 14);
    }
    double period = 1e6 / megasamples;
    assertThat(SerialWave.read(wave.sampledVcd(megasamples * 1e6, "")).resolution().orElseThrow())
        .isBetween(period, period + 1001);
  }

  @ParameterizedTest
  @CsvSource({
    // The rate in MS/s, the decimals of a second, and the most that the resolution may be, in ns.
    "1, 9, 1000", "10, 9, 100", "20, 9, 50", "100, 9, 10", "500, 9, 2", "24, 9, 42.7",
    "24, 8, 51.7", "8, 7, 300", "625, 9, 3", "800, 9, 3", "1000, 9, 3", "1000, 12, 1"
  })
  void aRowForEachChangeGivesTheRateAndNoFalseVerdict(double rate, int decimals, double most) {
    Random random = new Random(decimals + (long) rate);
    for (String symbol : SYMBOLS.subList(0, 8)) {
      for (long picos : new long[] {5999, 12_000, 18_799, 25_000}) {
        SerialWave wave = wave(random.nextLong(), (long) (2e7 / rate) + 100_000, symbol, picos);
        List<String> broken =
            wave.violations(ChipModel.WM8199).stream().map(Violation::rule).toList();
        SerialTrace trace = SerialWave.read(wave.changesCsv(rate * 1e6, decimals));
        assertThat(trace.isResolutionInferred()).isTrue();
        assertThat(trace.resolution().orElseThrow()).isBetween(1e6 / rate, most * 1000);
        for (LimitCheck check : trace.check(WM8199)) {
          String[] either = check.limit().symbol().split("/", -1);
          if (check.verdict() == Verdict.BROKEN) {
            assertThat(broken).as("%s", check).containsAnyOf(either);
          } else if (check.verdict() == Verdict.MET) {
            assertThat(broken).as("%s", check).doesNotContain(either);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    // So few times also fit a period that is longer by a rounding.
    "1003 1103 1203 1303, 102",
    "1000 1100 1200 1300, 100",
    "1003 1018 1118 1133 1233 1248, 17",
    // Two rows are two samples, though rounding alone could part them.
    "1000 1001 1100 1200 1300, 3"
  })
  void theClosestRowsBoundTheResolution(String nanos, double most) {
    StringBuilder table = new StringBuilder("Time [ns],SCK,SDI,SEN\n0,0,0,0\n");
    int level = 0;
    for (String time : nanos.split(" ", -1)) {
      level ^= 1;
      table.append(time + "," + level + ",0,0\n");
    }
    assertThat(SerialWave.read(table.toString()).resolution().orElseThrow())
        .isBetween(1000.0, most * 1000);
  }

  @Test
  void evenRowsShowTheRateThroughTimesOfFewDigits() {
    StringBuilder table = new StringBuilder("Time [s],SCK,SDI,SEN\n");
    for (int row = 0; row < 3000; row++) {
      table.append(
          String.format(Locale.ROOT, "%.5e,%d,%d,0%n", row / 24e6, row / 7 % 2, row / 49 % 2));
    }
    assertThat(SerialWave.read(table.toString()).resolution().orElseThrow())
        .isCloseTo(41_667, within(100.0));
  }

  @Test
  void aFramesMeanPeriodProvesWhatNoSinglePeriodCan() {
    StringBuilder table = new StringBuilder("; Samplerate: 100 MHz\nSCK,SDI,SEN\n");
    table.append("0,0,0\n0,0,0\n1,0,0\n1,0,0\n".repeat(14)).append("0,0,0\n0,0,1\n");
    LimitCheck period = only(SerialWave.read(table.toString()).check(WM8199), "tSPER");
    assertThat(period.verdict()).isEqualTo(Verdict.BROKEN);
    assertThat(period.worst()).isEqualTo(40_000);
  }

  @Test
  void edgesThatShareASampleLoseNoClock() {
    SerialWave wave = wave(3, 900_000, "tSEC", 12_000).frame(0x2201, 14, "tSCE", 12_000);
    assertThat(SerialWave.read(wave.sampledVcd(4e6, "")).frames())
        .map(Frame::bits)
        .containsExactly(0x0107, 0x2A9B, 0x2155, 0x2201);
  }

  @Test
  void sdiOnTheEdgeBreaksOneOfTwoLimits() {
    SerialWave wave = wave(4, 900_000, "tSSU", 0);
    assertThat(wave.violations(ChipModel.WM8199)).map(Violation::rule).containsExactly("tSSU");
    SerialTrace exact = SerialWave.read(wave.exactVcd());
    assertThat(only(exact.check(WM8199), "tSSU/tSH").verdict()).isEqualTo(Verdict.BROKEN);
    assertThat(only(exact.check(WM8199), "tSH").verdict()).isEqualTo(Verdict.EITHER);
    assertThat(IntStream.rangeClosed(1, 3).filter(exact::isInDoubt)).containsExactly(2);
    List<LimitCheck> slow = SerialWave.read(wave.sampledVcd(4e6, "")).check(WM8199);
    assertThat(slow)
        .filteredOn(check -> check.verdict() != Verdict.MET && check.verdict() != Verdict.ABSENT)
        .map(check -> check.limit().symbol() + " " + check.verdict())
        .containsExactly("tSSU UNCHECKED", "tSH UNCHECKED");
  }

  @ParameterizedTest
  @CsvSource({
    "0x0107, 13, SHORT", "0x0107, 14,", "0x0107, 15, ODD_LENGTH", "0x0107, 16, PADDED",
    "0x0107, 22, ODD_LENGTH", "0x0107, 24, PADDED", "0x0107, 28, ODD_LENGTH",
        "0x0107, 32, ODD_LENGTH",
    "0x1100, 8, SHORT", "0x1100, 16, PADDED", "0x1100, 22,", "0x1100, 24, PADDED",
    "0x1100, 28,", "0x1100, 32, PADDED"
  })
  void onlyShortFramesAreFaultsAsInTheSimulator(int first, int clocks, Oddity expected) {
    SerialWave wave = new SerialWave(clocks, 200_000).frame(first, 14).frame(0x289B, clocks);
    SerialTrace trace = SerialWave.read(wave.exactVcd());
    assertThat(Stream.of(Oddity.values()).filter(oddity -> trace.seen(oddity).any()))
        .isEqualTo(Stream.ofNullable(expected).toList());
    assertThat(trace.provesShortFrames(WM8199))
        .isEqualTo(!wave.violations(ChipModel.WM8199).isEmpty())
        .isEqualTo(clocks < 14);
  }
}
