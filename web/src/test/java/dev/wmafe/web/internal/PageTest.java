package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Device;
import dev.wmafe.bringup.Script;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

/** Everyday use of the page, on every chip. */
class PageTest extends OnThePage {
  /** Finds what is cut off, spills sideways or is too small to read. */
  private static final String MISFITS =
      """
      const misfits = [];
      const root = document.documentElement;
      if (root.scrollWidth > 1024 || root.scrollHeight > 700) misfits.push('the page scrolls');
      for (const node of [...document.body.querySelectorAll('*')].filter((each) => each.checkVisibility())) {
        const name = node.id || node.className || node.textContent;
        if (parseFloat(getComputedStyle(node).fontSize) < 11) misfits.push(`small: ${name}`);
        if (node.clientWidth && node.scrollWidth > node.clientWidth + 1 && node.id !== 'description') misfits.push(`wide: ${name}`);
      }
      return misfits;
      """;

  /** The codes are each datasheet's for a gain of 2. */
  @ParameterizedTest
  @CsvSource({
    "WM8146, 6, VSMP6M",
    "WM8152, 41, MODE3",
    "WM8192, 179, MODE4",
    "WM8196, 179, MODE4",
    "WM8199, 179, MODE4",
    "WM8213, 46, MODE4LEG",
    "WM8214, 46, MODE4LEG",
    "WM8259, 41, MODE3"
  })
  void aDayAtTheBench(ChipModel model, int code, String twoToOne) throws IOException {
    open(model, Rig.Pixels.LINES);
    assertThat(page.text("banner"))
        .contains(model == ChipModel.WM8146 ? "the values last written" : "chip was read");
    assertThat(page.text("path").replaceAll("\\s+", " "))
        .contains("CDS double sampling", "PGA_RED red gain", twoToOne + " 2 clocks a pixel");
    if (twoToOne.endsWith("LEG")) {
      press("path-LEGACY");
    }
    changeAGainAndUndoIt(code);
    hitARule(twoToOne);
    page.click("calibrate");
    untilMessage("Calibrated in");
    // Shading and the dark pixels put the mean of a calibrated white line near 84% of the range.
    page.until(
        "the line is calibrated", () -> Math.abs(redMean() / rig.chip.highestCode() - 0.84) < 0.06);
    page.screenshot(model.name());
    assertThat(page.run(MISFITS)).isEqualTo(List.of());
    choose("light", "");
    page.click("tab-map");
    page.screenshot(model.name() + "-registers");
    assertThat(page.run(MISFITS)).isEqualTo(List.of());
    saveAndLoad(model);
    unplugAndReturn();
    replayTheScript(model);
    assertThat(rig.board.violations()).isEmpty();
  }

  private void changeAGainAndUndoIt(int code) {
    int usual = rig.register(0x28);
    page.untilText("figures", "±");
    String transfer = page.picture("transfer");
    double mean = redMean();
    enter("path-PGA_RED", "2");
    assertThat(rig.register(0x28)).isEqualTo(code);
    assertThat(page.value("byte-28")).isEqualTo("%02X".formatted(code));
    assertThat(page.find("byte-28").findElement(By.xpath("..")).getDomAttribute("class"))
        .contains("changed");
    page.until(
        "the plots move",
        () -> !page.picture("transfer").equals(transfer) && redMean() < 0.8 * mean);
    press("undo");
    assertThat(rig.register(0x28)).isEqualTo(usual);
  }

  private void hitARule(String twoToOne) {
    Map<Integer, Integer> before = rig.registers();
    press("path-" + twoToOne);
    assertThat(page.text("messages")).contains("Not applied: " + twoToOne + " = on", "CDS");
    assertThat(page.find("path-" + twoToOne).isSelected()).isFalse();
    assertThat(rig.registers()).isEqualTo(before);
    page.press(Keys.ESCAPE);
  }

