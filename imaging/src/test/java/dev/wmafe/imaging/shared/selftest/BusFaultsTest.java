package dev.wmafe.imaging.shared.selftest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.simulator.BoardFault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With {@code -Dwmafe.boards=N}, each fault is tried on N boards. */
class BusFaultsTest {
  private static final int BOARDS = Integer.getInteger("wmafe.boards", 1);

  @ParameterizedTest
  @CsvSource({
    "WM8199 MONO=1, WM8213 TWOCHAN=1 CDS=0 LOWREFS=1, 0, 8",
    "WM8146 MONO=1, WM8146 CDS=0, 0, 8",
    "WM8213 OPFORM=1 MONO=1, WM8214 OPFORM=1 MONO=1 CDS=0, 0, 8",
    "WM8192 MUXOP=3, WM8196 MUXOP=3 MONO=1 CDS=0, 4, 4",
    "WM8152, WM8259 CDS=0, 0, 4"
  })
  void everyFaultIsNamed(String mode, String otherMode, int first, int count) {
    Map<BoardFault, String> faults = new LinkedHashMap<>();
    for (int one = first; one < first + count; one++) {
      faults.put(BoardFault.busLineStuck(one, false), "line_stuck_low OP" + one);
      faults.put(BoardFault.busLineStuck(one, true), "line_stuck_high OP" + one);
      for (int other = one + 1; other < first + count; other++) {
        String pair = " OP" + one + " OP" + other;
        faults.put(BoardFault.busLinesShorted(one, other, false), "lines_shorted" + pair);
        faults.put(BoardFault.busLinesShorted(one, other, true), "lines_shorted" + pair);
        faults.put(BoardFault.busLinesSwapped(one, other), "lines_swapped" + pair);
      }
    }
    List<String> wrong = new ArrayList<>();
    int seed = 0;
    for (Map.Entry<BoardFault, String> fault : faults.entrySet()) {
      for (int board = 0; board < BOARDS; board++, seed++) {
        String chosen = seed % 2 == 0 ? mode : otherMode;
        Rig.Input input = Rig.Input.values()[seed / 2 % Rig.Input.values().length];
        SelftestResult result =
            new Rig(chosen, seed, input).withPixels(64).with(fault.getKey()).run();
        if (!Rig.faults(result).equals(List.of(fault.getValue()))) {
          wrong.add(chosen + " " + input + " " + seed + " " + fault + ": " + Rig.faults(result));
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  /** The two lowest lines move a code least, and a real DAC's bends are nearly as large. */
  @ParameterizedTest
  @CsvSource({"WM8146 MONO=1", "WM8199 MONO=1", "WM8213 LOWREFS=1"})
  void theSmallestSwapShowsOnAPartAtItsLimits(String mode) {
    for (int seed = 0; seed < 3 * BOARDS; seed++) {
      Rig rig = new Rig(mode);
      LineSource part = new RealPart(rig, seed, Rig.Input.USUAL);
      BusLines lines = new BusLines(rig.setup());
      SelftestResult result =
          rig.run(
              (light, colour) -> {
                PixelLine line = part.capture(light, colour);
                return PixelLine.of(
                    line.columns(),
                    Arrays.stream(Rig.codes(line))
                        .map(code -> lines.swapped(code, 0, 1))
                        .toArray());
              });
      assertThat(Rig.faults(result)).as("seed " + seed).containsExactly("lines_swapped OP0 OP1");
    }
  }

  @Test
  void severalTiedLinesAreAllNamed() {
    Rig rig =
        new Rig("WM8199")
            .with(BoardFault.busLineStuck(0, false))
            .with(BoardFault.busLineStuck(6, false))
            .with(BoardFault.busLinesShorted(2, 3, true));
    assertThat(Rig.faults(rig.run()))
        .containsExactly("line_stuck_low OP0", "line_stuck_low OP6", "lines_shorted OP2 OP3");
  }

  @Test
  void aReversedBusIsNamed() {
    Rig rig =
        new Rig("WM8152")
            .with(BoardFault.busLinesSwapped(0, 3))
            .with(BoardFault.busLinesSwapped(1, 2));
    assertThat(Rig.faults(rig.run())).containsExactly("lines_reversed OP0 OP1 OP2 OP3");
  }

  @Test
  void twoSwapsFailAndAreNotTakenForOne() {
    Rig rig =
        new Rig("WM8199")
            .with(BoardFault.busLinesSwapped(1, 4))
            .with(BoardFault.busLinesSwapped(3, 6));
    SelftestResult result = rig.run();
    assertThat(Rig.faults(result)).contains("nonlinear red").noneMatch(each -> each.contains("OP"));
    assertThat(result.shown()).isEmpty();
  }

  @Test
  void aCaptureWithItsBytesOrColoursOutOfOrderIsNamed() {
    assertThat(
            Rig.faults(
                new Rig("WM8199")
                    .runThrough(
                        codes ->
                            Arrays.stream(codes)
                                .map(code -> Integer.reverseBytes(code) >>> 16)
                                .toArray())))
        .containsExactly("word_order");
    SelftestResult rotated =
        new Rig("WM8199").runThrough(codes -> Arrays.copyOfRange(codes, 1, codes.length - 2));
    assertThat(Rig.faults(rotated)).containsExactly("colour_order");
    assertThat(rotated.faults().get(0).message()).contains("green arrives as red");
  }
}
