package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.shared.text.Term;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What commands say of the chip, where it is easiest to say something untrue. */
class TrueReportsTest {
  private static final String APPLY = "apply ../profiles/wm8199-ccd.toml";

  @RegisterExtension final Shell shell = new Shell();

  private void cutThePower() {
    try (MockTransport mock = MockTransport.open("mock:bench")) {
      mock.prepare(Wm8199.CHIP.timing());
      mock.board().powerCycle();
      mock.exchange(List.of());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"07=00", "0D=55", "05=00", "20=11 07=00"})
  void aWriteThatNoReadConfirmsIsNotVerified(String writes) {
    JsonObject json = shell.afe("write --force --json " + writes).json();
    assertThat(json.get("verified").getAsBoolean()).isFalse();
    assertThat(json.getAsJsonArray("unverified")).hasSize(1);
    assertThat(shell.afe("write --force " + writes).out()).contains("; not verified");
  }

  @Test
  void aCalibrationThatFailsAfterAPowerCutKeepsTheRestorePoint() {
    shell.afe(APPLY).expect(0);
    cutThePower();
    shell.afe("calibrate --port mock:bench?lamp=off").expect(1);
    shell.afe("check").expect(1);
    shell.afe("restore").expect(0);
    shell.afe("diff ../profiles/wm8199-ccd.toml").expect(0);
  }

  @Test
  void aChangeAfterAPowerCutNamesTheStateThatItReplaces() {
    shell.afe("set PGA_RED=179").expect(0);
    cutThePower();
    assertThat(shell.afe("set DEL=1").expect(0).err()).contains("power loss", "28=B3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sleep 1ms; set INVOP=1; set MODE4=1",
        "gpio D6=1; write 02=24; sleep 1ms; set MODE4=1",
        "doctor; set INVOP=1; write 01=43",
        "calibrate; set MODE4=1",
        "sleep 1ms; save ~/a.toml; apply ~/a.toml; set MODE4=1",
        "calibrate --save ~/a.toml; apply ~/a.toml; set MODE4=1",
        "set INVOP=1; solve --black -30mV --white -1V --save ~/a.toml; apply ~/a.toml; set MODE4=1",
        "set INVOP=1; set CDS=0; save ~/a.toml; predict --profile ~/a.toml --input 1V --reference"
            + " 1V"
      })
  void aScriptIsRefusedBeforeItsFirstWrite(String lines) {
    shell.input = lines.replace("; ", "\n").replace("~", shell.folder.toString());
    assertThat(shell.afe("run -").expect(2).err())
        .contains("stdin:" + lines.split(";").length + ":");
    shell.afe("expect INVOP=0 PGA_RED=0").expect(0);
  }

  @Test
  void aBlindScriptIsRefusedBeforeItsFirstWriteToo() {
    shell.environment.put("AFE_PORT", "mock:bench?sdo=none");
    for (String lines :
        List.of("write 20=11\nwrite 01=43", "write 20=11\nrestore", "reset\nread 0D --force")) {
      shell.input = lines;
      Shell.Result result = shell.afe("run - -v").expect(2);
      assertThat(result.writes()).isEmpty();
    }
  }

  @Test
  void calibrateSavesIntoAProfileAndKeepsWhatTheUserWrote() throws IOException {
    String text = Files.readString(Path.of("../profiles/wm8199-ccd.toml"));
    Path file = shell.file("board.toml", text + "# Lamp on D6\n");
    shell.afe("apply ~/board.toml").expect(0);
    shell.afe("calibrate --save ~/board.toml").expect(0);
    assertThat(Files.readAllLines(file))
        .contains("# Lamp on D6")
        .containsAll(
            text.lines()
                .filter(line -> line.matches("(#|mclk|pixel_rate|description).*"))
                .toList());
    shell.afe("diff ~/board.toml").expect(0);
  }

  @Test
  void aCalibrationThatCannotBeSavedSaysThatItStays() {
    Prerequisites.require(Files.exists(Path.of("/dev/full")), "Linux");
    assertThat(shell.afe("calibrate --save /dev/full").expect(3).err())
        .contains("Cannot write /dev/full", "is calibrated and stays so");
    shell.afe("expect PGA_RED=0").expect(1);
    shell.afe("check").expect(0);
  }

  @Test
  void solveSaysWhatElseItReplacesInAnotherProfile() throws IOException {
    Path file =
        shell.file(
            "mine.toml",
            "chip = 'WM8199'\n"
                + "description = 'mine'\n"
                + "[clock]\n"
                + "mclk = '12MHz'\n"
                + "[fields]\n"
                + "MUXOP = 'nibbles'\n");
    String line =
        "solve --profile ../profiles/wm8199-ccd.toml --black -30mV --white -1V --save ~/mine.toml";
    assertThat(shell.afe(line).expect(0).err()).contains("had MUXOP=nibbles, mclk=12MHz");
    assertThat(file).content().contains("description = 'mine'");
  }

  @Test
  void libraryAdviceIsGivenAsFlags() {
    assertThat(shell.afe("set MODE4=1").expect(2).err()).contains("use --force.");
    assertThat(shell.afe("doctor --json").expect(0).out()).contains("--dvdd2");
    for (Term term : Term.values()) {
      assertThat(Wording.forCommands(term.toString())).matches("--[a-z].*|'afe .*'");
    }
  }
}