  private void saveAndLoad(ChipModel model) throws IOException {
    Map<Integer, Integer> calibrated = rig.registers();
    Path saved = download("save", model.name().toLowerCase(Locale.ROOT) + ".toml");
    press("reset");
    assertThat(rig.registers()).isEqualTo(new SimulatedBoard(model).registers());
    assertThat(page.text("messages")).doesNotContain("Calibrated");
    pick("compare", saved);
    page.untilText("comparison", "PGA_RED");
    pick("load", saved);
    page.untilText("comparison", "No differences");
    assertThat(rig.registers()).isEqualTo(calibrated);
  }

  private void unplugAndReturn() {
    Map<Integer, Integer> before = rig.registers();
    String gain = page.value("path-PGA_RED");
    page.click("tab-path");
    rig.ftdi.unplug();
    page.untilText("status", "unplugged");
    enter("path-PGA_RED", "1");
    assertThat(page.text("messages")).contains("PGA_RED = 1x", "unplugged");
    assertThat(page.value("path-PGA_RED")).isEqualTo(gain);
    assertThat(page.has("bench", "stale")).isTrue();
    rig.change(SimulatedBoard::powerCycle);
    rig.ftdi.plugIn();
    page.untilText("banner", "written again");
    assertThat(rig.registers()).isEqualTo(before);
    page.click("tab-map");
    enter("byte-21", "5a");
    assertThat(page.value("byte-21")).isEqualTo("5A");
    assertThat(rig.register(0x21)).isEqualTo(0x5A);
  }

  private void replayTheScript(ChipModel model) throws IOException {
    page.click("tab-script");
    Path script = download("save-script", "bench.afe");
    SimulatedBoard other = new SimulatedBoard(model);
    try (Device<?> afe = Device.open(rig.chip, MockTransport.on(other))) {
      assertThat(Script.read(script, rig.chip).run(afe, line -> {}).passed()).isTrue();
    }
    assertThat(other.registers()).isEqualTo(rig.registers());
  }

  @Test
  void everyTabFits() throws IOException {
    open(ChipModel.WM8213, Rig.Pixels.STREAM);
    pick("compare", Path.of("../profiles/wm8213-cis.toml"));
    page.untilText("comparison", "MCLK");
    page.click("tab-board");
    page.click("selftest");
    page.untilText("selftest-report", "Offset step");
    press("doctor");
    page.click("tab-picture");
    page.untilText("focus", "Focus");
    for (String tab : List.of("board", "rules", "frames", "script", "comparison")) {
      page.click("tab-" + tab);
      page.screenshot("tab-" + tab);
      assertThat(page.run(MISFITS)).as(tab).isEqualTo(List.of());
    }
  }

  @Test
  void aForcedChangeStaysMarkedAndReplays() throws IOException {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    page.click("tab-map");
    press("map-MODE4");
    sendAnyway();
    assertThat(page.text("messages")).contains("Rule. CDS").doesNotContain("Not applied");
    assertThat(rig.register(0x01)).isEqualTo(0x43);
    enter("byte-0A", "80");
    page.driver.findElement(By.className("force")).sendKeys(Keys.ENTER);
    page.untilValue("byte-0A", "80");
    page.screenshot("forced");
    page.click("tab-frames");
    assertThat(page.text("frames")).contains("01=43", "MODE4=true", "0A=80");
    replayTheScript(ChipModel.WM8199);
  }

  @Test
  void aSpectrumBehindCapacitorsIsCalibratedOnItsPeakAndSavedWithItsCoupling() throws IOException {
    open(ChipModel.WM8199, Rig.Pixels.LINES);
    rig.sensor = Sensor.ccd().withSpectrum(pixel -> pixel / 4 == 100 ? 1 : 0.03);
    choose("coupling", "ac");
    page.click("calibrate");
    untilMessage("use the Peak box");
    page.click("peak");
    page.click("calibrate");
    untilMessage("Calibrated in");
    assertThat(download("save", "wm8199.toml")).content().contains("coupling = \"ac\"");
  }

