package dev.wmafe.imaging.shared.selftest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** For the full run, give {@code -Dwmafe.parts=1000}. */
class GoodPartsTest {
  /** An odd number, so that each meets every input. */
  private static final List<String> MODES =
      List.of(
          "WM8146",
          "WM8146 CDS=0 DACRNG=1 INVOP=1",
          "WM8146 MONO=1 CHAN=1 CDS=0 VSMP6M=1",
          "WM8152",
          "WM8152 CDS=0 MODE3=1 INTM=2",
          "WM8192 PGAFS=2 INVOP=1",
          "WM8192 MUXOP=3 CDS=0",
          "WM8196 MONO=1",
          "WM8196 LINEBYLINE=1 ACYCNRLC=1 CDS=0",
          "WM8199",
          "WM8199 MONO=1 CDS=0 MODE4=1 PGAFS=3",
          "WM8199 CDS=0 RLCDACRNG=0",
          "WM8213",
          "WM8213 TWOCHAN=1 LOWREFS=1 CDS=0",
          "WM8213 OPFORM=1",
          "WM8214 LEGACY=1 OPFORM=3",
          "WM8214 LINEBYLINE=1 CDS=0",
          "WM8259",
          "WM8259 CDS=0");

  private static final int PARTS = Integer.getInteger("wmafe.parts", 2 * MODES.size());

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noGoodPartFails(boolean atItsLimits) {
    List<String> failures = new ArrayList<>();
    Map<String, Integer> gaps = new TreeMap<>();
    Map<String, IntSummaryStatistics> captures = new TreeMap<>();
    for (int seed = 0; seed < PARTS; seed++) {
      String mode = MODES.get(seed % MODES.size());
      Rig.Input input = Rig.Input.values()[seed % Rig.Input.values().length];
      Rig rig = new Rig(mode, seed, input);
      SelftestResult result = rig.run(atItsLimits ? new RealPart(rig, seed, input) : rig.mock);
      if (!result.passed()) {
        failures.add(mode + ", " + input + ", seed " + seed + ": " + result.faults());
      }
      result.notChecked().stream()
          .map(SelftestResult.NotChecked::what)
          .distinct()
          .forEach(what -> gaps.merge(what, 1, Integer::sum));
      captures
          .computeIfAbsent(mode, unused -> new IntSummaryStatistics())
          .accept(result.captures());
    }
    if (System.getProperty("wmafe.parts") != null) {
      gaps.forEach((what, count) -> System.out.println("Not checked in " + count + ": " + what));
      captures.forEach(
          (mode, counts) ->
              System.out.println(
                  "Captures, " + mode + ": " + counts.getMin() + " to " + counts.getMax()));
    }
    assertThat(failures).isEmpty();
  }
}
