package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wmafe.AfeException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code afe run} and the shell make of a script's own words. */
class RunCommandTest {
  @RegisterExtension final Shell shell = new Shell();

  @Test
  void theShippedSweepLogsEachGainAndPutsTheLampOut() throws IOException {
    shell.afe("run ../scripts/gain-sweep.afe --define OUT=~/g.csv --define=TOP=102").expect(0);
    List<String> rows = Files.readAllLines(shell.folder.resolve("g.csv"));
    assertThat(rows).hasSize(10).startsWith("time,C,CODE,PGA_RED,PGA_GREEN,PGA_BLUE,D7");
    // The datasheet's gain is 208 / (283 - code).
    assertThat(rows.get(5)).endsWith(",green,51,1.149171,0.8965517,0.7349823,1");
    shell.afe("expect D6=0").expect(0);
  }

  @Test
  void jsonNamesEachPassAndKeepsResultsWithTheirSteps() throws IOException {
    String common = shell.file("common.afe", "\nexpect D7=${L}").toString();
    shell.file("a.afe", "for L in 1 0 high\ninclude common.afe\nend\nfinally\necho Off");
    Shell.Result result = shell.afe("run ~/a.afe --json").expect(1);
    List<JsonObject> steps = steps(result);
    assertThat(steps)
        .map(
            step ->
                step.get("loop")
                    + " "
                    + step.get("status").getAsString()
                    + " "
                    + step.get("result"))
        .containsExactly(
            "{\"L\":\"1\"} passed {\"unmet\":[],\"pins\":{\"D7\":1}}",
            "{\"L\":\"0\"} failed {\"unmet\":[\"D7\"],\"pins\":{\"D7\":1}}",
            "{\"L\":\"high\"} skipped null",
            "{} passed {\"text\":\"Off\"}");
    assertThat(steps.get(1).get("file").getAsString()).isEqualTo(common);
    assertThat(steps)
        .map(step -> step.get("finally").getAsBoolean())
        .containsExactly(false, false, false, true);
    assertThat(result.err()).contains(common + ":2: [from ", "a.afe:2, L=0] failed: expect D7=0");
  }

  @ParameterizedTest
  @CsvSource({"NO_BRIDGE, reset", "BUSY, gpio D6=1", "NO_PERMISSION, get MONO"})
  void aBridgeThatWillNotOpenIsNoLinesFailure(AfeException.Kind kind, String line) {
    shell.bridges =
        port -> {
          throw new AfeException(kind, "No way in.");
        };
    shell.input = "echo Hello\n" + line + "\nfinally\necho Off";
    Shell.Result result = shell.afe("run - --json --junit ~/r.xml").expect(3);
    assertThat(result.err().lines()).containsExactly("afe: No way in.");
    assertThat(steps(result)).map(step -> step.get("status").getAsString()).containsOnly("skipped");
    assertThat(result.out()).contains("\"kind\": \"" + kind.name().toLowerCase(Locale.ROOT));
    assertThat(shell.folder.resolve("r.xml"))
        .content()
        .contains("tests=\"4\" failures=\"0\" errors=\"1\" skipped=\"3\"")
        .containsPattern("name=\"open the bridge\"[^>]*><error message=\"No way in.\"");
  }

  @Test
  void aScriptThatNeedsNoBridgeOpensNone() {
    shell.environment.remove("AFE_PORT");
    shell.input = "for X in 1..2\necho ${X}\nend";
    assertThat(shell.afe("run -").expect(0).out()).contains("passed, 2 commands");
  }

  @Test
  void theFirstFailureSetsTheStatusAndAllAreTold() {
    shell.input = "reset\nfinally\nexpect D7=0\ngpio D6=0";
    Shell.Result dead = shell.afe("run - --port mock:?fault=sdo_low").expect(3);
    assertThat(dead.err()).containsSubsequence("stdin:1:", "stdin:3:");
    assertThat(dead.out()).contains("D6=0");
    shell.input = "expect D7=0\nfinally\nreset";
    assertThat(shell.afe("run - --port mock:?fault=sdo_low").expect(1).err())
        .containsSubsequence("stdin:1:", "stdin:3:");
    shell.input = "echo Fine\nfinally\nexpect D7=0\necho Off";
    shell.afe("run -").expect(1);
  }

  @Test
  void aChipThatFailsWhileTheScriptIsCheckedStillGetsItsFinally() {
    shell.input = "set MONO=1\nfinally\ngpio D6=0";
    assertThat(shell.afe("run - --port mock:?fault=sdo_low").expect(3).out()).contains("D6=0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"common.afe", "g.csv"})
  void theReportReplacesNoFileOfTheScript(String name) throws IOException {
    shell.file("common.afe", "log g.csv D7");
    shell.file("g.csv", "time,D7\n");
    shell.file("a.afe", "include common.afe");
    assertThat(shell.afe("run ~/a.afe --junit ~/" + name).expect(2).err())
        .contains("would be lost");
    assertThat(shell.folder.resolve(name)).content().contains("D7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TOP", "TOP=", "=1"})
  void aDefineNeedsANameAndAValue(String define) {
    shell.input = "echo ${TOP}";
    assertThat(shell.afe("run - --define " + define).expect(2).err()).contains("name");
  }

  @ParameterizedTest
  @ValueSource(strings = {"let A = 1", "for X in 1..2", "end", "include a.afe", "finally"})
  void theShellWaitsAndLogsButSendsTheRestToRun(String line) {
    shell.input = line + "\nwait D7=1 timeout 1s\nlog " + shell.folder + "/s.csv MONO\n";
    Shell.Result result = shell.afe("shell").expect(2);
    assertThat(result.err().lines()).singleElement().asString().contains("'afe run'");
    assertThat(result.out()).contains("As expected: D7=1", "Logged MONO=false");
  }

  private static List<JsonObject> steps(Shell.Result result) {
    return JsonParser.parseString(result.out())
        .getAsJsonObject()
        .getAsJsonArray("steps")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }
}
