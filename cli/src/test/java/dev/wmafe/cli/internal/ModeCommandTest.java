package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wmafe.Clocks;
import dev.wmafe.Frequency;
import dev.wmafe.bringup.Profile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The clocks that 'afe mode' suggests, and the profiles that it saves. */
class ModeCommandTest {
  private static final String CIS = "mode --sensor cis --colour mono --pixel-rate 4MHz";

  @RegisterExtension final Shell shell = new Shell();

  /**
   * Each suggestion is mode:lowest-highest, in MHz. WM8196 and WM8214 differ only in their limit.
   */
  @ParameterizedTest
  @CsvSource({
    "wm8146, cis, mono, 4MHz, 4:8-8 3:12-12",
    "wm8146, ccd, pixel, 1MHz, 1:6-6 5:8-12",
    "wm8152, cis, line, 4MHz, 3:8-8 2:12-12 1:24-24",
    "wm8152, ccd, line, 8MHz, 2:24-24",
    "wm8192, ccd, mono, 1.5MHz, 3:4.5-4.5 2:9-9 6:12-12",
    "wm8196, ccd, pixel, 4MHz, 1:24-24",
    "wm8199, ccd, pixel, 3MHz, 1:18-18 5:24-36",
    "wm8199, ccd, pixel, 6.67MHz, 1:40-40",
    "wm8199, cis, mono, 20MHz, 4:40-40",
    "wm8213, ccd, pixel, 4MHz, 13:12-24",
    "wm8213, ccd, red_green, 7MHz, 12:14-21",
    "wm8213, ccd, mono, 24MHz, 11:24-24",
    "wm8213, ccd, pixel --legacy, 4MHz, 1:24-24",
    "wm8213, cis, mono --vsmp-detect rising, 8MHz, 4:16-16 3:24-24",
    "wm8214, ccd, pixel, 10MHz, 13:30-40",
    "wm8259, cis, mono, 3MHz, 3:6-6 2:9-9 1:18-18",
    "wm8259, ccd, mono, 1MHz, 2:3-3 1:6-6 4:8-18"
  })
  void everySuggestionIsAClockThatTheModeTakes(
      String chip, String sensor, String colour, String rate, String expected) {
    shell.environment.remove("AFE_PORT");
    String line =
        "mode --json --chip %s --sensor %s --colour %s --pixel-rate %s"
            .formatted(chip, sensor, colour, rate);
    List<String> found = new ArrayList<>();
    for (JsonElement each : shell.afe(line).json().getAsJsonArray("suggestions")) {
      JsonObject range = each.getAsJsonObject();
      List<String> ends = new ArrayList<>();
      for (String end : List.of("mclk_hz", "max_mclk_hz")) {
        Frequency mclk = new Frequency(range.get(end).getAsDouble());
        ends.add(mclk.toString().replace("MHz", ""));
        assertThat(shell.afe(line + " --dry-run --save ~/a.toml --mclk " + mclk).json().get("mode"))
            .isEqualTo(range.get("mode"));
        shell.afe("lint ~/a.toml --chip " + chip).expect(0);
      }
      found.add(range.get("mode") + ":" + String.join("-", ends));
    }
    assertThat(String.join(" ", found)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "wm8199, ccd, mono, 20MHz, limit of 13.33MHz",
    "wm8199, ccd, pixel, 7MHz, mode 1 with MCLK 40MHz and pixel rate 6.667MHz",
    "wm8213, ccd, pixel --legacy, 8MHz, limit of 4MHz",
    "wm8259, cis, mono, 3.1MHz, limit of 3MHz",
    "wm8259, cis, mono, 900kHz, minimum of 1MHz",
    "wm8152, cis, pixel, 1MHz, has one channel",
    "wm8146, cis, line --auto-cycle, 1MHz, cannot auto-cycle"
  })
  void whereNoClockFitsItSaysWhy(
      String chip, String sensor, String colour, String rate, String why) {
    String line = "mode --chip %s --sensor %s --colour %s --pixel-rate %s";
    assertThat(shell.afe(line.formatted(chip, sensor, colour, rate)).expect(2).err()).contains(why);
  }

  @Test
  void aSuggestionIsNeverSentOrSaved() {
    Shell.Result result =
        shell.afe("mode --sensor ccd --colour pixel --pixel-rate 4MHz --force -v").expect(0);
    assertThat(result.writes()).isEmpty();
    assertThat(result.out())
        .contains("5     8:1 to 10:1  32MHz to 40MHz, in steps of 8MHz", "Nothing was sent");
    assertThat(shell.afe(CIS + " --save ~/a.toml").expect(2).err()).contains("--mclk 8MHz");
    assertThat(shell.folder.resolve("a.toml")).doesNotExist();
  }

  @Test
  void aSuggestionHasEveryDigit() {
    assertThat(shell.afe("mode --sensor ccd --colour pixel --pixel-rate 3.579545MHz").out())
        .contains("--mclk 21.47727MHz");
  }

  @Test
  void theSavedProfileIsTheWholeChipWithItsClocks() {
    shell.afe("set PGA_RED=100").expect(0);
    shell.afe(CIS + " --mclk 12MHz --save ~/a.toml").expect(0);
    shell.afe("expect PGA_RED=100 MONO=1 CDS=0").expect(0);
    shell.afe("diff ~/a.toml").expect(0);
    assertThat(Profile.read(shell.folder.resolve("a.toml")).clocks())
        .isEqualTo(Clocks.of(Frequency.ofMegahertz(12), Frequency.ofMegahertz(4)));
    assertThat(shell.afe(CIS + " --mclk 12MHz --dry-run --save ~/a.toml").expect(0).err())
        .contains("had PGA_RED=");
  }

  @Test
  void aFileThatCannotBeSavedStopsTheChange() {
    assertThat(shell.afe(CIS + " --mclk 12MHz --save ~/no/a.toml -v").expect(2).writes()).isEmpty();
  }

  @Test
  void aProfileCanGoToStandardOutput() {
    String toml = shell.afe(CIS + " --mclk 12MHz --dry-run --save -").expect(0).out();
    assertThat(Profile.parse("out", toml).clocks().mclk()).contains(Frequency.ofMegahertz(12));
  }

  @ParameterizedTest
  @CsvSource({"--dry-run", "--no-verify"})
  void laterLinesOfAScriptReadTheFileAndAreCheckedAgainstIt(String how) throws IOException {
    String start = CIS + " --mclk 12MHz --save a.toml " + how + "\nreset\napply a.toml\n";
    shell.file("bad.afe", start + "set MONO=0");
    assertThat(shell.afe("run ~/bad.afe -v").expect(2).writes()).isEmpty();
    assertThat(shell.folder.resolve("a.toml")).doesNotExist();
    shell.file("good.afe", start + "expect MONO=1 CDS=0");
    shell.afe("run ~/good.afe").expect(0);
  }

  @Test
  void aScriptThatForgetsTheClockIsRefusedBeforeItWrites() {
    shell.input = "write 20=11\n" + CIS;
    Shell.Result refused = shell.afe("run - -v").expect(2);
    assertThat(refused.err()).contains("stdin:2", "would set no mode", "--mclk 8MHz");
    assertThat(refused.writes()).isEmpty();
  }
}
