package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.AfeException;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Captures with real output delays, each decoded from a stream that can be read only once. */
class OutputDelayTest {
  private static final int TRIALS = Integer.getInteger("trials", 6);
  private static final Map<String, Double> TOP_MCLK =
      Map.of(
          "WM8146", 12e6, "WM8152", 24e6, "WM8192", 12e6, "WM8199", 40e6, "WM8259", 18e6, "WM8196",
          24e6, "WM8213", 24e6, "WM8214", 40e6);

  private final List<OutputTiming> timings = new ArrayList<>();

  private Board.Result decode(Decoder decoder, String name, String capture) {
    IntStream.Builder codes = IntStream.builder();
    Decoded decoded =
        decoder
            .withListener(
                new DecodeListener() {
                  @Override
                  public void timing(OutputTiming timing) {
                    timings.add(0, timing);
                  }
                })
            .decode(
                name,
                new ByteArrayInputStream(capture.getBytes(StandardCharsets.US_ASCII)),
                (block, length, columns) -> Arrays.stream(block, 0, length).forEach(codes));
    return new Board.Result(decoded, codes.build().toArray());
  }

  private Board.Result decode(Board board, String vcd) {
    return decode(board.decoder(), "bus.vcd", vcd);
  }

  private static String exact(BusCapture bus, double mclk) throws IOException {
    StringWriter text = new StringWriter();
    bus.writeVcd(text, mclk);
    return text.toString();
  }

  private static String sampled(BusCapture bus, double mclk, double rate, double phase)
      throws IOException {
    StringWriter text = new StringWriter();
    bus.writeSampledVcd(text, mclk, rate, phase);
    return text.toString();
  }

  private static InputLine flat(int pixels, double noiseVolts, Random random) {
    InputLine line = new InputLine(pixels);
    for (int pin = 0; pin < 3; pin++) {
      double level = random.nextDouble(1.6, 2.2);
      for (int pixel = 0; pixel < pixels; pixel++) {
        line.set(pin, pixel, 2.4, level + noiseVolts * random.nextGaussian());
      }
    }
    return line;
  }