  @Test
  void anothersLeaseIsNamedAndPausesTheLineAndRefusesChanges() {
    open(ChipModel.WM8199, Rig.Pixels.LINES);
    page.untilText("figures", "±");
    Client station = new Client(rig.server);
    String lease = station.lease("station 4");
    station.under(lease).ok("PATCH fields", "{'PGA_RED': 9}");
    page.untilText("banner", "In use by station 4");
    page.untilValue("code-PGA_RED", "9");
    enter("code-PGA_RED", "10");
    assertThat(page.text("messages"))
        .contains("Not applied", "leased to 'station 4'")
        .doesNotContain("anyway");
    assertThat(page.has("plots", "old")).isTrue();
    station.ok("DELETE leases/" + lease, "");
    page.until("the line goes on", () -> !page.has("plots", "old"));
    assertThat(page.text("banner")).doesNotContain("In use");
    assertThat(rig.register(0x28)).isEqualTo(9);
  }

  @Test
  void twoTabsStayInStep() {
    open(ChipModel.WM8192, Rig.Pixels.NONE);
    String first = page.driver.getWindowHandle();
    page.driver.switchTo().newWindow(WindowType.WINDOW);
    page.open(rig.server.address());
    press("path-INVOP");
    page.driver.close();
    page.driver.switchTo().window(first);
    page.untilValue("byte-02", "24");
    assertThat(page.find("path-INVOP").isSelected()).isTrue();
  }

  @Test
  void theKeyboardIsEnough() {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    page.run(
        "window.visited = []; addEventListener('focusin', (event) => visited.push(event.target.id),"
            + " true)");
    new Actions(page.driver).sendKeys(Keys.TAB.toString().repeat(40)).perform();
    assertThat(page.run("return visited").toString())
        .contains("load", "set-mode", "path-MONO", "path-RLCV", "code-DAC_BLUE", "slider-PGA_RED");
    page.find("slider-PGA_RED").sendKeys(Keys.RIGHT, Keys.RIGHT, Keys.RIGHT);
    assertThat(page.text("hint")).contains("PGA_RED", "The red gain");
    page.untilValue("byte-28", "03");
    page.press(Keys.chord(Keys.CONTROL, "z"));
    page.untilValue("byte-28", "00");
    page.press(Keys.chord(Keys.CONTROL, Keys.SHIFT, "z"));
    page.untilValue("byte-28", "03");
    page.find("path-MONO").sendKeys(Keys.SPACE);
    page.untilValue("byte-01", "07");
    page.find("tab-path").sendKeys(Keys.LEFT);
    assertThat(page.text("comparison")).contains("Pick a profile");
  }

  @Test
  void usersTextStaysText() throws IOException {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    String markup = "<img id=injected src=x onerror=alert(1)>";
    Path profile =
        Files.writeString(
            folder.resolve("<i id=injected>.toml"),
            "chip = 'WM8199'\ndescription = '" + markup + "'\n",
            StandardCharsets.UTF_16);
    pick("load", profile);
    page.untilValue("description", markup);
    pick("compare", profile);
    page.untilText("comparison", "<i id=injected>.toml " + markup);
    pick("load", file("b.toml", "chip = 'WM8199'\n[fields]\n'<b id=injected>' = 1"));
    untilMessage("b.toml:3: The WM8199 has no field '<b id=injected>'");
    assertThat(page.driver.findElements(By.id("injected"))).isEmpty();
  }

  @Test
  void withoutTheTokenOrTheServerThePageSaysSo() {
    open(ChipModel.WM8152, Rig.Pixels.NONE);
    page.open(rig.server.address().replace("token=", "token=0"));
    page.untilText("banner", "Open the address that it printed");
    page.open(rig.server.address());
    rig.stop();
    page.untilText("banner", "has stopped");
    enter("path-PGA_RED", "2");
    assertThat(page.text("messages")).contains("Not sent");
  }
}
