package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What explain and replay say of a list that is code, and what a script's JSON holds. */
class LooseListCommandsTest {
  @RegisterExtension final Shell shell = new Shell();

  @Test
  void aFunctionIsPickedAndTheRestIsNamed() throws IOException {
    shell.file("a.c", "put(p, 0x01, 0x07);\nasic(0x01, 0x20);\nput(p, 0x28, 0x9B);\n");
    Shell.Result refused = shell.afe("replay ~/a.c -v").expect(2);
    assertThat(refused.err()).contains("put", "asic", "--function");
    assertThat(refused.writes()).isEmpty();
    assertThat(shell.afe("replay ~/a.c --function put -v").expect(0).writes())
        .containsExactly("01=07", "28=9B");
    for (String command : new String[] {"explain", "replay"}) {
      assertThat(shell.afe(command + " ~/a.c --function put").expect(0).out())
          .startsWith("Took 2 writes from the calls of put. Left out: 1 call of asic (line 2).");
      assertThat(shell.afe(command + " ~/a.c --function put --json").json().get("taken"))
          .isEqualTo(
              JsonParser.parseString(
                  "{form: calls, function: put, writes: 2, left_out: ['1 call of asic (line"
                      + " 2)']}"));
    }
  }

  @Test
  void aScriptsJsonHoldsEachResultAsTheCommandAloneGivesIt() throws IOException {
    shell.file("a.afe", "reset\nset PGA_RED=2.0x\ndump\nexpect MONO=1\ndump\n");
    JsonElement run = JsonParser.parseString(shell.afe("run ~/a.afe --json").expect(1).out());
    var steps = run.getAsJsonObject().getAsJsonArray("steps");
    assertThat(steps.get(2).getAsJsonObject().get("result"))
        .hasToString(shell.afe("dump --json").json().toString());
    assertThat(steps.get(3).getAsJsonObject().get("status").getAsString()).isEqualTo("failed");
    assertThat(steps.get(4).getAsJsonObject().get("result").isJsonNull()).isTrue();
  }

  @Test
  void aRepeatedLineSeesWhatWasSavedInBetween() throws IOException {
    shell.file("p.toml", "chip = 'WM8199'\n");
    shell.file(
        "a.afe", "apply p.toml\nset MONO=1\nsave p.toml\nreset\napply p.toml\nexpect MONO=1\n");
    assertThat(shell.afe("run ~/a.afe").expect(0).out()).contains("passed, 6 commands");
  }
}
