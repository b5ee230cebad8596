package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the API has for a bring-up: redo, the self-test, a silent chip, and what a restart keeps.
 */
class ApiBenchTest extends ServedBoard {
  private static final Path SAMPLE = Path.of("src/test/resources/samples/bench-format-1.state");

  @Test
  void redoWalksForwardUntilANewChangeIsMade() {
    api.ok("PATCH fields", "{'PGA_RED': 1}");
    api.ok("PATCH setup", "{'mclk_hz': 1e6}");
    api.ok("PATCH fields", "{'PGA_RED': 2}");
    api.send("POST redo", "").problem(400, "invalid");
    for (int step = 0; step < 3; step++) {
      api.ok("POST undo", "");
    }
    api.ok("POST redo", "");
    assertThat(api.ok("POST redo", "").at("setup.mclk_hz")).isEqualTo("1000000");
    assertThat(rig.register(0x28)).isEqualTo(1);
    rig.change(board -> board.inject(BoardFault.senCut()));
    api.send("POST redo", "").problem(502, "device");
    rig.change(SimulatedBoard::clearFaults);
    assertThat(api.get("view").at("can_redo")).isEqualTo("true");
    api.ok("POST reset", "");
    assertThat(api.get("view").at("can_redo")).isEqualTo("false");
  }

  @Test
  void aSelftestThatFindsAFaultHasFailed() {
    assertThat(endOf(api.ok("POST jobs", "{'kind': 'selftest'}")).at("status"))
        .isEqualTo("succeeded");
    api.send("POST jobs", "{'kind': 'selftest', 'black': 1}").problem(400, "invalid");
    for (BoardFault fault : List.of(BoardFault.gainError(0, 0.6), BoardFault.powerOff())) {
      rig.change(board -> board.inject(fault));
      Client.Answer job = endOf(api.ok("POST jobs", "{'kind': 'selftest'}"));
      assertThat(List.of(job.at("status"), job.at("result.passed"), job.at("problem.kind")))
          .containsExactly("failed", "false", "device");
    }
  }

  @Test
  void aServerStartsOnASilentChipAndClaimsNothingOfIt() {
    rig.stop();
    rig.change(board -> board.inject(BoardFault.sdoStuckLow()));
    restart();
    assertThat(rig.server.silence().orElseThrow()).contains("SDO is stuck low");
    assertThat(api.get("state").at("status")).isEqualTo("unknown");
    api.send("PATCH fields", "{'PGA_RED': 9}").problem(502, "device");
    api.send("PUT comparison", "chip = 'WM8199'").problem(502, "device");
    rig.change(SimulatedBoard::clearFaults);
    assertThat(api.ok("PATCH fields", "{'PGA_RED': 9}").at("verified")).isEqualTo("true");
  }

  private void restart() {
    rig.restart();
    api = new Client(rig.server);
  }

  private Path memory() throws IOException {
    return Files.createDirectories(rig.stateFolder.resolve("bench"))
        .resolve("ft232h-FT1-A-D3-WM8199.state");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFirstFormatOfTheBenchFileOpensWhole(boolean fromNotepad) throws IOException {
    String text = Files.readString(SAMPLE);
    Files.writeString(memory(), fromNotepad ? "\uFEFF" + text.replace("\n", " \r\n") : text);
    restart();
    Client.Answer view = api.get("view");
    assertThat(view.at("setup"))
        .isEqualTo(
            "{'mclk_hz':12288000,'pixel_rate_hz':2048000,'coupling':'ac'}".replace('\'', '"'));
    assertThat(view.at("targets"))
        .isEqualTo(
            "{'black':1500,'white':50000,'dark_pixels':'4-27','line_by_line':false,'peak':true}"
                .replace('\'', '"'));
    api.ok("PATCH targets", "{'black': 1600}");
    assertThat(memory()).hasContent(text.replace("1500", "1600"));
  }

  @ParameterizedTest
  @CsvSource({
    "format = 1, format = 2",
    "1500, lots",
    "50000, 70000",
    "12288000, 0",
    "true, perhaps",
    "coupling, cuopling"
  })
  void oneThatIsDamagedOrLaterIsLeftAsItIs(String sound, String damaged) throws IOException {
    String text = Files.readString(SAMPLE).replace(sound, damaged);
    Files.writeString(memory(), text);
    restart();
    assertThat(api.get("setup").at("mclk_hz")).isEqualTo("null");
    api.ok("PATCH targets", "{'black': 1600}");
    assertThat(memory()).hasContent(text);
  }

  @Test
  void undoingALoadTakesItsSensorBackToo() {
    api.ok("PUT profile", PROFILE + "[sensor]\npixels = 256\n");
    api.ok("POST undo", "");
    assertThat(api.get("profile").body()).doesNotContain("[sensor]");
    api.ok("POST redo", "");
    assertThat(api.get("profile").body()).contains("pixels = 256");
  }
}
