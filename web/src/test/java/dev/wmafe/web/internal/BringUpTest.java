package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.rig.BrowserKind;
import dev.wmafe.shared.state.StateFolder;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.interactions.Actions;

/** A whole bring-up with no terminal: from a silent board to a corrected picture. */
class BringUpTest extends OnThePage {
  private static final String PROFILE =
      """
      chip = "WM8199"
      description = "bench 4"
      [clock]
      mclk = "24MHz"
      pixel_rate = "4MHz"
      [sensor]
      pixels = 256
      picture = "32-255"
      [fields]
      DAC_RED = 100
      PGA_BLUE = 50
      """;

  @ParameterizedTest
  @EnumSource
  void fromSilenceToACorrectedPicture(BrowserKind kind) throws IOException {
    use(kind);
    rig = new Rig(ChipModel.WM8199, folder, Rig.Pixels.STREAM, BoardFault.oebHigh());
    rig.sensor = Sensor.ccd().withShading(0.4);
    page.open(rig.server.address());
    mendTheSilentBoard(kind);
    switchTheLamp();
    selftest();
    pickTheMode();
    loadThroughAnUnplug();
    calibrateThroughAnUnplug();
    correctThePicture(kind);
    assertThat(rig.ftdi.misuses()).isEmpty();
  }

  private void mendTheSilentBoard(BrowserKind kind) throws IOException {
    page.untilText("diagnosis", "The doctor found a fault");
    assertThat(page.text("diagnosis")).contains("tie OEB low");
    assertThat(page.text("status")).isEqualTo("Chip does not answer");
    page.screenshot("silent-" + kind);
    rig.change(SimulatedBoard::clearFaults);
    page.untilText("status", "Read back");
    assertThat(page.text("diagnosis") + page.text("banner")).doesNotContain("OEB", "had changed");
    press("doctor");
    assertThat(page.text("diagnosis")).contains("found no fault", "revision is 0x41");
  }

  private void switchTheLamp() {
    page.untilText("level-D6", "reads high");
    press("lamp-off");
    assertThat(page.value("light")).as("the captures are paused").isEmpty();
    page.untilText("level-D6", "reads low");
    press("lamp-on");
    press("pin-D7-low");
    assertThat(List.of(rig.driven(6), rig.driven(7)))
        .containsExactly(Optional.of(true), Optional.of(false));
    assertThat(page.find("pin-D7-low").getDomAttribute("aria-pressed")).isEqualTo("true");
    press("pin-D7-input");
    assertThat(rig.driven(7)).isEmpty();
  }

  private void selftest() {
    Map<Integer, Integer> before = rig.registers();
    rig.change(board -> board.inject(BoardFault.busLineStuck(3, true)));
    page.click("selftest");
    untilMessage("Self-test failed");
    assertThat(page.text("selftest-report")).containsPattern("FAULT: .*OP.?3");
    rig.change(SimulatedBoard::clearFaults);
    page.click("selftest");
    untilMessage("passed what could be checked");
    assertThat(rig.registers()).isEqualTo(before);
  }

  /** Setup Reg 1 has MODE4 in b6, MONO in b2, CDS in b1 and EN in b0. */
  private void pickTheMode() {
    choose("sensor", "cis");
    choose("colours", "mono");
    enter("mclk", "24");
    assertThat(rig.register(0x01)).isEqualTo(0x03);
    page.find("pixel-rate").sendKeys("12");
    press("set-mode");
    assertThat(page.text("messages")).contains("Mode 4 is set");
    assertThat(rig.register(0x01)).isEqualTo(0x45);
    assertThat(page.text("selftest-report")).startsWith("An earlier self-test").contains("passed");
  }

