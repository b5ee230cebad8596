package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands, where the WM8213 differs from the older chips. Figures are its datasheet's. */
class Wm8213CommandsTest {
  @RegisterExtension final Shell shell = new Shell();

  @BeforeEach
  void chooseTheChip() {
    shell.environment.put("AFE_CHIP", "wm8213");
  }

  private int register(String address) {
    return shell.afe("dump --json").json().getAsJsonObject("registers").get(address).getAsInt();
  }

  @Test
  void theGainIsShownSavedAndComparedAsOneField() throws IOException {
    assertThat(shell.afe("describe").out()).contains("PGA_RED[8:1]", "0 0 0 0 0 0 0 PGA_RED[0]");
    JsonObject field = shell.afe("describe PGA_RED --json").json().getAsJsonObject("field");
    assertThat(field.get("default").getAsInt()).isEqualTo(24);
    assertThat(field.getAsJsonArray("parts")).hasSize(2);

    assertThat(shell.afe("set PGA_RED=2x").expect(0).out()).contains("code 93", "28=2E 24=01");
    shell.afe("save ~/p.toml").expect(0);
    assertThat(Files.readString(shell.folder.resolve("p.toml"))).containsOnlyOnce("PGA_RED =");
    shell.afe("reset").expect(0);
    assertThat(shell.afe("diff ~/p.toml").expect(1).out()).containsOnlyOnce("PGA_RED");
    shell.afe("apply ~/p.toml").expect(0);
    shell.afe("expect PGA_RED=93").expect(0);
  }

  @Test
  void opdOutlivesACommandAndNothingIsClaimedMeanwhile() {
    assertThat(shell.afe("set OPD=1").expect(0).out()).contains("not verified: OPD");
    assertThat(shell.afe("set MONO=1 --json").json().get("verified").getAsBoolean()).isFalse();
    assertThat(shell.afe("get MONO").expect(0).out()).contains("true", "From the shadow");
    assertThat(shell.afe("check").expect(2).err()).contains("OPD");
    assertThat(shell.afe("doctor").expect(0).out()).contains("unknown  Anything", "OPD");
    shell.input = "set OPD=0\ncheck\n";
    assertThat(shell.afe("run -").expect(0).out()).contains("; verified", "No differences");
    shell.input = "set OPD=1\ncheck\n";
    assertThat(shell.afe("run - -v").expect(2).writes()).isEmpty();
    assertThat(register("0x01")).isEqualTo(0x07);
  }

