package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The WM8213's normal timing, read from a dump against the datasheet's timing table. */
class SingleRateBusTest {
  private static final int PIXELS = 12;

  /** A dump's edges and bus levels, in nanoseconds. */
  private static final class Dump {
    final NavigableSet<Long> mclkRises = new TreeSet<>();
    final NavigableSet<Long> mclkFalls = new TreeSet<>();
    final NavigableSet<Long> vsmpRises = new TreeSet<>();
    final NavigableSet<Long> vsmpFalls = new TreeSet<>();
    final NavigableMap<Long, Integer> bus = new TreeMap<>();

    Dump(BusCapture capture, double hertz) throws IOException {
      StringWriter text = new StringWriter();
      capture.writeVcd(text, hertz);
      long now = 0;
      int data = 0;
      for (String line : text.toString().lines().filter(each -> each.charAt(0) != '$').toList()) {
        boolean high = line.charAt(0) == '1';
        int wire = line.charAt(1) - 'a';
        if (line.charAt(0) == '#') {
          now = Long.parseLong(line.substring(1));
        } else if (wire >= 2) {
          data = high ? data | 1 << (wire - 2) : data & ~(1 << (wire - 2));
          bus.put(now, data);
        } else if (now > 0) {
          (wire == 0 ? (high ? mclkRises : mclkFalls) : (high ? vsmpRises : vsmpFalls)).add(now);
        }
      }
    }

    int before(long time) {
      return bus.lowerEntry(time).getValue();
    }
  }

  private static BusCapture capture(ChipModel model, String writes, int ratio) {
    InputLine ramp = new InputLine(PIXELS);
    for (int i = 0; i < 3 * PIXELS; i++) {
      ramp.set(i % 3, i / 3, 2, 1.1 + 0.05 * i);
    }
    return Bench.board(model, writes).signalPath().drive(ramp, ratio);
  }

  @ParameterizedTest
  @CsvSource({
    "WM8213, 24e6, 01=03, 3, 7",
    "WM8213, 24e6, 01=0B 02=60, 2, 8",
    "WM8213, 24e6, 01=07 02=A2, 1, 9",
    "WM8213, 1e6, 02=E0, 7, 10",
    "WM8214, 40e6, 01=07, 1, 7",
    "WM8214, 40e6, 01=07, 3, 7",
    // VSMP detect, MODE4LEG and CDSREF belong to legacy timing.
    "WM8213, 24e6, 01=47 03=3F 08=2F, 3, 7"
  })
  void theHighByteFollowsARiseAndTheLowByteAFall(
      ChipModel model, double hertz, String writes, int ratio, int latency) throws IOException {
    BusCapture capture = capture(model, writes, ratio);
    Dump dump = new Dump(capture, hertz);
    int channels = capture.codes().length / PIXELS;
    List<Integer> codes = new ArrayList<>();

    for (long sampled : dump.vsmpFalls) {
      List<Long> rises = List.copyOf(dump.mclkRises.tailSet(sampled, false));
      for (int period = latency; period < latency + channels; period++) {
        int high = dump.before(dump.mclkFalls.higher(rises.get(period)));
        codes.add(high << 8 | dump.before(rises.get(period + 1)));
      }
    }

    assertThat(codes.stream().mapToInt(code -> code).toArray())
        .isEqualTo(capture.codes())
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"WM8213, 24e6, 1", "WM8213, 24e6, 3", "WM8213, 1e6, 2", "WM8214, 40e6, 1"})
  void vsmpMeetsTheTimingTable(ChipModel model, double hertz, int ratio) throws IOException {
    Dump dump = new Dump(capture(model, "01=07", ratio), hertz);

    assertThat(dump.vsmpRises).hasSize(PIXELS);
    for (long rises : dump.vsmpRises) {
      long falls = dump.vsmpFalls.higher(rises);
      long mclkFell = dump.mclkFalls.higher(rises);
      assertThat(falls - rises).as("tVSD").isGreaterThanOrEqualTo(5);
      assertThat(rises - dump.mclkRises.floor(rises)).as("tMRVSR").isGreaterThanOrEqualTo(3);
      assertThat(falls - mclkFell).as("tMFVSF, with no loss of signal").isGreaterThanOrEqualTo(10);
      assertThat(dump.mclkRises.higher(rises) - falls).as("tVSFMR").isGreaterThanOrEqualTo(1);
    }
  }

  @Test
  void theHighByteAloneStaysForItsWholePeriod() throws IOException {
    BusCapture capture = capture(ChipModel.WM8213, "01=07 02=21", 1);
    Dump dump = new Dump(capture, 24e6);
    List<Long> rises = List.copyOf(dump.mclkRises.tailSet(dump.vsmpFalls.first(), false));

    for (int pixel = 0; pixel < PIXELS; pixel++) {
      assertThat(dump.before(dump.mclkFalls.higher(rises.get(7 + pixel))))
          .isEqualTo(dump.before(rises.get(8 + pixel)))
          .isEqualTo(capture.codes()[pixel] >> 8);
    }
  }

  @Test
  void sparePeriodsCarryNoise() {
    String slots = HexFormat.of().formatHex(capture(ChipModel.WM8213, "01=07", 100).slots());

    assertThat(slots.substring(4, 400).chars().distinct()).hasSize(16);
  }
}