  private static double longestDelay(ChipModel model) {
    return IntStream.range(0, 4)
        .mapToDouble(opdly -> Datasheets.outputDelay(model, opdly).longestNanos())
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource
  void theDriverAndTheSimulatorAgreeOnTheLongestDelay(ChipModel model) {
    assertThat(Converter.of(Chips.named(model.name())).longestDelayNanos())
        .isEqualTo(longestDelay(model));
  }

  @ParameterizedTest
  @MethodSource("dev.wmafe.imaging.Board#everyMode")
  void threeSamplesASlotAreExactOverTheWholeRange(String mode, int ratio) throws IOException {
    String chip = mode.substring(0, 6);
    boolean nibbles = mode.matches(".*(MUXOP|OPFORM=3).*|WM8152.*|WM8259.*");
    boolean byteOnEachEdge = chip.startsWith("WM821") && !mode.matches(".*(LEGACY|OPFORM).*");
    double longest = longestDelay(ChipModel.valueOf(chip));
    Random random = new Random(31L * mode.hashCode() + ratio);
    Board board = Board.of(mode);
    for (int trial = 0; trial < TRIALS; trial++) {
      double delay = trial == 0 ? 0 : trial < 3 ? longest : random.nextDouble(longest);
      double mclk = TOP_MCLK.get(chip) * (trial % 2 == 0 ? 1 : random.nextDouble(0.4, 1));
      double slotNanos = (nibbles || byteOnEachEdge ? 0.5e9 : 1e9) / mclk;
      // Clocks that are almost locked slide past each other slowly, which is the hardest case.
      double samples = 3 + (random.nextBoolean() ? 0.002 : 1) * random.nextDouble();
      InputLine scene =
          switch (random.nextInt(3)) {
            case 0 -> flat(150, 0, random);
            case 1 -> flat(150, 0.02, random);
            default -> Board.picture(150, random.nextLong());
          };
      BusCapture bus =
          board
              .simulated()
              .signalPath()
              .drive(scene, ratio)
              .withOutputDelay(delay)
              .withSkew(random.nextDouble(3), trial);
      Board.Result result =
          decode(board, sampled(bus, mclk, samples * 1e9 / slotNanos, random.nextDouble()));
      String what =
          mode
              + " "
              + ratio
              + ", trial "
              + trial
              + ": "
              + delay
              + " ns, "
              + mclk
              + " Hz, "
              + samples
              + ", "
              + result.decoded().warnings();
      assertThat(result.codes()).as(what).isEqualTo(board.sent(bus));
      assertThat(result.decoded().warnings())
          .as(what)
          .allMatch(
              warning -> warning.contains("latency is not known") || warning.contains("stuck"));
      assertThat(timings.get(0).delayNanos().orElseThrow())
          .as(what)
          .isCloseTo(delay, within(3 + slotNanos / 3));
    }
  }

  @Test
  void aWm8152At24MegahertzSampledAt100() throws IOException {
    Board board = Board.of("WM8152");
    BusCapture line = board.drive(400, 6);
    for (int delay = 0; delay <= 20; delay++) {
      BusCapture bus = line.withOutputDelay(delay).withSkew(delay % 3, delay);
      Board.Result result = decode(board, sampled(bus, 24e6, 100e6, delay / 21.0));
      assertThat(result.codes()).as("%d ns", delay).isEqualTo(bus.codes());
      assertThat(result.decoded().warnings()).as("%d ns", delay).isEmpty();
    }
  }

  @Test
  void delayAndMarginAreReportedOnce() throws IOException {
    Board board = Board.of("WM8199");
    BusCapture bus = board.drive(5000, 6).withOutputDelay(28).withSkew(0, 0);
    assertThat(decode(board, exact(bus, 40e6)).codes()).isEqualTo(bus.codes());
    assertThat(timings).hasSize(1);
    assertThat(timings.get(0).delayNanos().orElseThrow()).isCloseTo(28, within(0.1));
    assertThat(timings.get(0).marginNanos().orElseThrow()).isCloseTo(12.5, within(1.0));
  }

  @Test
  void tooFewSamplesAreRefusedWithTheRateNeeded() throws IOException {
    Board board = Board.of("WM8152");
    String vcd = sampled(board.drive(300, 6).withOutputDelay(15), 24e6, 80e6, 0.3);
    assertThatThrownBy(() -> decode(board, vcd))
        .isInstanceOf(AfeException.class)
        .hasMessageContainingAll("no stable window", "144 MS/s");
  }

  @Test
  void fewSamplesGiveTheRightPixelsOrSayWhyNot() throws IOException {
    Board board = Board.of("WM8152");
    BusCapture line = board.drive(150, 6);
    Random random = new Random(5);
    int right = 0;
    for (int trial = 0; trial < 20 * TRIALS; trial++) {
      BusCapture bus = line.withOutputDelay(random.nextDouble(20)).withSkew(2, trial);
      double samples = trial % 4 == 0 ? random.nextDouble(1.99, 2.03) : random.nextDouble(1.1, 3);
      try {
        Board.Result result =
            decode(board, sampled(bus, 24e6, samples * 48e6, random.nextDouble()));
        assertThat(result.codes()).as("trial %d, %f", trial, samples).isEqualTo(bus.codes());
        right++;
      } catch (AfeException e) {
        assertThat(e).hasMessageContaining("MS/s or more");
      }
    }
    assertThat(right).isGreaterThan(5 * TRIALS);
  }

  @Test
  void aSlowClockNeedsFewSamples() throws IOException {
    Board board = Board.of("WM8152");
    BusCapture bus = board.drive(200, 6);
    for (double rate : new double[] {3.1e6, 4e6, 4.0003e6}) {
      assertThat(decode(board, sampled(bus, 1e6, rate, 0.9)).codes()).isEqualTo(bus.codes());
    }
  }

  @Test
  void aSlotThatTheDataCannotSettleIsWarnedOf() throws IOException {
    Board board = Board.of("WM8199");
    board.simulated().signalPath().setPart(Part.ideal());
    BusCapture bus = board.simulated().signalPath().drive(flat(100, 0, new Random(1)), 6);
    Board.Result result = decode(board, exact(bus.withOutputDelay(28).withSkew(0, 0), 40e6));
    assertThat(result.codes()).isEqualTo(bus.codes());
    assertThat(result.decoded().warnings())
        .anyMatch(
            warning -> warning.contains("28.0 ns is a guess") && warning.contains("15.5 for 3.0"));
  }

  @ParameterizedTest
  @CsvSource({"16.5", "17.5"})
  void aLatencyWorksWithOrWithoutASlotForTheDelay(double latency) throws IOException {
    Board board = Board.of("WM8199");
    BusCapture bus = board.drive(200, 6);
    assertThat(decode(board.decoder().withLatency(latency), "bus.vcd", exact(bus, 40e6)).codes())
        .isEqualTo(bus.codes());
  }

  @ParameterizedTest
  @MethodSource("dev.wmafe.imaging.Board#everyMode")
  void simulationsWithLittleOrNoDelay(String mode, int ratio) throws IOException {
    Board board = Board.of(mode);
    for (int delay : new int[] {0, 3}) {
      BusCapture bus = board.drive(60, ratio).withOutputDelay(delay).withSkew(0, 0);
      for (double mclk : new double[] {1e6, 24e6, 100e6}) {
        assertThat(decode(board, exact(bus, mclk)).codes())
            .as("%d ns at %f", delay, mclk)
            .isEqualTo(board.sent(bus));
      }
    }
  }

  /** The simulator fills spare slots with garbage. A real bus may rest in them instead. */
  @ParameterizedTest
  @CsvSource({"3", "28"})
  void aBusThatRestsBetweenPixels(int delay) {
    int[] codes = new Random(delay).ints(200, 30_000, 30_400).toArray();
    TreeMap<Integer, String> changes = new TreeMap<>();
    for (int period = 0; period < 6 * codes.length + 24; period++) {
      boolean pulse = period % 6 == 1 && period < 6 * codes.length;
      changes.put(25 * period, pulse ? "0c 1v" : "0c 0v");
      changes.put(25 * period + 12, "1c");
      int slot = period - 18;
      boolean valid = slot >= 0 && slot % 6 < 2 && slot / 6 < codes.length;
      int word = valid ? codes[slot / 6] >> (8 - 8 * (slot % 6)) & 0xFF : 0;
      changes.put(25 * period + delay, "b" + Integer.toBinaryString(word) + " d");
    }
    StringBuilder vcd =
        new StringBuilder(
            "$timescale 1ns $end $var wire 1 c MCLK $end $var wire 1 v VSMP $end"
                + " $var wire 8 d OP [7:0] $end $enddefinitions $end\n");
    changes.forEach((time, what) -> vcd.append("#" + time + " " + what + "\n"));
    Board.Result result = decode(Board.of("WM8199 MONO=1"), vcd.toString());
    assertThat(result.codes()).isEqualTo(codes);
    assertThat(result.decoded().warnings()).noneMatch(warning -> warning.contains("guess"));
  }

  /** Moves each edge of a 40 MHz dump, and keeps each change 28 ns after its own edge. */
  private static String retimed(String vcd, LongUnaryOperator edgeAt) {
    String[] parts = Pattern.compile("(?m)^#").split(vcd, -1);
    TreeMap<Long, String> changes = new TreeMap<>();
    for (int i = 1; i < parts.length; i++) {
      List<String> lines = parts[i].lines().toList();
      long time = Long.parseLong(lines.get(0));
      for (String line : lines.subList(1, lines.size())) {
        long delay = time == 0 || line.endsWith("a") || line.endsWith("b") ? 0 : 28;
        changes.merge(edgeAt.applyAsLong(time - delay) + delay, line + "\n", String::concat);
      }
    }
    StringBuilder text = new StringBuilder(parts[0]);
    changes.forEach((time, lines) -> text.append('#').append(time).append('\n').append(lines));
    return text.append('#').append(changes.lastKey() + 20).append('\n').toString();
  }

  @ParameterizedTest
  @CsvSource({"WM8199", "WM8199 MUXOP=3"})
  void mclkMayPauseOrDrift(String mode) throws IOException {
    Board board = Board.of(mode);
    BusCapture bus = board.drive(2500, 6).withOutputDelay(28).withSkew(0, 0);
    String vcd = exact(bus, 40e6);
    for (LongUnaryOperator edgeAt :
        List.<LongUnaryOperator>of(
            time -> time + time / 20_011 * 7_777, time -> time + time * time / 1_000_000)) {
      Board.Result result = decode(board, retimed(vcd, edgeAt));
      assertThat(result.codes()).isEqualTo(bus.codes());
      assertThat(result.decoded().warnings()).isEmpty();
    }
  }

  /** A table with no times: a row for each step of a dump, or for each change if the step is 0. */
  private static String table(String vcd, long step) {
    StringBuilder csv = new StringBuilder("MCLK,VSMP,OP0,OP1,OP2,OP3,OP4,OP5,OP6,OP7\n");
    char[] row = "0,0,0,0,0,0,0,0,0,0\n".toCharArray();
    long before = 0;
    for (String line : vcd.lines().filter(each -> !each.startsWith("$")).toList()) {
      if (line.startsWith("#")) {
        long time = Long.parseLong(line.substring(1));
        csv.append(
            new String(row).repeat((int) (step == 0 ? Math.min(1, time) : (time - before) / step)));
        before = time;
      } else {
        row[2 * (line.charAt(1) - 'a')] = line.charAt(0);
      }
    }
    return csv.toString();
  }

  @ParameterizedTest
  @CsvSource({"WM8199", "WM8199 MUXOP=3"})
  void tablesWithNoTimes(String mode) throws IOException {
    Board board = Board.of(mode);
    BusCapture bus = board.drive(200, 6);
    String changesOnly = table(exact(bus, 10e6), 0);
    for (String csv :
        List.of(
            changesOnly,
            table(exact(bus.withOutputDelay(0), 10e6), 50),
            table(sampled(bus, 39e6, 250e6, 0.5), 4000))) {
      Board.Result result = decode(board.decoder(), "bus.csv", csv);
      assertThat(result.codes()).isEqualTo(bus.codes());
      assertThat(result.decoded().warnings())
          .hasSize(csv.equals(changesOnly) ? 1 : 0)
          .allMatch(warning -> warning.contains("Save it with times"));
      assertThat(timings.get(0).delayNanos()).isEmpty();
    }
  }

  @Test
  void aLongWaitForTheFirstPixelDoesNotFillTheHead() throws IOException {
    Board board = Board.of("WM8199");
    BusCapture bus = board.drive(100, 6).withOutputDelay(0);
    String idle = "0,0,0,0,0,0,0,0,0,0\n1,0,0,0,0,0,0,0,0,0\n".repeat(270_000);
    String csv = table(exact(bus, 10e6), 50).replace("OP7\n", "OP7\n" + idle);
    assertThat(decode(board.decoder(), "bus.csv", csv).codes()).isEqualTo(bus.codes());
  }
}
