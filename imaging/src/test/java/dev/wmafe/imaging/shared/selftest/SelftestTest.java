package dev.wmafe.imaging.shared.selftest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Boards that give no signal, inputs that hide one, and runs that end early. */
class SelftestTest {
  @Test
  void aWriteOnlyChipShowsWhetherWritesArrive() {
    assertThat(new Rig("WM8146").run().shown()).anyMatch(each -> each.startsWith("Writes arrive"));
    SelftestResult cut = new Rig("WM8146").with(BoardFault.senCut()).run();
    assertThat(Rig.faults(cut)).containsExactly("writes_lost");
    assertThat(cut.shown()).isEmpty();
    assertThat(new Rig("WM8146").with(BoardFault.powerOff()).run().faults())
        .singleElement()
        .matches(
            fault -> fault.kind() == Fault.Kind.DEAD_BUS && fault.message().contains("may be off"));
  }

  @Test
  void withNoSdoADeadAmplifierIsNotTakenForLostWrites() {
    Rig rig = new Rig("WM8152", 1, Rig.Input.USUAL, "&sdo=none");
    assertThat(Rig.faults(rig.with(BoardFault.gainError(0, 0)).run()))
        .containsExactly("dead_channel red");
  }

  @Test
  void aChipThatAnswersButGivesNoPixelsIsExplained() {
    assertThat(new Rig("WM8199").runThrough(codes -> new int[codes.length]).faults())
        .singleElement()
        .matches(
            fault -> fault.kind() == Fault.Kind.DEAD_BUS && fault.message().contains("has power"));
    Rig rig = new Rig("WM8199");
    PixelLine old = rig.mock.capture(Light.DARK, Optional.empty());
    assertThat(Rig.faults(rig.run((light, colour) -> old))).containsExactly("stale_captures");
    assertThat(new Rig("WM8199 EN=0").run().faults())
        .singleElement()
        .matches(
            fault ->
                fault.kind() == Fault.Kind.POWERED_DOWN && fault.message().contains("EN=true"));
  }

  @Test
  void aRunThatMeasuredNothingDoesNotPass() {
    Rig high = new Rig("WM8199 CDS=0 VRLCEXT=1").with(Sensor.cis().withReferenceLevel(4));
    assertThat(Rig.faults(high.run())).containsExactly("input_out_of_range");
    Random random = new Random(1);
    SelftestResult floating =
        new Rig("WM8199")
            .runThrough(
                codes -> {
                  int drift = random.nextInt(3000);
                  return Arrays.stream(codes).map(code -> Math.max(0, code - drift)).toArray();
                });
    assertThat(Rig.faults(floating)).containsExactly("input_unsteady");
    assertThat(
            new Rig("WM8199")
                .runThrough(codes -> random.ints(codes.length, 0, 65536).toArray())
                .passed())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"WM8146", "WM8152", "WM8199", "WM8213"})
  void aPartWithNoNoiseAtAllPasses(String mode) {
    Rig rig = new Rig(mode);
    rig.mock.setPart(Part.ideal());
    SelftestResult result = rig.run();
    assertThat(result.faults()).isEmpty();
    assertThat(result.shown()).hasSize(2);
    assertThat(result.captures()).isLessThanOrEqualTo(110);
  }

  @Test
  void whatTheInputHidesIsNotChecked() {
    SelftestResult dark =
        new Rig("WM8199").with(Sensor.ccd().withDarkSignal(-0.6, -0.6, -0.6)).run();
    assertThat(dark.faults()).isEmpty();
    assertThat(Rig.gaps(dark)).contains("The zero error (red, green, blue)", "Gains above");
    assertThat(Rig.gaps(new Rig("WM8199", 1, Rig.Input.CLAMPED).run()))
        .contains("The clamp DAC: it did not move");
    assertThat(Rig.gaps(new Rig("WM8213 TWOCHAN=1").run())).contains("The channel (blue)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"WM8146", "WM8199", "WM8213", "WM8214 LEGACY=1", "WM8259 RLCINT=1 RLCV=8"})
  void aSensorBehindACapacitorStaysWithinTheRails(String mode) {
    Rig rig =
        new Rig(mode, 1, Rig.Input.CLAMPED)
            .with(Sensor.ccd().withReferenceLevel(8.5).withHotPixels(5, 1));
    assertThat(rig.run().faults()).isEmpty();
    assertThat(rig.mock.violations()).isEmpty();
  }

  @Test
  void aFailedCaptureOrAnInterruptPutsTheRegistersBack() {
    Rig rig = new Rig("WM8199 PGA_RED=2x INVOP=1");
    Map<Integer, Integer> before = Map.copyOf(rig.mock.board().registers());
    assertThatThrownBy(() -> rig.runThrough(codes -> Arrays.copyOf(codes, 9)))
        .hasMessageContaining("too few");
    assertThat(rig.mock.board().registers()).isEqualTo(before);
    AtomicInteger captures = new AtomicInteger();
    assertThatThrownBy(
            () ->
                rig.runThrough(
                    codes -> {
                      if (captures.incrementAndGet() == 30) {
                        Thread.currentThread().interrupt();
                      }
                      return codes;
                    }))
        .hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(rig.mock.board().registers()).isEqualTo(before);
  }
}
