package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegisterCommandsTest {
  @RegisterExtension final Shell shell = new Shell();

  /** Test Reg 1 resets to 06, and has OPDLY in b4:3 and INPRES in b0. */
  @Test
  void choicesThatAreQuantitiesAreTypedWithTheirUnits() {
    shell.environment.put("AFE_CHIP", "wm8259");
    Shell.Result set = shell.afe("set -v OPDLY=12ns INPRES=300Ohm").expect(0);
    assertThat(set.writes()).containsExactly("09=0F");
    assertThat(set.out()).contains("= 12ns", "= 300ohm");
    assertThat(shell.afe("set OPDLY=-12ns").expect(2).err()).contains("8ns, 12ns, 14ns");
  }

  @Test
  void setPrintsWhatItWroteAndDumpShowsIt() {
    Shell.Result set = shell.afe("set MONO=1 CHAN=green PGA_RGB=2.0x DAC_GREEN=-40mV").expect(0);
    assertThat(set.out())
        .contains(
            "2.000x (6.02dB, code 179)",
            "-39.8mV (code 108)",
            "Wrote 01=07 03=5F 2B=B3 21=6C to the WM8199; verified by read-back.");
    assertThat(set.err()).isEmpty();
    assertThat(shell.afe("dump").out())
        .contains("from the chip", "MONO=true", "CHAN=green", "PGA_BLUE=2.000x");
    JsonObject dump = shell.afe("--json dump").json();
    assertThat(dump.keySet()).containsExactly("chip", "source", "registers", "fields");
    assertThat(dump.toString())
        .startsWith("{\"chip\":\"WM8199\",\"source\":\"chip\",\"registers\":{\"0x01\":7,")
        .contains(
            "\"0x2A\":179",
            "\"PGA_RED\":{\"code\":179,\"value\":2.0,\"unit\":\"x\",\"text\":\"2.000x\"}");
    assertThat(shell.afe("get pga_rgb").out()).hasLineCount(3);
    assertThat(shell.afe("read 21 0x2a").out()).contains("21=6C", "2A=B3");
  }

  @Test
  void onlyResetResetsAndWriteSendsExactlyWhatItIsGiven() {
    assertThat(shell.afe("-v write 20=10 0x20=0x11 2b=10").expect(0).writes())
        .containsExactly("20=10", "20=11", "2B=10");
    assertThat(shell.afe("set -v MONO = 1 PGA_RED=2 x").expect(0).writes())
        .containsExactly("01=07", "28=B3");
    for (String reading : List.of("dump", "get MONO", "read 01")) {
      assertThat(shell.afe(reading + " -v").expect(0).writes()).isEmpty();
    }
    assertThat(shell.afe("reset -v").expect(0).writes()).containsExactly("04=00");
  }

  @Test
  void verboseDecodesEachFrame() {
    assertThat(shell.afe("set -v CHAN=blue").err())
        .contains("write 03=9F  Setup Reg 3: CHAN=blue CDSREF=normal RLCV=2.81V", "read  03=9F");
  }

  @Test
  void noVerifySaysSo() {
    Shell.Result result = shell.afe("write -v --no-verify 20=10").expect(0);
    assertThat(result.out()).contains("not verified");
    assertThat(result.err().strip()).endsWith("DAC_RED=-227.4mV");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          set MONO=1 PGA_RED=9x | out of range
          set MONO=1 MONNO=1    | Did you mean MONO?
          set MONO              | as in PGA_RED=2.0x
          set CHAN=3            | reserved code
          set                   | FIELD=VALUE
          write 20=01 24=00     | --force
          write 01=83           | b7 must be 0
          write 20=100          | does not fit
          write 40=00           | six bits
          write MONO=1          | use 'set'
          read 04               | holds no value
          read 11 --force       | Did you mean 0x01?
          dump extra            | one argument too many
          dump --jsno           | Did you mean --json?
          dmup                  | Did you mean dump?
          dump --chip wm8198    | Choose from
          dump --port mok:      | Did you mean mock:?
          gpio D3=1             | not a spare pin
          """)
  void badInputIsStatusTwoAndWritesNothing(String line, String message) {
    Shell.Result quiet = shell.afe(line).expect(2);
    assertThat(quiet.err()).contains(message).doesNotContain("\tat ");
    assertThat(quiet.out()).isEmpty();
    assertThat(shell.afe(line + " -v").writes()).isEmpty();
  }

  @Test
  void forceLetsBreachesThroughAndTheyAreShown() {
    assertThat(shell.afe("--force write 24=00 03=DF").expect(0).out())
        .contains("except 1 write outside the map");
    assertThat(shell.afe("get CHAN").out()).contains("reserved (code 3)");
    shell.afe("set CHAN=red").expect(0);
  }

  @Test
  void aSilentChipIsStatusThreeAndNoDump() {
    Shell.Result result = shell.afe("dump --port mock:?fault=sen_cut").expect(3);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("SEN");
  }

  @Test
  void describeAndHelpNeedNoPort() {
    shell.environment.remove("AFE_PORT");
    assertThat(shell.afe("describe").expect(0).out())
        .contains("0 MODE4 PGAFS[1:0] SELPD MONO CDS EN");
    assertThat(shell.afe("describe rlcv").expect(0).out()).contains("b3:0", "2.81V");
    assertThat(shell.afe("describe --json").json().getAsJsonArray("registers")).hasSize(20);
    assertThat(shell.afe("--help").expect(0).out()).contains("describe", "Exit status");
    assertThat(shell.afe("help set").expect(0).out()).contains("--no-verify");
    assertThat(shell.afe("completion").expect(0).out()).contains("complete -F", "wm8259");
    assertThat(shell.afe("dump").expect(2).err()).contains("--port or AFE_PORT");
    shell.afe("").expect(2);
  }
}
