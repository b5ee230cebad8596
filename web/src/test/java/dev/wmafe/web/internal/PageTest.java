package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Device;
import dev.wmafe.bringup.Script;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.rig.Browser;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;

/** The page in a real browser, judged by the simulated chip. */
class PageTest {
  @TempDir static Path downloads;
  private static Browser page;
  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void startTheBrowser() {
    Prerequisites.require(Browser.isAvailable(), Browser.PACKAGES);
    page = page == null ? new Browser(downloads) : page;
  }

  @AfterEach
  void nothingWentWrongAndOnlyTheApiWasAsked() {
    if (rig != null) {
      try (Rig stopped = rig) {
        assertThat(page.errors()).isEmpty();
        assertThat(page.requests())
            .contains("/api/v1/view")
            .allMatch(path -> path.matches("/api/v1/[a-z]+|/[\\w.]+\\.(js|css|svg)"));
        page.driver.get("about:blank");
      }
    }
  }

  @AfterAll
  static void stopTheBrowser() {
    if (page != null) {
      page.close();
    }
  }

  private void open(ChipModel model) {
    rig = new Rig(model, folder);
    page.open(rig.server.address());
    if (model == ChipModel.WM8146) {
      page.untilText("status", "State unknown");
      page.click("banner-reset");
    }
    page.untilText("status", model == ChipModel.WM8146 ? "Shadow only" : "Read back");
  }

