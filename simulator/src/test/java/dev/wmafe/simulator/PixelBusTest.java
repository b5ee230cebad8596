package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PixelBusTest {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  /**
   * With CDS and an offset of +0.26 V the steps are 0.36, 0.56 and 2.26 V. At gain 1 a WM819x gives
   * 9EB7, AFC8 and FFFF. At 0.78 red is 9CBF on a WM8152 and A3F0 on a WM8259. A WM8146 at gain 1
   * with no offset gives 8CB, A65 and, over range, FFF. At 0.66 a WM821x gives 32767 plus 7785.6
   * and 12110.9, or 9E68 and AF4D; its blue input stops at 3.3 V, and 33737.4 clips to FFFF.
   */
  private static final InputLine LINE = Bench.line(2, 2, 2.1, 2.3, 4);

  @ParameterizedTest
  @CsvSource({
    "WM8199, 01=03, 6, 9EB7AFC8FFFF, 9EB7AFC8FFFF",
    "WM8192, 02=22, 8, 9EB7AFC8FFFF...., 9EB7AFC8FFFF",
    "WM8199, 01=07, 6, 9EB7........, 9EB7",
    "WM8199, 01=07 03=0F, 3, 9E9EB7, 9EB7",
    "WM8199, 01=45 02=28, 2, 9EB7, 9EB7",
    "WM8199, 02=23, 6, 90E0B070A0F0C080F0F0F0F0, 90E0B070A0F0C080F0F0F0F0",
    "WM8192, 01=07 02=23, 6, 90E0B070(.0){8}, 90E0B070",
    "WM8199, 01=07 02=23 03=0F, 3, 90E090E0B070, 90E0B070",
    "WM8199, 01=02, 8, (00){8}, 000000000000",
    "WM8152, 01=0F, 10, 090C0B0F(0.){16}, 090C0B0F",
    "WM8152, 01=4D 02=2B, 2, 090C0B0F, 090C0B0F",
    "WM8259, 03=0F, 3, 0A030A030F00, 0A030F00",
    "WM8259, 01=01 02=2B, 2, 0A030F00, 0A030F00",
    "WM8146, 01=03, 6, 8CB0A652FFF5, 8CB0A652FFF5",
    "WM8146, 02=04, 8, 734059A20005...., 734059A20005",
    "WM8146, 01=07 03=41, 3, A6A652, A652",
    "WM8196, 01=03, 8, 9EB7AFC8FFFF...., 9EB7AFC8FFFF",
    "WM8196, 01=07 02=23 03=0F, 3, 90E090E0B070, 90E0B070",
    // One conversion a period
    "WM8213, 01=03, 3, 9E68AF4DFFFF, 9E68AF4DFFFF",
    "WM8214, 02=22, 5, 9E68AF4DFFFF.{8}, 9E68AF4DFFFF",
    "WM8213, 01=0B, 2, 9E68AF4D, 9E68AF4D",
    "WM8213, 01=0B, 3, 9E68AF4D...., 9E68AF4D",
    "WM8214, 01=07, 1, 9E68, 9E68",
    "WM8213, 01=47 03=5F, 3, AF4D.{8}, AF4D",
    "WM8213, 02=21, 4, 9E9EAFAFFFFF...., 9EAFFF",
    "WM8213, 01=07 02=21, 1, 9E9E, 9E",
    "WM8213, 02=28, 4, (FF){8}, FFFFFFFFFFFF",
    "WM8213, 07=08, 4, (00){8}, 000000000000",
    // Legacy timing
    "WM8213, 01=83, 8, 9E68AF4DFFFF...., 9E68AF4DFFFF",
    "WM8213, 01=83 02=21, 6, 9E9EAFAFFFFF, 9EAFFF",
    "WM8214, 01=83 02=23, 6, 90E06080A0F040D0F0F0F0F0, 90E06080A0F040D0F0F0F0F0",
    "WM8213, 01=87 03=0F, 3, 9E9E68, 9E68",
    "WM8213, 01=87 02=21 03=0F, 3, 9E9E9E, 9E",
    "WM8213, 01=C5 07=10, 2, 9E68, 9E68"
  })
  void laysOutEachPixel(ChipModel model, String writes, int ratio, String slots, String words) {
    String levels =
        switch (model) {
          case WM8146 -> "2B=02 ";
          case WM8192, WM8196, WM8199 -> "23=FF 2B=4B ";
          case WM8152, WM8259 -> "23=FF ";
          case WM8213, WM8214 -> "23=FF 2B=00 ";
        };
    SignalPath path = Bench.board(model, levels + writes).signalPath();
    path.setExternalReference(2);

    BusCapture capture = path.drive(LINE, ratio);

    assertThat(HEX.formatHex(capture.slots())).matches(slots + slots);
    assertThat(HEX.formatHex(capture.words())).isEqualTo(words + words);
    assertThat(capture.codes()).isEqualTo(path.convert(LINE));
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, 01=07, 0, must be 2 to",
    "WM8199, 01=07, 4, even numbers from 6",
    "WM8199, 01=07, 7, even numbers from 6",
    "WM8199, 01=01, 3, colour",
    "WM8199, 01=07, 3, CDSREF",
    "WM8192, 01=05, 2, MODE4 must be set",
    "WM8192, 01=47, 2, CDS",
    "WM8152, 01=4D, 6, MODE3 is set",
    "WM8259, 01=01 06=0D, 2, MODE3 must be set",
    "WM8146, 01=05, 2, VSMP6M must be set",
    "WM8196, 01=05, 2, MODE4 must be set",
    "WM8213, 01=07, 0, must be 1 to",
    "WM8213, 01=03, 2, at least 3",
    "WM8214, 01=0B, 1, at least 2",
    "WM8213, 01=87, 1, must be 2 to",
    "WM8213, 01=83, 3, colour",
    "WM8213, 01=87, 4, even numbers from 6",
    "WM8213, 01=87, 3, CDSREF",
    "WM8214, 01=85, 2, MODE4LEG must be set",
    "WM8213, 01=C5, 6, MODE4LEG is set",
    "WM8213, 01=C7, 2, CDS"
  })
  void refusesARatioThatTheModeCannotRunAt(ChipModel model, String writes, int ratio, String why) {
    SignalPath path = Bench.board(model, writes).signalPath();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> path.drive(LINE, ratio))
        .withMessageContaining(why);
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, 01=03, 6, 16.5, 8, true, 1",
    "WM8199, 02=E3, 8, 22.5, 8, true, 1",
    "WM8192, 01=05 02=A0, 3, 29.5, 8, true, 1",
    "WM8199, 01=45 02=60, 2, 18.5, 8, true, 1",
    "WM8199, 08=1B, 6, 21.5, 8, true, 3",
    "WM8152, 08=01, 12, 16.5, 4, false, 6",
    "WM8152, 03=0F 08=0F, 3, 30.5, 4, false, 1",
    "WM8259, 01=03, 6, 16.5, 4, true, 1",
    "WM8259, 01=03, 12, 20.5, 4, true, 1",
    "WM8146, 01=03, 6, 16.5, 8, true, 1",
    "WM8196, 02=60, 6, 18.5, 8, true, 1",
    "WM8213, 01=83, 6, 16.5, 8, true, 1",
    "WM8214, 01=83 02=E3, 8, 22.5, 8, true, 1",
    "WM8213, 01=85 02=21, 3, 23.5, 8, true, 1",
    "WM8213, 01=85 02=E0, 3, 32.5, 8, true, 1",
    "WM8213, 01=C5 02=A0, 2, 20.5, 8, true, 1",
    "WM8213, 01=83 08=3B, 6, 21.5, 8, true, 3"
  })
  void theDumpHasTheSlotsAfterTheLatency(
      ChipModel model, String writes, int ratio, double latency, int pins, boolean high, int width)
      throws IOException {
    BusCapture capture = Bench.board(model, writes).signalPath().drive(LINE, ratio);

    assertDump(capture, ratio, latency, pins, high, width);
  }

  @Test
  void onlyTheWm8146TakesALatency() throws IOException {
    SignalPath path = new SimulatedBoard(ChipModel.WM8146).signalPath();
    path.setLatency(9);

    assertDump(path.drive(LINE, 8), 8, 4.5, 8, true, 1);
    assertThatIllegalArgumentException().isThrownBy(() -> path.setLatency(10));
    assertThatIllegalArgumentException().isThrownBy(() -> path.setLatency(-1));
    assertThatIllegalStateException()
        .isThrownBy(() -> new SimulatedBoard(ChipModel.WM8199).signalPath().setLatency(9));
  }

  @Test
  void invalidSlotsVaryAndOebFloatsTheBus() {
    SimulatedBoard board = Bench.board(ChipModel.WM8199, "01=07");
    BusCapture capture = board.signalPath().drive(LINE, 100);
    board.driveOeb(true);

    assertThat(HEX.formatHex(capture.slots()).chars().distinct()).hasSize(16);
    assertThat(board.signalPath().drive(LINE, 6).slots()).containsOnly(-1);
    assertThatIllegalArgumentException().isThrownBy(() -> capture.writeVcd(Writer.nullWriter(), 0));
  }

  @Test
  void theOtherReadingShortensOnlyTheLongestLatency() throws IOException {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8213);
    board.takeOtherReading(Contradiction.LONGEST_LATENCY_IS_A_PERIOD_SHORT);
    Bench.write(board, "01=85 02=E0");
    assertDump(board.signalPath().drive(LINE, 3), 3, 31.5, 8, true, 1);
    assertDump(board.signalPath().drive(LINE, 6), 6, 22.5, 8, true, 1);
    Bench.write(board, "02=A0");
    assertDump(board.signalPath().drive(LINE, 3), 3, 29.5, 8, true, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "WM8152, 09=80, TCLK",
    "WM8259, 09=86, TCLK",
    "WM8213, 01=0F, TWOCHAN is invalid",
    "WM8214, 01=0B 06=01, TWOCHAN is invalid",
    "WM8213, 02=23, needs LEGACY",
    "WM8213, 01=8B, TWOCHAN and LEGACY"
  })
  void someSettingsGiveNoBusAtAll(ChipModel model, String writes, String why) {
    SignalPath path = Bench.board(model, writes).signalPath();

    assertThatIllegalStateException()
        .isThrownBy(() -> path.drive(LINE, 6))
        .withMessageContaining(why);
  }

  /** Reads a 10 MHz dump as a receiver would: every wire just before each MCLK edge. */
  private static void assertDump(
      BusCapture capture, int ratio, double latency, int pins, boolean high, int width)
      throws IOException {
    StringWriter text = new StringWriter();
    capture.withOutputDelay(3).withSkew(0, 0).writeVcd(text, 10e6);
    Map<String, String> names = new HashMap<>();
    List<Integer> halves = new ArrayList<>();
    StringBuilder vsmpAtRises = new StringBuilder();
    int data = 0;
    boolean vsmp = false;
    long now = 0;
    for (String line : text.toString().lines().toList()) {
      String name = names.getOrDefault(line.substring(1), "");
      boolean level = line.startsWith("1");
      if (line.startsWith("$var wire 1 ")) {
        String[] words = line.split(" ", -1);
        names.put(words[3], words[4]);
      } else if (line.startsWith("#")) {
        now = Long.parseLong(line.substring(1));
      } else if (name.equals("VSMP")) {
        vsmp = level;
      } else if (name.startsWith("OP")) {
        int bit = 1 << (name.charAt(2) - '0');
        data = level ? data | bit : data & ~bit;
        assertThat(now == 0 || now % 50 == 3).isTrue();
      } else if (name.equals("MCLK") && now > 0) {
        halves.add(data);
        assertThat(now).isEqualTo(50L * halves.size());
        vsmpAtRises.append(!level ? "" : vsmp == high ? "A" : "-");
      }
    }
    byte[] slots = capture.slots();
    int first = 2 * vsmpAtRises.indexOf("A") + 1 + (int) (2 * latency);

    assertThat(names).hasSize(2 + pins).containsValue("OP" + (pins - 1));
    assertThat(vsmpAtRises).matches("-{4}(A{" + width + "}-{" + (ratio - width) + "}){2}-+");
    assertThat(halves).hasSize(first + 4 * ratio);
    for (int half = 0; half < 4 * ratio; half++) {
      assertThat(halves.get(first + half))
          .isEqualTo(slots[half * slots.length / (4 * ratio)] & 0xFF);
    }
    assertThat(now).isGreaterThan(50L * halves.size());
  }
}
