package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.bringup.Profile;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Nothing on the page looks live unless it is. */
class PageFreshnessTest extends OnThePage {
  private static final String GAIN = "chip = 'WM8199'\n[fields]\nPGA_RED = 9\n";

  @Test
  void aHungServerIsNotGreenAndNothingWaitsToBeSentToIt() throws IOException {
    openThroughALink();
    assertThat(page.has("status", "good")).isTrue();
    link.holds = "";
    page.untilText("status", "No answer");
    assertThat(List.of(page.has("status", "good"), page.has("bench", "stale")))
        .containsExactly(false, true);
    enter("path-PGA_RED", "2");
    assertThat(page.text("messages")).contains("Not sent: PGA_RED");
    new Client(rig.server).ok("PATCH fields", "{'PGA_RED': 9}");
    link.holds = null;
    page.untilText("status", "Read back");
    page.untilValue("code-PGA_RED", "9");
    assertThat(rig.writesTo(0x28)).isEqualTo(1);
  }

  @Test
  void aHungBoardIsNotGreenEither() {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    synchronized (rig.ftdi) {
      page.type("path-PGA_RED", "2");
      page.untilText("status", "Waiting for the board");
      assertThat(page.has("bench", "stale")).isTrue();
    }
    page.untilText("status", "Read back");
    assertThat(page.value("code-PGA_RED")).isEqualTo("179");
  }

  @Test
  void aLostReplyIsNotCalledARefusal() throws IOException {
    openThroughALink();
    link.cutReplyTo("PATCH");
    enter("path-PGA_RED", "2");
    assertThat(page.text("messages")).contains("Not confirmed: PGA_RED", "answer was lost");
    assertThat(rig.register(0x28)).isEqualTo(179);
    assertThat(page.value("code-PGA_RED")).isEqualTo("179");
  }

  @Test
  void aFailedChangeIsPutBackAndNothingIsComparedInDoubt() throws IOException {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    pick("compare", file("plain.toml", "chip = 'WM8199'"));
    page.untilText("comparison", "No differences");
    page.click("tab-path");
    rig.change(board -> board.inject(BoardFault.senCut()));
    page.find("slider-PGA_BLUE").sendKeys(Keys.END);
    untilMessage("Not confirmed");
    assertThat(page.text("messages")).contains("SEN");
    assertThat(page.text("status")).isEqualTo("In doubt");
    assertThat(page.value("slider-PGA_BLUE")).isEqualTo("0");
    page.screenshot("doubt");
    page.click("tab-comparison");
    assertThat(page.text("comparison"))
        .contains("cannot be compared")
        .doesNotContain("No differences");
    rig.change(SimulatedBoard::clearFaults);
    press("banner-rewrite");
    assertThat(page.text("status")).contains("Read back");
  }

  @Test
  void aHungCaptureIsMarkedOldAndIsNotShownUnderAnotherLabel() {
    open(ChipModel.WM8199, Rig.Pixels.LINES);
    page.untilText("figures", "±");
    double lit = redMean();
    synchronized (rig.shutter) {
      page.untilText("age", "old: lit");
      assertThat(page.has("plots", "old")).isTrue();
      choose("light", "dark");
      assertThat(page.text("figures") + page.text("clips")).isEmpty();
      assertThat(page.text("no-line")).contains("Waiting");
    }
    page.untilText("figures", "±");
    // The simulated CCD's white is 1 V, which is 16,000 codes at the lowest gain.
    assertThat(redMean() - lit).isGreaterThan(10_000);
    choose("light", "");
    enter("path-PGA_RED", "2");
    page.untilText("age", "before the last change");
  }

  @Test
  void compareNamesItsFileAndCountsTheClocksAndForgetsTheLastAfterARefusal() throws IOException {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    enter("mclk", "24");
    pick("compare", file("fast.toml", "chip = 'WM8199'\n[clock]\nmclk = '24.001MHz'\n"));
    page.untilText("comparison", "fast.toml");
    assertThat(page.text("comparison"))
        .containsPattern("MCLK\\s+24MHz\\s+24.001MHz")
        .doesNotContain("No differences");
    enter("mclk", "24.001");
    assertThat(page.text("comparison")).contains("No differences");
    pick("compare", file("other.toml", GAIN.replace("WM8199", "WM8152")));
    untilMessage("Failed: Compare with other.toml");
    page.untilText("comparison", "Pick a profile");
  }

  @Test
  void anUnknownStateShowsNoValuesAndIsNotComparedOrWrittenTo() throws IOException {
    rig = new Rig(ChipModel.WM8146, folder, Rig.Pixels.NONE);
    page.open(rig.server.address());
    page.screenshot("unknown");
    assertThat(List.of(page.value("path-PGA_RED"), page.value("path-CHAN"), page.value("byte-28")))
        .containsExactly("", "", "??");
    pick("compare", file("plain.toml", "chip = 'WM8146'"));
    untilMessage("Failed: Compare with plain.toml. What the chip holds is not known");
    page.click("tab-map");
    enter("byte-20", "5A");
    assertThat(page.text("messages")).contains("Not sent");
    assertThat(rig.writesTo(0x20)).isZero();
  }

  /** By the datasheet the wide range ends at 1.875 V. */
  @Test
  void framesGiveAnOffsetWithTheRangeAndSignOfItsOwnBatch() throws IOException {
    open(ChipModel.WM8146, Rig.Pixels.NONE);
    pick(
        "load",
        file("wide.toml", "chip = 'WM8146'\n[fields]\nDACRNG = 'wide'\nDAC_RED = '-1.875V'\n"));
    untilMessage("Loaded wide.toml");
    page.click("tab-frames");
    assertThat(page.text("frames")).containsPattern("20=FF\\s+.*DAC_RED=-1.875V");
  }

  @Test
  void saveHasTheDescriptionAsItWasLastEdited() throws IOException {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    pick("load", file("a.toml", "description = 'as loaded'\n" + GAIN));
    page.untilValue("description", "as loaded");
    String words = "Board \"4\" \\ at 25 °C";
    page.overwrite("description", words);
    assertThat(Profile.read(download("save", "wm8199.toml")).description()).isEqualTo(words);
  }

  @Test
  void readChipSaysWhatItFound() {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    press("read");
    assertThat(page.text("messages"))
        .contains("Read every register. The chip holds the values shown");
    rig.change(board -> board.load(0x28, 9));
    press("read");
    assertThat(page.text("messages"))
        .contains("1 register had changed")
        .doesNotContain("holds the values");
    assertThat(page.value("code-PGA_RED")).isEqualTo("9");
  }

  @Test
  void aRecordingIsCalledOneAndIsNotRepeated() {
    rig = new Rig(ChipModel.WM8199, folder, Rig.Pixels.STREAM);
    rig.scanner.live = false;
    rig.restart();
    page.open(rig.server.address());
    page.untilText("age", "a recording");
    page.click("tab-picture");
    page.until("it has been read thrice", () -> requestsFor("picture") > 2);
    assertThat(page.text("picture-notes")).contains("48 lines", "This is a recording");
  }
}