  private void loadThroughAnUnplug() throws IOException {
    Map<Integer, Integer> before = rig.registers();
    Path profile = file("bench.toml", PROFILE);
    rig.unplugsWhileWriting = true;
    pick("load", profile);
    untilMessage("Not confirmed: Load bench.toml");
    assertThat(page.text("status")).isEqualTo("Bridge unplugged");
    assertThat(rig.registers()).as("the load was under way").isNotEqualTo(before);
    plugInAndFind(before);
    pick("load", profile);
    untilMessage("Loaded bench.toml");
    assertThat(rig.registers()).containsAllEntriesOf(Map.of(0x01, 0x03, 0x20, 100, 0x2A, 50));
    assertThat(List.of(page.value("sensor"), page.value("colours"), page.value("pixel-rate")))
        .containsExactly("ccd", "pixel", "4");
  }

  private void plugInAndFind(Map<Integer, Integer> registers) {
    rig.ftdi.plugIn();
    page.untilText("banner", "written again");
    assertThat(rig.registers()).isEqualTo(registers);
    assertThat(page.value("code-DAC_RED")).isEqualTo("" + registers.get(0x20));
  }

  private void calibrateThroughAnUnplug() {
    Map<Integer, Integer> before = rig.registers();
    synchronized (rig.shutter) {
      page.click("calibrate");
      page.untilText("banner", "capture 0 of 6");
      assertThat(page.find("progress").isDisplayed()).isTrue();
      page.until("it has written", () -> !rig.registers().equals(before));
      assertThat(page.has("bench", "stale")).isTrue();
      rig.ftdi.unplug();
    }
    untilMessage("Calibration failed");
    page.untilText("status", "unplugged");
    plugInAndFind(before);
    page.click("calibrate");
    untilMessage("Calibrated in");
  }

  private void correctThePicture(BrowserKind kind) throws IOException {
    page.click("tab-picture");
    choose("light", "white");
    page.click("flat");
    page.untilText("picture-notes", "No dark or white reference");
    for (String light : List.of("dark", "white")) {
      page.click("take-" + light);
      untilMessage("Took the " + light);
    }
    // Paper at 80% on the left and right, and at 20% in the middle, in lines 10 to 19 of each
    // reading.
    rig.scanner.scene = Scanner.grey((x, y) -> x >= 128 && x < 160 && y >= 10 && y < 20 ? 51 : 204);
    rig.scanner.loses = line -> line == 30;
    long delivered = rig.scanner.delivered.get();
    page.until(
        "the scene fills the picture",
        () -> rig.scanner.delivered.get() > delivered + 2 * 48 + 384);
    choose("light", "");
    page.untilText("age", "lit, at");
    assertThat(page.text("picture-notes"))
        .contains("384 lines of 224 pixels, flat-fielded", "The test dropped it");
    page.screenshot("picture-" + kind);
    Raster flat = ImageIO.read(download("save-picture", "wm8199-flat.png").toFile()).getRaster();
    int row =
        IntStream.range(0, flat.getHeight() - 20)
            .filter(y -> flat.getSample(126, y, 0) > 0 && flat.getSample(126, y, 0) < 20_000)
            .findFirst()
            .orElseThrow();
    for (int band = 0; band < 3; band++) {
      // White is 56320. The raw line falls by 40% towards its ends.
      assertThat(flat.getSample(0, row, band)).isCloseTo(45_056, within(500));
      assertThat(flat.getSample(223, row, band)).isCloseTo(45_056, within(500));
      assertThat(flat.getSample(126, row, band)).isCloseTo(11_264, within(500));
    }
    zoomToThePixel(flat);
    page.click("flat");
    page.untilText("picture-notes", "256 pixels, raw");
    Raster raw = ImageIO.read(download("save-picture", "wm8199-raw.png").toFile()).getRaster();
    assertThat(raw.getSample(255, row, 0)).isLessThan(raw.getSample(120, row, 0) * 3 / 4);
  }

