package dev.wmafe.capture.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.AfeException;
import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.pixels.PixelSources;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The real sigrok-cli. Its demo device has no pixels, so those come from a session that it replays.
 */
@Timeout(60)
class SigrokSourceTest {
  @TempDir Path folder;

  @BeforeEach
  void needsSigrok() {
    Prerequisites.require(Prerequisites.succeeds("sigrok-cli", "--version"), "sigrok-cli");
  }

  @ParameterizedTest
  @CsvSource({"WM8199, ''", "WM8152, ''", "WM8199, ?channels=OP0=OP1&skip=0"})
  void aSessionGivesExactPixels(ChipModel model, String options) throws IOException {
    BusCapture bus = new SimulatedBoard(model).signalPath().drive(Heard.scene(600, 1), 6);
    Path vcd = folder.resolve("bus.vcd");
    try (Writer out = Files.newBufferedWriter(vcd)) {
      bus.writeVcd(out, 3e6);
    }
    Path session = folder.resolve("bus.sr");
    assertThat(
            Prerequisites.succeeds(
                "sigrok-cli", "-I", "vcd:downsample=40", "-i", "" + vcd, "-o", "" + session))
        .isTrue();
    LineRequest request = LineRequest.of(Chips.named(model.name()).defaults()).withPixels(200);
    PixelSource source = PixelSources.open("sigrok:" + session + options);
    assertThat(source.isLive()).isFalse();
    if (options.isEmpty()) {
      Heard heard = Heard.from(source, request);
      assertThat(heard.allCodes()).isEqualTo(bus.codes());
      assertThat(heard.doubts).isEmpty();
    } else {
      assertThatThrownBy(() -> Heard.from(source, request))
          .hasMessageContaining("no channel of its own for OP1");
    }
  }

  @Test
  void aLiveDeviceIsReadAndThenStopped() {
    PixelSource source = PixelSources.open("sigrok:demo:logic_channels=16?samplerate=1M");
    assertThat(source.isLive()).isTrue();
    assertThatThrownBy(
            () -> Heard.from(source, LineRequest.of(Wm8199.CHIP.defaults()).withLines(1)))
        .isInstanceOf(AfeException.class)
        .hasMessageContaining("The analyser: ");
    assertThat(ProcessHandle.current().descendants()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "sigrok:nonesuch, Driver nonesuch not found",
    "sigrok:missing.sr, cannot read",
    "sigrok:demo:logic_channels=4, 10 are needed",
    "sigrok:demo:logic_channels=16?colour=blue, colour",
    "sigrok:, needs a driver"
  })
  void troubleIsExplained(String name, String why) {
    assertThatThrownBy(
            () -> Heard.from(PixelSources.open(name), LineRequest.of(Wm8199.CHIP.defaults())))
        .isInstanceOf(AfeException.class)
        .hasMessageContaining(why);
  }
}
