package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Sensor;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.openqa.selenium.Keys;

/** The reason that the page gives is the real one, and stands where its cause is. */
class PageReasonsTest extends OnThePage {
  @Test
  void theLampIsBlamedOnlyWhenItIsOff() {
    open(ChipModel.WM8199, Rig.Pixels.LINES);
    enter("dark-pixels", "500-531");
    failsWith("dark pixels are not dark");
    enter("dark-pixels", Keys.DELETE.toString());
    rig.sensor = Sensor.cis().withParallelOutputs();
    failsWith("CDS cancels this sensor's signal");
    rig.sensor = Sensor.ccd().withLamp(0);
    page.click("calibrate");
    untilMessage("lamp is off");
    assertThat(rig.registers()).isEqualTo(rig.chip.defaults().registers());
  }

  private void failsWith(String reason) {
    page.click("calibrate");
    untilMessage(reason);
    assertThat(page.text("messages")).contains("Calibration failed").doesNotContain("lamp");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCaptureCommandsErrorKeepsItsLastLines() throws IOException {
    rig = new Rig(ChipModel.WM8199, folder, Rig.Pixels.STREAM);
    rig.restartWith(
        "--capture-cmd", "(seq 999; echo Traceback; echo no such$((1+1)) device) >&2; exit 1");
    page.open(rig.server.address());
    page.untilText("no-line", "Traceback\nno such2 device");
    page.screenshot("capture-error");
    assertThat(
            page.run(
                "const box = document.getElementById('no-line'); return box.scrollHeight -"
                    + " box.scrollTop - box.clientHeight < 2"))
        .as("the end is in sight")
        .isEqualTo(true);
    page.click("calibrate");
    untilMessage("no such2 device");
  }

  @Test
  void aClockErrorIsMarkedAtItsBoxWithAllItsDigits() throws IOException {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    enter("mclk", "40.004");
    assertThat(page.text("messages")).contains("40.004MHz is above the WM8199's limit of 40MHz");
    assertThat(List.of(page.has("mclk", "error"), page.has("pixel-rate", "error")))
        .containsExactly(true, false);
    enter("mclk", "20");
    enter("pixel-rate", "4");
    assertThat(List.of(page.has("mclk", "error"), page.has("pixel-rate", "error")))
        .containsExactly(true, true);
    press("set-mode");
    assertThat(page.text("messages")).contains("Not applied: Set mode", "5 MCLK periods");
    assertThat(page.has("mclk", "refused")).isTrue();
    page.screenshot("clocks");
    enter("mclk", Keys.DELETE.toString());
    press("set-mode");
    assertThat(page.text("messages")).contains("24 MHz for mode 1");
    assertThat(rig.writesTo(0x01)).isZero();
  }

  @Test
  void warningsThatTheTerminalGetsAreOnThePageToo() {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    rig.warnings.add("dev.wmafe.Device", "The registers hold the defaults of a WM8152.");
    untilMessage("Warning. The registers hold the defaults of a WM8152.");

    // A chip that cannot be read is doubted only for what the port last had.
    enter("path-PGA_RED", "2");
    rig.stop();
    rig = new Rig(ChipModel.WM8146, folder, Rig.Pixels.NONE);
    page.open(rig.server.address());
    press("banner-reset");
    assertThat(page.text("messages")).contains("This port last had a WM8199");
  }

  @Test
  void anUnusedGainSaysWhatLeavesItUnused() {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    assertThat(page.text("unused-gain")).isEmpty();
    press("path-MONO");
    assertThat(page.text("unused-gain")).isEqualTo("With CHAN=red, not in use: green, blue");
    press("path-LINEBYLINE");
    page.find("path-INTM").sendKeys(Keys.DOWN);
    page.untilText("unused-offset", "With INTM=green, not in use: red, blue");
  }

  @Test
  void everyLoadErrorNamesItsFile() throws IOException {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    Map<String, String> reasons =
        Map.of(
            "not toml",
            ":1",
            "chip = 'WM8152'",
            "WM8152",
            "chip = 'WM8199'\n[fields]\nMODE4 = true",
            "CDS",
            "#".repeat((1 << 20) + 1),
            "1 MiB");
    int number = 0;
    for (Map.Entry<String, String> each : reasons.entrySet()) {
      String name = "bench " + number++ + " &x.toml";
      pick("load", file(name, each.getKey()));
      untilMessage("Load " + name);
      assertThat(page.text("messages")).contains(each.getValue());
    }
    assertThat(rig.writesTo(0x01)).isZero();
  }
}