  /** Setup Reg 1, from the tables of normal and of legacy modes. */
  @ParameterizedTest
  @CsvSource({
    "ccd, pixel, 8MHz, '', 13, 0x03",
    "ccd, red_green, 12MHz, '', 12, 0x0B",
    "ccd, mono, 24MHz, '', 11, 0x07",
    "ccd, pixel, 4.8MHz, '', 13, 0x03",
    "ccd, pixel, 4MHz, --legacy, 1, 0x83",
    "cis, mono, 4MHz, --legacy, 2, 0x85",
    "ccd, mono, 8MHz, --vsmp-detect rising, 3, 0x87",
    "cis, line, 12MHz, --legacy, 4, 0xC5"
  })
  void modes(String sensor, String colour, String rate, String more, int mode, int setup) {
    String line = "mode --json --mclk 24MHz --sensor %s --colour %s --pixel-rate %s %s";
    assertThat(shell.afe(line.formatted(sensor, colour, rate, more)).json().get("mode").getAsInt())
        .isEqualTo(mode);
    assertThat(register("0x01")).isEqualTo(setup);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set MONO=1 TWOCHAN=1 | together with MONO",
        "set OPFORM=nibbles | LEGACY=true",
        "set LINEBYLINE=1 ACYC=1 | CDS=false",
        "set LEGACY=1 MODE4LEG=1 | CDS is not possible",
        "mode --sensor ccd --colour pixel --mclk 24MHz --pixel-rate 12MHz | needs 3 or a higher"
            + " whole number",
        "mode --sensor cis --colour mono --mclk 25MHz --pixel-rate 25MHz | limit of 24MHz",
        "mode --sensor ccd --colour line --auto-cycle --mclk 6MHz --pixel-rate 1MHz | cannot"
            + " auto-cycle with CDS",
        "mode --sensor ccd --colour red_green --legacy --mclk 6MHz --pixel-rate 1MHz | no"
            + " two-channel mode",
        "predict --input 4V --reference 3V | absolute maximum"
      })
  void whatTheDatasheetForbidsIsRefused(String line, String reason) {
    assertThat(shell.afe(line).expect(2).err()).contains(reason);
  }

  /** INT((0.3 + 0.26 x 0.5 / 127.5) x 1.00474 / VFS x 65535) + 32767. */
  @ParameterizedTest
  @CsvSource({"false, 42677", "true, 49284"})
  void theEquationsFollowLowrefs(boolean low, int code) throws IOException {
    shell.file("p.toml", "chip = \"WM8213\"\n[fields]\nLOWREFS = " + low + "\n");
    JsonObject colours =
        shell
            .afe("predict --json --input 0.3V --profile ~/p.toml")
            .json()
            .getAsJsonObject("colours");
    assertThat(colours.getAsJsonObject("red").get("code").getAsInt()).isEqualTo(code);
  }

  @ParameterizedTest
  @CsvSource({"LOWREFS=1, 3", "TWOCHAN=1, 2", "LEGACY=1, 3", "LINEBYLINE=1 ACYC=1 CDS=0, 3"})
  void calibrates(String settings, int colours) {
    shell.afe("set " + settings).expect(0);
    assertThat(shell.afe("calibrate --json").json().getAsJsonObject("colours").size())
        .isEqualTo(colours);
  }

  @ParameterizedTest
  @CsvSource({"wm8213, wm8199", "wm8213, wm8259", "wm8199, wm8213", "wm8152, wm8214"})
  void theWrongChipIsNamedBeforeAProfileGoesIn(String asked, String fitted) {
    shell.environment.put("AFE_CHIP", asked);
    shell.environment.put("AFE_PORT", "mock:?chip=" + fitted);
    assertThat(shell.afe("doctor --json").expect(3).out()).contains("wrong_chip");
    assertThat(shell.afe("reset").expect(3).err()).containsIgnoringCase(fitted);
    Shell.Result apply = shell.afe("apply -v ../profiles/" + asked + "-ccd.toml").expect(3);
    assertThat(apply.writes()).isEmpty();
    shell.afe("set PGA_RED=100").expect(3);
    shell.input = "reset\napply ../profiles/" + asked + "-ccd.toml\n";
    assertThat(shell.afe("shell -v").writes()).containsExactly("04=00");
  }

  @ParameterizedTest
  @CsvSource({"OPD = true, no pixels", "OPFORM = 1, high byte"})
  void codesThatNeverReachTheBusAreNotCalibratedOrPredictedInSilence(String field, String why)
      throws IOException {
    shell.file("p.toml", "chip = \"WM8213\"\n[fields]\n" + field + "\n");
    assertThat(shell.afe("predict --input 0.1V --profile ~/p.toml").expect(0).err()).contains(why);
    shell.afe("apply ~/p.toml").expect(0);
    assertThat(shell.afe("calibrate").expect(2).err()).contains(why);
  }

  @Test
  void solvingLeavesBlueOutOfTwoChannelsAndKnowsOfTheLowerRange() throws IOException {
    shell.file("p.toml", "chip = \"WM8213\"\n[fields]\nTWOCHAN = true\n");
    for (String line : new String[] {"predict --input 0.1V", "solve --black 0V --white -0.5V"}) {
      assertThat(shell.afe(line + " --profile ~/p.toml").expect(0).out())
          .contains("green")
          .doesNotContainIgnoringCase("blue");
    }
    assertThat(shell.afe("solve --black 0V --white -0.18V").expect(1).out())
        .contains("set LOWREFS=true");
  }

  @ParameterizedTest
  @CsvSource({"wm8196, true", "wm8214, true", "wm8213, false"})
  void describeSaysWhatIsAssumed(String chip, boolean assumed) {
    assertThat(shell.afe("describe --chip " + chip).out().contains("Assumed: ")).isEqualTo(assumed);
    assertThat(
            shell
                .afe("describe --json --chip " + chip)
                .json()
                .getAsJsonArray("assumptions")
                .isEmpty())
        .isNotEqualTo(assumed);
  }
}
