package dev.wmafe.imaging.shared.selftest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.simulator.BoardFault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With {@code -Dwmafe.boards=N}, each fault is tried on N boards. */
class AnalogueFaultsTest {
  private static final int BOARDS = Integer.getInteger("wmafe.boards", 1);

  private final List<String> wrong = new ArrayList<>();
  private int seed;

  @ParameterizedTest
  @ValueSource(strings = {"WM8146", "WM8152", "WM8199", "WM8213", "WM8259"})
  void everyFaultIsNamed(String mode) {
    Setup<?> setup = new Rig(mode).setup();
    Chip<?> chip = setup.chip();
    int channel = setup.channels() / 2;
    String colour = channel == 0 ? " red" : " green";
    for (int bit = 0; bit < chip.gain(Colour.RED).width(); bit++) {
      expect(mode, BoardFault.deadGainBits(channel, 1 << bit), "gain_bits" + colour, bit);
    }
    for (int bit = 0; bit < 8; bit++) {
      expect(mode, BoardFault.deadOffsetBits(channel, 1 << bit), "offset_bits" + colour, bit);
    }
    expect(mode, BoardFault.offsetError(channel, 0.35), "zero" + colour, -1);
    expect(mode, BoardFault.noisy(channel, 10), "noise" + colour, -1);
    expect(mode, BoardFault.gainError(channel, 0), "dead_channel" + colour, -1);
    if (!setup.converter().offsetAfterGain()) {
      expect(mode, BoardFault.gainError(channel, 0.72), "gain" + colour, -1);
      expect(mode, BoardFault.gainError(channel, 1.35), "gain" + colour, -1);
      for (int bit = 0; bit < 4; bit++) {
        expect(mode, BoardFault.deadClampBits(1 << bit), "clamp_bits", bit);
      }
    }
    assertThat(wrong).isEmpty();
  }

  private void expect(String mode, BoardFault fault, String named, int bit) {
    for (int board = 0; board < BOARDS; board++) {
      SelftestResult result = new Rig(mode, ++seed, Rig.Input.USUAL).with(fault).run();
      if (!Rig.faults(result).equals(List.of(named))
          || (bit >= 0 && !result.faults().get(0).message().contains("Changing b" + bit + " of"))) {
        wrong.add(fault + " seed " + seed + ": " + Rig.faults(result));
      }
    }
  }

  @Test
  void aChannelThatIsNotInUseIsTestedToo() {
    assertThat(Rig.faults(new Rig("WM8199 MONO=1 CDS=0").with(BoardFault.deadGainBits(2, 1)).run()))
        .containsExactly("gain_bits blue");
  }

  @Test
  void theWm8146sGainShowsOnlyThroughAClampedInput() {
    BoardFault weak = BoardFault.gainError(1, 0.6);
    assertThat(Rig.faults(new Rig("WM8146", 1, Rig.Input.CLAMPED).with(weak).run()))
        .containsExactly("gain green");
    assertThat(Rig.gaps(new Rig("WM8146").with(weak).run()))
        .contains("the size of the gain (red, green, blue)");
  }

  @Test
  void aGainThatLeavesItsLawIsNamed() {
    Rig rig = new Rig("WM8152");
    SelftestResult result =
        rig.runThrough(
            codes -> {
              double factor = rig.device.shadow().gain(Colour.RED).ratio() > 8 ? 0.6 : 1;
              return Arrays.stream(codes)
                  .map(code -> (int) (32767 + (code - 32767) * factor))
                  .toArray();
            });
    assertThat(Rig.faults(result)).containsExactly("gain red");
  }
}
