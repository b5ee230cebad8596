package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.BrowserKind;
import dev.wmafe.simulator.ChipModel;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

/** The page sends what its user meant, all of it, and nothing else. */
class PageIntentTest extends OnThePage {
  /** By the datasheet, gain is 208 / (283 - code), and offset 260 mV x (code - 127.5) / 127.5. */
  @Test
  void aBareNumberIsInTheBoxsUnitAndCodesHaveTheirOwnBox() {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    enter("path-PGA_RED", "2");
    enter("path-PGA_GREEN", "12.04 dB");
    enter("code-PGA_BLUE", "2");
    enter("path-DAC_RED", "1");
    enter("path-DAC_GREEN", "\u22120.26V");
    enter("code-DAC_BLUE", "0x10");
    Map<Integer, Integer> expected =
        Map.of(0x28, 179, 0x29, 231, 0x2A, 2, 0x20, 128, 0x21, 0, 0x22, 16);
    assertThat(rig.registers()).containsAllEntriesOf(expected);
    for (String text : List.of("0x10", "2,5", "2mV", " ")) {
      enter("path-PGA_RED", text);
      assertThat(page.text("messages"))
          .contains("'" + text.strip() + "' is not a number in x or dB");
    }
    enter("code-PGA_RED", "2.5");
    assertThat(page.text("messages")).contains("'2.5' is not a code");
    page.click("tab-map");
    enter("byte-28", "100");
    assertThat(page.text("messages")).contains("'100' is not a byte");
    assertThat(rig.registers()).containsAllEntriesOf(expected);
    enter("map-PGA_RGB", "1");
    assertThat(rig.registers()).containsAllEntriesOf(Map.of(0x28, 75, 0x29, 75, 0x2A, 75));
  }

  @ParameterizedTest
  @EnumSource
  void halfTypedTextIsNotSentFromAnotherTabNorAddedToTheLastValue(BrowserKind kind) {
    use(kind);
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    page.click("tab-map");
    page.overwrite("byte-28", "1");
    String first = page.driver.getWindowHandle();
    page.driver.switchTo().newWindow(WindowType.TAB).close();
    page.driver.switchTo().window(first);
    // A headless browser may keep the focus. This is what one with a window sends.
    page.run("document.activeElement.dispatchEvent(new FocusEvent('blur'))");
    letTheViewArrive();
    assertThat(page.value("byte-28")).isEqualTo("1");
    page.click("tab-map");
    untilMessage("left half typed");
    assertThat(rig.writesTo(0x28)).isZero();

    enter("byte-28", "1");
    new Actions(page.driver).sendKeys("2", Keys.ENTER).perform();
    settle();
    assertThat(rig.register(0x28)).isEqualTo(2);
    new Actions(page.driver).sendKeys("3", Keys.TAB).perform();
    settle();
    assertThat(rig.register(0x28)).isEqualTo(3);
  }

  @Test
  void ctrlZInATextBoxLeavesTheChipAlone() {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    enter("path-PGA_RED", "2");
    for (String box : List.of("path-PGA_RED", "white", "description")) {
      page.find(box).sendKeys(Keys.chord(Keys.CONTROL, "z"));
    }
    press("read");
    assertThat(requestsFor("undo")).isZero();
    assertThat(rig.register(0x28)).isEqualTo(179);
  }

  @Test
  void noMessageMovesOrCoversAControl() {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    String places =
        """
        document.getElementById('map').scrollTop = 0;
        return [...document.querySelectorAll('header, .mode, main')].flatMap((part) => [...part.querySelectorAll('button, input, select')])
            .filter((node) => node.checkVisibility()).map((node) => {
              const {x, y, width, height} = node.getBoundingClientRect();
              const inSight = y + height <= document.getElementById('bench').getBoundingClientRect().bottom;
              const covered = inSight && document.elementFromPoint(x + width / 2, y + height / 2).closest('.message, .banner');
              return [node.id, x, y, Boolean(covered)].join();
            });
        """;
    List<String> tabs = List.of("tab-path", "tab-map");
    Supplier<List<Object>> look =
        () ->
            tabs.stream()
                .map(
                    tab -> {
                      page.click(tab);
                      return page.run(places);
                    })
                .toList();
    List<Object> before = look.get();
    press("map-FME");
    press("map-MONO");
    press("map-MODE4");
    sendAnyway();
    enter("mclk", "99");
    enter("byte-28", "nonsense");
    rig.ftdi.unplug();
    page.untilText("status", "unplugged");
    assertThat(page.text("messages")).contains("FME", "CDS", "99MHz", "nonsense");
    assertThat(look.get()).isEqualTo(before);
  }

