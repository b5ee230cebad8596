package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Firmware, as a list or a capture, against its profile, other firmware and the board. */
class DiffCommandTest {
  private static final String SAME = "No differences";
  private static final String PROFILE =
      "chip = \"WM8199\"\n[fields]\nMONO = true\nPGA_RGB = 0x9B\n";
  private static final int[] FIRMWARE = {0x0400, 0x0107, 0x2B9B};

  @RegisterExtension final Shell shell = new Shell();

  @BeforeEach
  void writeTheProfile() throws IOException {
    shell.file("board.toml", PROFILE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "04=00 01=07 2B=9B             | 0 | No differences",
        "04=00 01=07 28=9B 29=9B 2A=9B | 0 | No differences",
        "20=11 04=00 01=07 2B=9B       | 0 | undoes the 1 write before it",
        "01=07 04=00 2B=9B             | 1 | MONO",
        "04=00 01=07 2B=9B 29=00       | 1 | PGA_GREEN",
        "01=07                         | 1 | does not write 0x28, 0x29, 0x2A: the default is shown",
        "04=00 01=07 2B=9B 0E=01       | 1 | 0x0E differs: stdin writes 0x01"
      })
  void aListAgainstAProfile(String list, int status, String said) {
    shell.input = list;
    String out = shell.afe("diff - ~/board.toml").expect(status).out();
    assertThat(out).contains(said);
    assertThat(out.contains(SAME)).isEqualTo(status == 0);
    shell.afe("diff ~/board.toml -").expect(status);
  }

  @Test
  void whatAListDoesNotWriteIsOnlyAssumed() {
    shell.input = "01=07 2B=9B";
    assertThat(shell.afe("diff - ~/board.toml").expect(0).out())
        .contains("no reset and does not write 0x02, 0x03", "only assumed")
        .doesNotContain(SAME);
    JsonObject json = shell.afe("diff - ~/board.toml --json").json();
    assertThat(json.get("complete").getAsBoolean()).isFalse();
    assertThat(json.getAsJsonArray("sides").get(0).getAsJsonObject().getAsJsonArray("assumed"))
        .map(address -> address.getAsInt())
        .contains(0x02, 0x20)
        .doesNotContain(0x01, 0x07, 0x28);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c", "csv", "java", "c_sender"})
  void anExportAgreesWithItsProfile(String format) {
    shell.input = shell.afe("export ../profiles/wm8199-ccd.toml --format " + format).out();
    assertThat(shell.afe("diff ../profiles/wm8199-ccd.toml -").expect(0).out())
        .contains(SAME, "[clock] is not compared")
        .doesNotContain("of void");
  }

  @Test
  void aCaptureWithReadsAgainstTheBoardAndAnotherCapture() throws IOException {
    shell.afe("apply ~/board.toml --port mock:?vcd=~/ours.vcd").expect(0);
    shell.file("theirs.vcd", new Bus(100, 100).send(16, FIRMWARE).vcd());
    assertThat(shell.afe("diff ~/ours.vcd ~/theirs.vcd").expect(0).out()).contains(SAME);
    assertThat(shell.afe("diff ~/theirs.vcd").expect(1).out()).containsPattern("MONO +true +false");
    shell.afe("apply ~/board.toml").expect(0);
    assertThat(shell.afe("diff ~/theirs.vcd").expect(0).out()).contains(SAME);
    shell.environment.remove("AFE_CHIP");
    shell.afe("diff ~/theirs.vcd ~/board.toml").expect(0);
    assertThat(shell.afe("diff ~/ours.vcd ~/theirs.vcd").expect(2).err()).contains("--chip");
  }

  @Test
  void aCaptureThatTheChipMayHaveReadOtherwiseFails() {
    for (Bus bus :
        new Bus[] {
          new Bus(4, 4).send(14, FIRMWARE),
          new Bus(100, 100).send(14, FIRMWARE).send(13, 0),
          new Bus(100, 100).send(14, FIRMWARE).shift(14, 0x2001)
        }) {
      shell.input = bus.vcd();
      assertThat(shell.afe("diff ~/board.toml -").expect(1).out())
          .contains("may have been given something else")
          .doesNotContain(SAME);
    }
  }

  @Test
  void bitsInDoubtPutTheCaptureInDoubt() {
    shell.input =
        new Bus(200, 0).send(14, 0x0107, 0x2B9B).sampledVcd("$comment Sampled at 20 MHz $end");
    assertThat(shell.afe("diff ~/board.toml -").expect(1).out())
        .contains("are in doubt", "may have been given something else")
        .doesNotContain("error", "What was written agrees");
    JsonObject json =
        JsonParser.parseString(shell.afe("diff ~/board.toml - --json").expect(1).out())
            .getAsJsonObject();
    assertThat(json.getAsJsonArray("sides"))
        .map(side -> side.getAsJsonObject().get("in_doubt").getAsBoolean())
        .containsExactly(false, true);
  }

  @Test
  void aFunctionPointersTypeIsNoCall() {
    shell.input =
        """
        typedef void (*pin)(int);
        static int (*const hook)(int, int);
        void init(void (*)(int), uint8_t (*wait)(unsigned)) {
          put(0x04, 0x00); put(0x01, 0x07); put(0x2B, 0x9B);
          note(*hook);
        }
        """;
    assertThat(shell.afe("diff ~/board.toml -").expect(0).out())
        .contains("Left out: 1 call of note (line 5).");
  }

  @Test
  void contentTellsTheKindAndEachOptionFindsItsFile() throws IOException {
    shell.file("capture.toml", new Bus(100, 100).send(14, FIRMWARE).vcd().replace("SCK", "D0"));
    shell.file("profile.vcd", "# SCK,SDI,SEN\n" + PROFILE);
    shell.file("code.txt", "chip = 0\nput(4, 0)\nput(1, 7)\nput(43, 155)\nlog(1, 2)\n");
    shell.afe("diff ~/capture.toml ~/profile.vcd --channels SCK=D0").expect(0);
    shell
        .afe("diff ~/capture.toml ~/code.txt --channels SCK=D0 --function put --radix 10")
        .expect(0);
    assertThat(shell.afe("diff ~/board.toml --function put").expect(2).err()).contains("Leave out");
    shell.input = "[registers]\n0x01 = 0x07\n";
    assertThat(shell.afe("diff - ~/board.toml").expect(2).err()).contains("names no chip");
  }

  @Test
  void aScriptComparesAListWithAProfileThatItSaves() throws IOException {
    shell.file("list.txt", "04=00 01=07 2B=9B");
    shell.file(
        "run.afe", "replay list.txt\nsave new.toml\ndiff list.txt new.toml\ndiff list.txt\n");
    shell.afe("run ~/run.afe").expect(0);
  }

  @Test
  void lintNamesTheLineOfAList() {
    shell.input = "01=07\n0E=01\n";
    assertThat(shell.afe("lint -").expect(1).out()).contains("stdin:2: error: 0x0E");
  }
}
