package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wmafe.bringup.Profile;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input limits, coupling and line spectra, as the commands report them. */
class SensorLevelsTest {
  private static final String HIGH_CCD = " --black 8.5V --white 7.5V --reference 8.5V";

  @RegisterExtension final Shell shell = new Shell();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve --save ~/a.toml" + HIGH_CCD + "|2|maximum of -300.0mV to 5.3V at AVDD = 5V",
        "solve" + HIGH_CCD + "|2|capacitor (--coupling ac)",
        "solve --black 8.5V --white 7.5V|2|give --reference",
        "solve --black 2V --white 1V,1V,-0.4V --reference 2V|2|absolute maximum",
        "solve --save ~/a.toml --black 5.1V --white 4V --reference 5.1V|1|only from 0V to 5V",
        "solve --black 4.9V --white 4V --reference 4.9V|0|lowest AVDD, 4.75V",
        "solve --black -30mV --white -1V|0|not checked",
        "predict --chip wm8259 --input 5V|2|absolute maximum",
        "predict --chip wm8259 --input 3V --reference 5V|2|to 3.6V at AVDD = 3.3V",
        "predict --chip wm8259 --input 3.4V --reference 3V|1|only from 0V to 3.3V",
        "predict --input -0.1V --profile ../profiles/wm8199-cis.toml|1|only from 0V to 5V",
        "predict --chip wm8259 --input -1V --coupling ac|2|would float",
        "predict --input 2.4V --coupling ac|1|Move the clamp: 2.47V would fit",
        "solve --coupling ac" + HIGH_CCD + "|0|Clamped at 2.81V, the pin sees 1.81V to 3.11V",
        "solve --coupling ac" + HIGH_CCD + "|0|Hold RLC/ACYC (pin 6) high",
        "solve --coupling rf" + HIGH_CCD + "|2|--coupling",
        "calibrate --port mock:?lamp=lines|1|use --peak",
        "calibrate --chip wm8259 --port mock: --coupling ac|2|would float"
      })
  void textAndJsonSayTheSame(String line, int status, String words) {
    for (String form : new String[] {"", " --json"}) {
      Shell.Result result = shell.afe(line + form).expect(status);
      assertThat(result.out() + result.err()).contains(words).doesNotContain("more light");
    }
    assertThat(shell.folder.resolve("a.toml")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"1V --reference 2V, true", "5.1V --reference 4V, false", "-1V, null"})
  void inRangeIsClaimedOnlyOfLevelsThatAreKnown(String levels, String inRange) {
    JsonObject json =
        JsonParser.parseString(shell.afe("predict --json --input " + levels).out())
            .getAsJsonObject();
    assertThat(json.getAsJsonObject("pin").get("in_range")).hasToString(inRange);
  }

  @ParameterizedTest
  @EnumSource
  void whatSolvePrintsIsWhatAChipBehindACapacitorGives(ChipModel model) {
    JsonObject json =
        shell.afe("solve --json --coupling ac --save ~/a.toml --chip " + model + HIGH_CCD).json();
    SimulatedBoard board = new SimulatedBoard(model);
    Profile.read(shell.folder.resolve("a.toml")).state().registers().forEach(board::load);
    board.signalPath().setAcCoupled(true);
    board.signalPath().setRlcPin(json.toString().contains("(pin 6)"));
    JsonObject red = json.getAsJsonObject("colours").getAsJsonObject("red");
    for (String level : new String[] {"black", "white"}) {
      InputLine line = new InputLine(2);
      line.set(0, 0, 8.5, level.equals("black") ? 8.5 : 7.5);
      line.set(0, 1, 8.5, 8.8); // the reset spike
      assertThat(board.signalPath().convert(line)[0])
          .isCloseTo(red.get(level).getAsInt(), within(1));
    }
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void theProfileSuppliesTheCouplingAndTheFlagWins() throws IOException {
    Path file = shell.file("a.toml", "chip = 'WM8199'\nCoupling = 'AC' # C7\n[fields]\nDEL = 1\n");
    shell.afe("solve --profile ~/a.toml --save ~/b.toml" + HIGH_CCD).expect(0);
    assertThat(shell.folder.resolve("b.toml")).content().contains("coupling = \"ac\"");
    shell.afe("solve --profile ~/a.toml --coupling dc" + HIGH_CCD).expect(2);
    shell.afe("reset").expect(0);
    for (String line :
        new String[] {"save", "calibrate --save", "solve --black 0V --white -1V --save"}) {
      shell.afe(line + " ~/a.toml").expect(0);
      assertThat(file).content().contains("Coupling = 'AC' # C7");
    }
    shell.afe("diff ~/a.toml ~/a.toml").expect(0);
    assertThat(shell.afe("solve --black 0V --white -1V --coupling dc --save ~/a.toml").err())
        .contains("had coupling=ac");
    assertThat(file).content().contains("Coupling = \"dc\" # C7");
  }

  @Test
  void aProfileWithNoCouplingGetsOneOnlyIfItIsGiven() throws IOException {
    Path file = shell.file("a.toml", "chip = 'WM8199'\n[fields]\nDEL = 1 # mine\n");
    shell.afe("solve --profile ~/a.toml --black 0V --white -1V --save ~/a.toml").expect(0);
    assertThat(file).content().doesNotContain("coupling");
    shell.afe("solve --profile ~/a.toml --coupling ac --save ~/a.toml" + HIGH_CCD).expect(0);
    assertThat(file).content().contains("coupling = \"ac\"", "DEL = 1 # mine").doesNotContain("#|");
  }

  @Test
  void anExternalClampIsLeftToTheBoardWithItsLimits() throws IOException {
    shell.file("a.toml", "chip = 'WM8199'\n[fields]\nVRLCEXT = true\nCDS = false\n");
    assertThat(shell.afe("solve --profile ~/a.toml --coupling ac" + HIGH_CCD).expect(0).out())
        .contains("not checked", "from 1V to 4.7V");
    assertThat(shell.afe("predict --profile ~/a.toml --input 4V --reference 6V").expect(2).err())
        .contains("absolute maximum");
  }

  @Test
  void lintFindsAnInputThatWouldFloat() throws IOException {
    shell.file("a.toml", "chip = 'WM8199'\ncoupling = 'ac'\n[registers]\n0x06 = 3\n");
    assertThat(shell.afe("lint ~/a.toml").out()).contains("a.toml:2", "would float");
    shell.file("a.toml", "chip = 'WM8199'\n[fields]\ncoupling = 'ac'\n");
    assertThat(shell.afe("lint ~/a.toml").expect(2).err()).contains("Move it up");
  }

  @Test
  void clippedPeaksAreReportedUntilWhiteIsThePeak() {
    String calibrate = "calibrate --port mock:?lamp=lines&coupling=ac --coupling ac";
    Shell.Result broad = shell.afe(calibrate + " --white 6000").expect(0);
    assertThat(broad.out()).containsPattern("Calibrated .*, but the white line clips in");
    assertThat(broad.err()).contains("use --peak");
    assertThat(shell.afe(calibrate + " --white 6000 --json").json().get("warning").getAsString())
        .contains("use --peak");
    assertThat(shell.afe(calibrate + " --peak --json").json().get("clipped_pixels").getAsInt())
        .isZero();
  }

  /** The mock's CCD swings about a volt, so from a clamp of 0.6 V it would go below ground. */
  @ParameterizedTest
  @ValueSource(strings = {"wm8259", "wm8199", "wm8152"})
  void aWhiteThatTheInputRangeCutsOffIsNotCalibrated(String chip) {
    shell.input = "apply ../profiles/" + chip + "-ccd.toml\nset RLCV=0.6V\ncalibrate\n";
    Shell.Result result = shell.afe("run - --port mock:?coupling=ac --chip " + chip).expect(1);
    assertThat(result.out() + result.err()).contains("Raise RLCV").doesNotContain("Calibrated");
  }

  @Test
  void aScriptKeepsTheCouplingOfItsProfile() throws IOException {
    shell.file(
        "a.afe", "apply in.toml\ncalibrate --save one.toml\nsave two.toml\nexpect RLCV=15\n");
    shell.file(
        "in.toml", "chip = \"WM8259\"\ncoupling = \"ac\"\n[fields]\nCDS = false\nRLCINT = true\n");
    shell.afe("run ~/a.afe --chip wm8259 --port mock:?coupling=ac&sensor=ccd").expect(0);
    for (String saved : List.of("one.toml", "two.toml")) {
      assertThat(shell.folder.resolve(saved)).content().contains("coupling = \"ac\"");
    }
  }

  @Test
  void aCoarseGainsMissIsRemarkedOn() {
    assertThat(shell.afe("solve --chip wm8146 --black 0V --white -2.65V").expect(0).out())
        .contains("well off its target");
    assertThat(shell.afe("solve --black 0V --white -1V").expect(0).out())
        .doesNotContain("well off");
  }
}
