package dev.wmafe.simulator;

import static dev.wmafe.simulator.PixelHost.NANO;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConverterPinsTest {
  private static final InputLine LINE = PixelHost.ramp(12, 2.1);

  /** 16.5 periods. */
  private static final int LATENCY = 33;

  private final PixelHost mono = new PixelHost(ChipModel.WM8199, "01=07");

  /** The latency is in half periods, and a pixel's valid slots come first. */
  @ParameterizedTest
  @CsvSource({
    "WM8199, 01=03, 6, 33, 6",
    "WM8199, 02=E0, 8, 45, 6",
    "WM8192, 01=07 03=9F, 6, 33, 2",
    "WM8199, 01=07 03=0F 02=60, 3, 53, 3",
    "WM8199, 01=45 02=28, 2, 33, 2",
    "WM8199, 02=27, 6, 33, 12",
    "WM8196, 01=07 02=23 03=0F, 3, 47, 6",
    "WM8199, 06=11 29=40, 6, 33, 2",
    "WM8199, 01=0B 09=02, 6, 33, 6",
    "WM8199, 01=02, 8, 33, 8",
    "WM8199, 08=11, 6, 33, 6",
    "WM8199, 08=0B, 8, 43, 6",
    "WM8199, 01=45 08=1F, 2, 47, 2",
    "WM8152, 01=0F, 10, 33, 4",
    "WM8152, 01=4D 02=2B, 2, 33, 4",
    "WM8259, 03=0F, 3, 47, 6",
    "WM8259, 01=0B, 12, 41, 4",
    "WM8146, 2B=1F, 6, 33, 6",
    "WM8146, 01=07 03=41, 3, 47, 3",
    "WM8146, 01=45, 2, 33, 2",
    "WM8213, 01=03, 3, 14, 6",
    "WM8214, 02=E2, 5, 20, 6",
    "WM8213, 01=0B, 2, 14, 4",
    "WM8213, 01=07, 1, 14, 2",
    "WM8213, 02=21, 4, 14, 6",
    "WM8213, 02=28, 4, 14, 8",
    "WM8213, 01=83, 8, 33, 6",
    "WM8213, 01=83 02=21 08=25, 6, 37, 6",
    "WM8214, 01=83 02=23, 6, 33, 12",
    "WM8213, 01=87 03=0F, 3, 47, 3",
    "WM8213, 01=C5 07=10, 2, 33, 2"
  })
  void agreesWithACapture(ChipModel model, String writes, int ratio, int latency, int valid) {
    PixelHost host = new PixelHost(model, writes);
    SignalPath path = host.board.signalPath();
    path.setPart(Part.typical(7).withoutNoise());
    path.setExternalReference(2);
    host.board.inject(BoardFault.gainError(0, 1.1));
    host.board.inject(BoardFault.busLinesSwapped(1, 3));
    host.pins.setInput(number -> LINE);
    byte[] expected = path.drive(LINE, ratio).slots();
    int control = model == ChipModel.WM8146 ? 0 : host.board.register(0x08);
    int count = LINE.pixels() + 30 / ratio + 1;

    if (latency % 2 == 0) {
      host.singleRatePixels(count, ratio);
    } else if ((control & 1) != 0) {
      boolean active = (control & 0x10) != 0;
      host.period(!active);
      host.seen.reset();
      PixelHost.repeat(count * ratio, n -> host.period((n % ratio < ratio / 2) == active));
    } else {
      host.pixels(count, ratio);
    }

    int slots = expected.length / LINE.pixels();
    byte[] seen = host.seen.toByteArray();
    for (int slot = 2 * slots; slot < expected.length; slot++) {
      if (slot % slots < valid) {
        assertThat(seen[latency + slot * 2 * ratio / slots])
            .as("%d", slot)
            .isEqualTo(expected[slot]);
      }
    }
    assertThat(host.rules()).isEmpty();
  }

  @Test
  void oneChannelHasTheNoiseOfACaptureAndTheWm8146ItsGivenLatency() {
    PixelHost host = new PixelHost(ChipModel.WM8146, "01=07");
    SignalPath path = host.board.signalPath();
    path.setLatency(9);
    path.setPart(Part.typical(3));
    int[] codes = path.convert(LINE);
    path.setPart(Part.typical(3));
    host.pins.setInput(number -> LINE);

    host.pixels(14, 6);

    PixelHost.repeat(
        10, n -> assertThat(host.codeAt(9 + 12 * (n + 2)) >> 4).isEqualTo(codes[n + 2]));
  }

  @Test
  void linesRunOnAndRegistersActFromTheNextPixel() {
    List<Long> asked = new ArrayList<>();
    mono.pins.setInput(
        number -> {
          asked.add(number);
          return Bench.line(3, 2, 2 + 0.3 * (double) number);
        });
    Bench.write(mono.board, "23=FF 2B=4B");
    mono.pixels(3, 6);
    assertThat(asked).containsExactly(0L);
    mono.pixels(1, 6);
    Bench.write(mono.board, "02=24");
    mono.pixels(5, 6);

    // 32767 + (0.26 V or 0.56 V) / 3 V x 65535, and then inverted.
    assertThat(mono.codeAt(LATENCY + 2 * 12)).isEqualTo(38446);
    assertThat(mono.codeAt(LATENCY + 3 * 12)).isEqualTo(45000);
    assertThat(mono.codeAt(LATENCY + 4 * 12)).isEqualTo(65535 - 45000);
    assertThat(asked).containsExactly(0L, 1L, 2L);
  }

  @Test
  void aGapBetweenCapturesCostsOnlyTwoPixels() {
    int code = mono.board.signalPath().convert(new InputLine(1))[0];
    mono.pixels(4, 6);
    mono.period(false);
    mono.board.advance(1_000_000 * NANO);
    mono.pixels(5, 8);

    assertThat(mono.codeAt(LATENCY + 3 * 12)).isEqualTo(code);
    assertThat(mono.codeAt(LATENCY + 50 + 16)).isNotEqualTo(code);
    assertThat(mono.codeAt(LATENCY + 50 + 2 * 16)).isEqualTo(code);
    assertThat(mono.rules()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "01=07, 10000 10000 10000, pixel ratio",
    "01=03, 100 100 100, pixel ratio",
    "01=07, 100000 10000000 100000 1, pixel ratio",
    "01=07, 110000, VSMP width"
  })
  void aBadRhythmIsAViolation(String writes, String vsmp, String rule) {
    Bench.write(mono.board, writes);
    vsmp.replace(" ", "").chars().forEach(level -> mono.period(level == '1'));
    assertThat(mono.rules()).containsExactly(rule);
  }

  /** A step is MCLK and VSMP, or a sample, or a wait in picoseconds; # is the limit. */
  @ParameterizedTest
  @CsvSource({
    "WM8199, 01=03, 25000, tPER, Hl 12000 Ll #-12000 Hl",
    "WM8146, 01=03, 83300, tPER, Hl 40000 Ll #-40000 Hl",
    "WM8152, 01=0F, 18800, tMCLKH, Hl # Ll",
    "WM8259, 01=03, 25000, tMCLKL, Hl 99000 Ll # Hl",
    "WM8192, 01=03, 37500, tMCLKH, Hl # Ll",
    "WM8199, 01=03, 5000, tVSMPSU, Lh # Hh",
    "WM8146, 01=03, 10000, tVSMPH, Hl # Hh",
    "WM8192, 01=03, 5000, tVSMPH, Hl # Hh",
    "WM8259, 01=03, 300000, tVPER, Lh 9000 Ll #-9000 Lh",
    "WM8213, 01=03, 5000, tVSD, Lh # Ll",
    "WM8213, 01=03, 3000, tMRVSR, Hl # Hh",
    "WM8213, 01=03, 5000, tMFVSF, Hl 9000 Hh 20000 Lh # Ll",
    "WM8213, 01=07, 9500, tMFVSF, Hl 9000 Hh 20000 Lh # Ll",
    "WM8213, 01=03, 1000, tVSFMR, Lh 9000 Ll # Hl",
    "WM8199, 01=03, 30000, tPD, Hl 20000 ? Ll # ?",
    "WM8192, 02=23, 75000, tPD, Hl # ?",
    "WM8259, 09=0E, 16000, tPD, Hl # ?",
    "WM8213, 01=03, 10000, tPD, Hl # ?"
  })
  void eachLimitIsExact(ChipModel model, String writes, long limit, String rule, String steps) {
    assertThat(play(new PixelHost(model, writes), steps, limit)).isEmpty();
    assertThat(play(new PixelHost(model, writes), steps, limit - 1)).containsExactly(rule);
  }

  private static List<String> play(PixelHost host, String steps, long limit) {
    for (String step : steps.split(" ", -1)) {
      switch (step.charAt(0)) {
        case 'H', 'L' -> host.pins.drive(step.charAt(0) == 'H', step.charAt(1) == 'h');
        case '?' -> host.pins.sample();
        case '#' ->
            host.board.advance(limit + (step.length() > 1 ? Long.parseLong(step.substring(1)) : 0));
        default -> host.board.advance(Long.parseLong(step));
      }
    }
    return host.rules();
  }

  @Test
  void anEarlySampleReadsWrong() {
    play(mono, "Hl 20000 Ll 29000", 0);
    int early = mono.pins.sample();
    mono.board.advance(NANO);
    assertThat(mono.pins.sample()).isEqualTo(early ^ 0xFF);
  }

  @Test
  void aCisFollowsItsOwnClockAndStart() {
    List<InputLine> lines = List.of(PixelHost.ramp(3, 2.1), PixelHost.ramp(9, 2.4));
    mono.pins.setInput(number -> lines.get((int) number));
    PixelHost.repeat(
        14,
        n -> {
          boolean start = n == 2 || n == 7;
          mono.pins.driveSensor(true, start);
          mono.pixels(1, 6);
          mono.pins.driveSensor(false, start);
        });

    int[] first = mono.board.signalPath().convert(lines.get(0));
    int[] second = mono.board.signalPath().convert(lines.get(1));
    int[] expected = {first[0], first[1], first[2], first[2], first[2], second[0], second[1]};
    PixelHost.repeat(
        7, n -> assertThat(mono.codeAt(LATENCY + 12 * (n + 2))).isEqualTo(expected[n]));
    assertThat(mono.rules()).isEmpty();
  }

  @Test
  void aCisMustSettleAndSeeStartAtTheFall() {
    mono.period(true);
    mono.pins.drive(false, false);
    mono.pins.driveSensor(true, true);
    mono.board.advance(99 * NANO);
    mono.pins.drive(true, false);
    mono.pins.driveSensor(false, false);
    assertThat(mono.rules()).containsExactly("sensor settling", "sensor start");
  }
}