  private void zoomToThePixel(Raster flat) {
    String marked =
        """
        const canvas = document.getElementById('canvas');
        const {data} = canvas.getContext('2d').getImageData(5, 0, 1, canvas.height);
        return data.some((red, at) => at % 4 === 0 && red > 200 && data[at + 1] < 20 && data[at + 2] > 180);
        """;
    assertThat(page.run(marked)).as("a lost line is drawn").isEqualTo(true);
    page.find("canvas").sendKeys("+++++++");
    assertThat(page.text("zoom")).isEqualTo("3200%");
    new Actions(page.driver).moveToElement(page.find("canvas")).perform();
    Matcher readout =
        Pattern.compile("Pixel (\\d+), line (\\d+): (?:lost|red (\\d+))")
            .matcher(page.text("under-pointer"));
    assertThat(readout.find()).isTrue();
    assertThat(
            flat.getSample(
                Integer.parseInt(readout.group(1)) - 32, Integer.parseInt(readout.group(2)), 0))
        .isEqualTo(Integer.parseInt(Objects.requireNonNullElse(readout.group(3), "0")));
  }

  @ParameterizedTest
  @EnumSource
  void anyJobCanBeCancelled(BrowserKind kind) {
    use(kind);
    open(ChipModel.WM8199, Rig.Pixels.STREAM);
    enter("path-PGA_RED", "2");
    choose("light", "");
    page.click("tab-board");
    page.click("tab-picture");
    Map<Integer, Integer> before = rig.registers();
    for (String job : List.of("calibrate", "selftest", "take-white")) {
      synchronized (rig.shutter) {
        press(job);
        long cancelled = page.requests().stream().filter(path -> path.contains("jobs/")).count();
        page.click("cancel");
        page.until(
            "it is asked to stop",
            () ->
                page.requests().stream().filter(path -> path.contains("jobs/")).count()
                    > cancelled);
      }
      untilMessage("cancelled. The registers are as they were");
      assertThat(rig.registers()).as(job).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @CsvSource({"WM8199, banner-restore", "WM8146, banner-restore", "WM8199, banner-keep"})
  void aRestartAfterAKilledJobOffersTheLastGoodState(ChipModel model, String answer)
      throws IOException {
    open(model, Rig.Pixels.LINES);
    enter("path-PGA_RED", "2");
    assertThat(page.text("banner")).doesNotContain("last good");
    Map<Integer, Integer> good = rig.registers();
    Map<Integer, Integer> left = killDuringACalibration(good);
    page.open(rig.server.address());
    assertThat(page.text("banner")).contains("cut short", "Restore last good state");
    assertThat(rig.registers()).isEqualTo(left);
    page.screenshot("restore-" + model);
    press(answer);
    assertThat(rig.registers()).isEqualTo(answer.equals("banner-keep") ? left : good);
    assertThat(page.text("banner")).doesNotContain("last good");
    rig.restart();
    page.open(rig.server.address());
    assertThat(page.text("banner")).doesNotContain("last good");
  }

  /** Starts the server again with the chip and the saved state as they were in mid-calibration. */
  private Map<Integer, Integer> killDuringACalibration(Map<Integer, Integer> good)
      throws IOException {
    Path state = StateFolder.file("shadow", rig.owner.bridge().id().orElseThrow());
    Map<Integer, Integer> left;
    String saved;
    synchronized (rig.shutter) {
      page.click("calibrate");
      page.until("it has written", () -> !rig.registers().equals(good));
      left = rig.registers();
      saved = Files.readString(state);
    }
    rig.stop();
    Files.writeString(state, saved);
    rig.change(board -> left.forEach(board::load));
    rig.start();
    return left;
  }

  @Test
  void aFastSourceIsReadNoFasterThanItIsDrawn() throws IOException {
    rig = new Rig(ChipModel.WM8199, folder, Rig.Pixels.STREAM);
    rig.scanner.linesInAReading = Integer.MAX_VALUE;
    link = new Link(rig.server);
    page.open(link.address());
    page.click("tab-picture");
    page.untilText("focus", "Focus");
    link.holds = "POST /api/v1/picture";
    page.until("a frame is held up", link.held::tryAcquire);
    long delivered = rig.scanner.delivered.get();
    page.untilText("age", "old");
    assertThat(link.held.availablePermits()).as("frames asked for meanwhile").isZero();
    assertThat(rig.scanner.delivered).hasValue(delivered);
    link.holds = null;
    page.until("it is live again", () -> !page.has("picture", "old"));
  }
}