  @Test
  void aRefusalOutlastsTheSuccessOfAnotherControlAndStopsWhatCountedOnIt() throws IOException {
    open(ChipModel.WM8199, Rig.Pixels.LINES);
    page.overwrite("path-PGA_RED", "99" + Keys.TAB);
    enter("path-PGA_GREEN", "2");
    letTheViewArrive();
    assertThat(page.text("messages")).contains("Not applied: PGA_RED = 99x", "out of range");
    assertThat(page.has("path-PGA_RED", "refused")).isTrue();
    page.screenshot("refusal");
    enter("path-PGA_RED", "2");
    assertThat(page.text("messages")).isEmpty();

    page.overwrite("white", "70000");
    press("calibrate");
    assertThat(page.text("messages")).contains("1 to 65534", "Not sent: Calibrate");
    assertThat(new Client(rig.server).get("jobs").at("jobs")).isEqualTo("[]");
  }

  @Test
  void withRgbTogetherTheValueShownGoesToAllThree() {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    enter("path-PGA_RED", "2");
    enter("code-DAC_GREEN", "9");
    page.click("together-gain");
    page.click("together-offset");
    page.find("path-PGA_RED").sendKeys(Keys.ENTER);
    enter("code-DAC_GREEN", "9");
    assertThat(rig.registers())
        .containsAllEntriesOf(Map.of(0x29, 179, 0x2A, 179, 0x20, 9, 0x22, 9));
  }

  @Test
  void aSlowLinkLosesNoArrowKeyAndNoClock() throws IOException {
    openThroughALink();
    Client other = new Client(rig.server);
    link.holds = "PATCH";
    page.find("slider-PGA_RED").sendKeys(Keys.RIGHT, Keys.RIGHT, Keys.RIGHT);
    other.ok("PATCH fields", "{'PGA_BLUE': 1}");
    page.untilValue("code-PGA_BLUE", "1");
    page.press(Keys.RIGHT, Keys.RIGHT);
    page.find("path-VDEL").sendKeys(Keys.DOWN, Keys.DOWN);
    other.ok("PATCH fields", "{'PGA_BLUE': 2}");
    page.untilValue("code-PGA_BLUE", "2");
    page.press(Keys.DOWN);
    page.type("mclk", "24");
    page.type("pixel-rate", "4000 kHz");
    link.holds = null;
    settle();
    assertThat(List.of(rig.register(0x28), rig.register(0x08) >> 1)).containsExactly(5, 3);
    assertThat(List.of(page.value("mclk"), page.value("pixel-rate"))).containsExactly("24", "4");
    assertThat(other.get("setup").at("mclk_hz")).isEqualTo("24000000");
  }

  @Test
  void aDragSendsItsLastValueAndNotTheStaleOnesAndUndoesAsOne() {
    open(ChipModel.WM8146, Rig.Pixels.NONE);
    synchronized (rig.ftdi) {
      page.run(
          """
          const slider = document.getElementById('slider-DAC_RED');
          slider.focus();
          for (let value = -1; value >= -200; value--) {
            slider.value = value;
            slider.dispatchEvent(new Event('input'));
          }
          """);
      assertThat(page.value("path-DAC_RED")).isEqualTo("0.0");
    }
    page.untilValue("path-DAC_RED", "-980.4");
    assertThat(page.value("code-DAC_RED")).isEqualTo("-200");
    assertThat(List.of(rig.register(0x20), rig.register(0x24))).containsExactly(200, 1);
    assertThat(rig.writesTo(0x20)).isEqualTo(2);
    press("undo");
    assertThat(page.value("slider-DAC_RED")).isEqualTo("0");
    press("redo");
    assertThat(rig.register(0x20)).isEqualTo(200);
  }

  @Test
  void clocksAndTargetsOutliveAReloadAndARestart() {
    open(ChipModel.WM8199, Rig.Pixels.NONE);
    Map<String, String> typed =
        Map.of(
            "mclk",
            "12.288",
            "pixel-rate",
            "2.048",
            "black",
            "1500",
            "white",
            "50000",
            "dark-pixels",
            "4-27");
    typed.forEach(this::enter);
    choose("coupling", "ac");
    press("peak");
    for (boolean restart : List.of(false, true)) {
      if (restart) {
        rig.restart();
      }
      page.open(rig.server.address());
      typed.forEach((id, text) -> assertThat(page.value(id)).isEqualTo(text));
      assertThat(page.value("coupling")).isEqualTo("ac");
      assertThat(page.find("peak").isSelected()).isTrue();
    }
  }

  @Test
  void aLampThatIsPutOutStaysOut() {
    open(ChipModel.WM8199, Rig.Pixels.STREAM);
    page.untilText("figures", "±");
    new Client(rig.server).ok("PATCH pins", "{'D6': 0}");
    untilMessage("The lamp was switched from elsewhere");
    assertThat(rig.driven(6)).contains(false);
    page.click("calibrate");
    untilMessage("Calibrated in");
    assertThat(rig.driven(6)).contains(false);
    choose("light", "white");
    page.until("it is lit again", () -> rig.driven(6).orElseThrow());
  }
}