  private Path download(String button, String name) throws IOException {
    Path file = downloads.resolve(name);
    Files.deleteIfExists(file);
    page.click(button);
    page.until(name + " arrives", () -> file.toFile().length() > 0);
    return file;
  }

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
    open(model);
    assertThat(page.text("source-28")).isEqualTo(model == ChipModel.WM8146 ? "shadow" : "chip");
    if (twoToOne.endsWith("LEG")) {
      page.click("path-LEGACY");
      page.untilValue("byte-01", "83");
    }
    int usualGain = rig.register(0x28);
    changeAGain(code);
    hitARule(twoToOne);
    page.click("undo");
    page.until(
        "the gain is undone",
        () ->
            rig.register(0x28) == usualGain
                && page.value("byte-28").equals("%02X".formatted(usualGain)));
    calibrate();
    page.screenshot(model.name());
    saveAndLoad(model);
    unplugAndReturn();
    replayTheScript(model);
    assertThat(rig.board.violations()).isEmpty();
  }

  private void changeAGain(int code) {
    page.untilText("figures", "±");
    String transfer = page.picture("transfer");
    double mean = redMean();
    page.type("path-PGA_RED", "2x");
    page.until("the register changes", () -> rig.register(0x28) == code);
    page.untilValue("byte-28", "%02X".formatted(code));
    assertThat(page.find("byte-28").findElement(By.xpath("..")).getDomAttribute("class"))
        .contains("changed");
    page.until(
        "the plots move",
        () -> !page.picture("transfer").equals(transfer) && redMean() < 0.8 * mean);
  }

  private double redMean() {
    return Double.parseDouble(
        ((String) page.run("return document.querySelector('#figures .red').textContent"))
            .split(" ")[0]);
  }

  private void hitARule(String twoToOne) {
    Map<Integer, Integer> before = rig.registers();
    page.click("path-" + twoToOne);
    page.untilText("refusal", "CDS");
    assertThat(page.text("refusal")).contains("Not applied");
    assertThat(page.find("path-" + twoToOne).isSelected()).isFalse();
    assertThat(page.find("refusal").getRect().y - page.find("path-" + twoToOne).getRect().y)
        .isBetween(0, 40);
    assertThat(rig.registers()).isEqualTo(before);
    page.driver.switchTo().activeElement().sendKeys(Keys.ESCAPE);
  }

  private void calibrate() {
    synchronized (rig.shutter) {
      page.click("calibrate");
      page.untilText("calibrate", "Capture 0 of 6");
      assertThat(page.find("progress").isDisplayed()).isTrue();
    }
    page.untilText("outcome", "Calibrated in");
    // Shading and the dark pixels put the mean of a calibrated white line near 84% of the range.
    double highest = rig.board.model() == ChipModel.WM8146 ? 4095 : 65_535;
    page.until("the line is calibrated", () -> Math.abs(redMean() / highest - 0.84) < 0.06);
  }

  private void saveAndLoad(ChipModel model) throws IOException {
    Map<Integer, Integer> calibrated = rig.registers();
    Path saved = download("save", model.name().toLowerCase(Locale.ROOT) + ".toml");
    page.click("reset");
    page.untilValue("byte-28", "%02X".formatted(new SimulatedBoard(model).register(0x28)));
    assertThat(page.text("outcome")).isEmpty();
    page.find("compare-file").sendKeys(saved.toString());
    page.untilText("comparison", "PGA_RED");
    page.find("load-file").sendKeys(saved.toString());
    page.untilText("comparison", "No differences");
    assertThat(rig.registers()).isEqualTo(calibrated);
    page.click("tab-map");
  }

  private void unplugAndReturn() {
    Map<Integer, Integer> before = rig.registers();
    String gain = page.value("path-PGA_RED");
    rig.ftdi.unplug();
    page.untilText("status", "unplugged");
    page.type("path-PGA_RED", "1x");
    page.untilText("refusal", "unplugged");
    assertThat(page.value("path-PGA_RED")).isEqualTo(gain);
    assertThat(page.text("source-28")).isEqualTo("shadow");
    rig.change(SimulatedBoard::powerCycle);
    rig.ftdi.plugIn();
    page.untilText("banner", "written again");
    assertThat(rig.registers()).isEqualTo(before);
    page.type("byte-21", "5a");
    page.untilValue("byte-21", "5A");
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
  void aDragSendsItsLastValueAndNotTheStaleOnesAndUndoesAsOne() {
    open(ChipModel.WM8146);
    synchronized (rig.ftdi) {
      page.run(
          "const slider = document.getElementById('slider-DAC_RED'); slider.focus();for (let value"
              + " = -1; value >= -200; value--) { slider.value = value; slider.dispatchEvent(new"
              + " Event('input')); }");
      assertThat(page.value("path-DAC_RED")).isEqualTo("0.0mV");
    }
    page.untilValue("path-DAC_RED", "-980.4mV");
    assertThat(List.of(rig.register(0x20), rig.register(0x24))).containsExactly(200, 1);
    assertThat(rig.writesTo(0x20)).isEqualTo(2);
    page.click("undo");
    page.untilValue("slider-DAC_RED", "0");
  }

  @Test
  void aFailedChangeIsPutBackAndTheValuesAreInDoubt() throws IOException {
    open(ChipModel.WM8199);
    rig.change(board -> board.inject(BoardFault.senCut()));
    page.find("slider-PGA_BLUE").sendKeys(Keys.END);
    page.untilText("status", "In doubt");
    assertThat(page.text("refusal")).contains("Not confirmed", "SEN");
    assertThat(page.value("slider-PGA_BLUE")).isEqualTo("0");
    assertThat(page.text("source-2A")).isEqualTo("shadow");
    page.screenshot("doubt");
    rig.change(SimulatedBoard::clearFaults);
    page.click("banner-restore");
    page.untilText("status", "Read back");
  }

  @Test
  void aForcedChangeShowsItsErrorBesideTheControlAndReplays() throws IOException {
    open(ChipModel.WM8199);
    page.click("map-MODE4");
    page.untilText("refusal", "Send it anyway");
    page.screenshot("refusal");
    page.driver.switchTo().activeElement().sendKeys(Keys.TAB, Keys.ENTER);
    page.untilText("remarks-CDS", "CDS");
    assertThat(rig.register(0x01)).isEqualTo(0x43);
    page.type("byte-0A", "80");
    page.untilText("refusal", "Send it anyway");
    page.driver.switchTo().activeElement().sendKeys(Keys.TAB, Keys.ENTER);
    page.untilValue("byte-0A", "80");
    page.screenshot("forced");
    page.click("tab-frames");
    assertThat(page.text("frames")).contains("01=43", "MODE4=true", "0A=80");
    page.screenshot("frames");
    replayTheScript(ChipModel.WM8199);
  }

  @Test
  void aCalibrationThatFailsSaysWhy() {
    open(ChipModel.WM8259);
    rig.sensor = Sensor.ccd().withLamp(0);
    page.click("calibrate");
    page.untilText("outcome", "lamp is off");
    assertThat(rig.registers()).isEqualTo(rig.chip.defaults().registers());
  }

  @Test
  void aSpectrumBehindCapacitorsIsCalibratedOnItsPeakAndSavedWithItsCoupling() throws IOException {
    open(ChipModel.WM8199);
    rig.sensor = Sensor.ccd().withSpectrum(pixel -> pixel / 4 == 100 ? 1 : 0.03);
    Path profile =
        Files.writeString(
            folder.resolve("a.toml"), "chip = 'WM8199'\ndescription = 'mine'\ncoupling = 'ac'\n");
    page.find("load-file").sendKeys(profile.toString());
    page.untilText("description", "mine");
    page.click("calibrate");
    page.untilText("outcome", "use the Peak box");
    page.click("peak");
    page.click("calibrate");
    page.untilText("outcome", "Calibrated in");
    assertThat(download("save", "wm8199.toml")).content().contains("coupling = \"ac\"");
  }

  @Test
  void anothersLeaseIsNamedAndPausesTheLineAndRefusesChanges() throws IOException {
    open(ChipModel.WM8199);
    page.untilText("figures", "±");
    Client station = new Client(rig.server);
    String lease = station.lease("station 4");
    station.under(lease).ok("PATCH fields", "{'PGA_RED': 9}");
    page.untilText("holder", "In use by station 4");
    page.untilValue("byte-28", "09");
    page.type("byte-28", "10");
    page.untilText("refusal", "leased to 'station 4'");
    assertThat(page.text("refusal")).contains("Not applied").doesNotContain("anyway");
    assertThat(page.find("no-line").isDisplayed()).isFalse();
    page.screenshot("leased");
    long previews = page.requests().stream().filter("/api/v1/previews"::equals).count();
    station.ok("DELETE leases/" + lease, "");
    page.until("the lease is gone", () -> !page.find("holder").isDisplayed());
    page.until(
        "the line goes on",
        () -> page.requests().stream().filter("/api/v1/previews"::equals).count() > previews);
    assertThat(rig.register(0x28)).isEqualTo(9);
  }

  @Test
  void aByteIsNotSentIfItIsNoneOrTheStateIsUnknownAndClocksAreKept() {
    rig = new Rig(ChipModel.WM8146, folder);
    page.open(rig.server.address());
    page.untilText("status", "State unknown");
    page.type("byte-20", "5A");
    page.untilText("refusal", "is not known");
    page.type("byte-20", "100");
    page.untilText("refusal", "'100' is not a byte");
    page.type("mclk", "12000kHz");
    page.untilValue("mclk", "12MHz");
    page.type("pixel-rate", "500000Hz");
    page.untilValue("pixel-rate", "500kHz");
    assertThat(page.value("mclk")).isEqualTo("12MHz");
    assertThat(rig.writesTo(0x20)).isZero();
  }

  @Test
  void twoTabsStayInStep() {
    open(ChipModel.WM8192);
    String first = page.driver.getWindowHandle();
    page.driver.switchTo().newWindow(WindowType.WINDOW);
    page.open(rig.server.address());
    page.click("path-INVOP");
    page.untilValue("byte-02", "24");
    page.driver.close();
    page.driver.switchTo().window(first);
    page.untilValue("byte-02", "24");
    assertThat(page.find("path-INVOP").isSelected()).isTrue();
  }

  @Test
  void theKeyboardIsEnoughAndEverythingFits() {
    open(ChipModel.WM8199);
    Set<String> visited = new HashSet<>();
    for (int presses = 0; presses < 45 && !visited.contains("slider-PGA_RED"); presses++) {
      page.driver.switchTo().activeElement().sendKeys(Keys.TAB);
      visited.add(page.driver.switchTo().activeElement().getDomAttribute("id"));
    }
    assertThat(visited)
        .contains("load", "path-MONO", "path-RLCV", "path-DAC_BLUE", "slider-PGA_RED");
    assertThat(page.text("hint")).contains("PGA_RED", "The red gain");
    page.driver.switchTo().activeElement().sendKeys(Keys.RIGHT, Keys.RIGHT, Keys.RIGHT);
    page.untilValue("byte-28", "03");
    page.driver.switchTo().activeElement().sendKeys(Keys.chord(Keys.CONTROL, "z"));
    page.untilValue("byte-28", "00");
    page.find("path-MONO").sendKeys(Keys.SPACE);
    page.untilValue("byte-01", "07");
    page.find("tab-map").sendKeys(Keys.LEFT);
    assertThat(page.text("comparison")).contains("Pick a profile");
    assertThat(
            page.run(
                "return [document.documentElement.scrollWidth,"
                    + " document.documentElement.scrollHeight]"))
        .isEqualTo(List.of(1280L, 720L));
  }

  @Test
  void aProfilesTextStaysText() throws IOException {
    open(ChipModel.WM8199);
    String markup = "<img id=injected src=x onerror=alert(1)>";
    Path profile =
        Files.writeString(
            folder.resolve("a.toml"),
            "chip = 'WM8199'\ndescription = '" + markup + "'\n",
            StandardCharsets.UTF_16);
    page.find("load-file").sendKeys(profile.toString());
    page.untilText("description", markup);
    page.find("compare-file").sendKeys(profile.toString());
    page.untilText("comparison", markup);
    page.find("load-file")
        .sendKeys(
            Files.writeString(
                    folder.resolve("b.toml"), "chip = 'WM8199'\n[fields]\n'<b id=injected>' = 1")
                .toString());
    page.untilText("refusal", "profile:3: The WM8199 has no field '<b id=injected>'");
    assertThat(page.driver.findElements(By.id("injected"))).isEmpty();
  }

  @Test
  void withoutTheTokenOrTheServerThePageSaysSo() {
    open(ChipModel.WM8152);
    page.open(rig.server.address().replace("token=", "token=0"));
    page.untilText("banner", "Open the address that it printed");
    page.open(rig.server.address());
    rig.close();
    rig = null;
    page.untilText("banner", "has stopped");
  }
}
