package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Clocks;
import dev.wmafe.bringup.Fit;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.bringup.shared.script.LineParser;
import dev.wmafe.chips.Wm8199;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BringUpCommandsTest {
  private static final String CCD = "../profiles/wm8199-ccd.toml";

  @RegisterExtension final Shell shell = new Shell();

  @Test
  void theShippedScriptPassesOnTheMock() {
    Shell.Result result =
        shell.afe("run ../scripts/bring-up.afe --port mock: --junit ~/report.xml").expect(0);
    assertThat(result.out()).contains("Who answers?", "passed");
    assertThat(result.err()).isEmpty();
    assertThat(shell.folder.resolve("report.xml"))
        .content()
        .contains("failures=\"0\" errors=\"0\"");
  }

  @Test
  void aScriptsStatusSaysHowItFailed() {
    shell.input = "reset\nexpect MONO=1\n";
    assertThat(shell.afe("run -").expect(1).err()).contains("stdin:2:", "Expected MONO=1");
    assertThat(shell.afe("run - --json").out())
        .contains("\"passed\": false", "\"status\": \"failed\"");
    assertThat(shell.afe("run - --port mock:?fault=sdo_low").expect(3).err())
        .contains("stdin:1:", "stuck low");
    shell.input = "reset\nset MONO=7\n";
    assertThat(shell.afe("run - -v --junit ~/r.xml").expect(2).err())
        .contains("stdin:2:")
        .doesNotContain("write 04", "read  ");
    assertThat(shell.folder.resolve("r.xml")).content().contains("errors=\"1\"");
  }

  @Test
  void theShellCarriesOnAfterAMistake() {
    shell.input = "set MONO=7\nhelp set\nset MONO=1\nget MONO\nexit\nreset\n";
    Shell.Result result = shell.afe("shell").expect(2);
    assertThat(result.out()).contains("--no-verify", "MONO  = true").doesNotContain("Reset the");
  }

  @Test
  void theShellCompletesCommandsFieldsAndValues() {
    LineParser parser = new LineParser(Optional.of(Wm8199.CHIP), Map.of());
    assertThat(Completions.of(parser, List.of(), "")).contains("set", "sleep");
    assertThat(Completions.of(parser, List.of("set"), "CH")).contains("CHAN=");
    assertThat(Completions.of(parser, List.of("set"), "chan="))
        .containsExactly("chan=red", "chan=green", "chan=blue");
    assertThat(Completions.of(parser, List.of("mode", "--sensor"), ""))
        .containsExactly("ccd", "cis");
    assertThat(Completions.of(parser, List.of("apply"), "../profiles/")).contains(CCD);
  }

  @Test
  void applySendsWhatTheDryRunPrintsAndDiffFollowsIt() throws IOException {
    shell.environment.remove("AFE_CHIP");
    String frames = shell.afe("apply --dry-run " + CCD).expect(0).out();
    assertThat(shell.afe("diff " + CCD).expect(1).out()).containsPattern("PGA_RED +2.000x +0.735x");
    assertThat(shell.afe("apply -v " + CCD).expect(0).writes())
        .isEqualTo(frames.lines().map(line -> line.substring(0, 5)).toList())
        .doesNotContain("04=00");
    shell.afe("diff " + CCD).expect(0);
    shell.afe("save ~/saved.toml --chip wm8199").expect(0);
    shell.afe("diff ~/saved.toml " + CCD).expect(0);
    assertThat(shell.afe("apply --chip wm8259 " + CCD).expect(2).err())
        .contains("does not carry over");
  }

  @Test
  void lintAndApplyNameTheLineOfABrokenRule() throws IOException {
    shell.file("bad.toml", "chip = 'WM8199'\n[fields]\nMONO = true\nMODE4 = true\nVDEL = 2\n");
    assertThat(shell.afe("lint ~/bad.toml --port none").expect(1).out())
        .contains(
            "bad.toml:4: error: CDS is not possible", "bad.toml:5: warning: VDEL has no effect");
    assertThat(shell.afe("apply ~/bad.toml").expect(2).err()).contains("bad.toml:4:", "--force");
    shell.afe("export ~/bad.toml --format c").expect(2);
    assertThat(shell.afe("apply ~/bad.toml --force").expect(0).err()).contains("forbidden state");
  }

  @Test
  void onlyTheVerilogSenderTakesAClock() {
    String export = "export " + CCD + " --format ";
    assertThat(shell.afe(export + "verilog-sender --clock 32.768kHz --name left").expect(0).out())
        .contains("module left_sender", "CLK_HZ = 32_768 ");
    assertThat(shell.afe(export + "verilog_sender").expect(0).out())
        .contains("CLK_HZ = 1_000_000_000 ");
    assertThat(shell.afe(export + "verilog_sender --clock 1001MHz").expect(2).err())
        .contains("up to 1000MHz");
    assertThat(shell.afe(export + "verilog_sender --clock 50").expect(2).err()).contains("--clock");
    assertThat(shell.afe(export + "verilog --clock 50MHz").expect(2).err())
        .contains("leave out --clock");
    assertThat(shell.afe(export + "c_sender").expect(0).out()).contains("void afe_send(");
  }

  @Test
  void aForbiddenStateCanBeLeftOneFieldAtATime() {
    shell.afe("write --force 01=C7 03=DF").expect(0);
    shell.afe("set PGA_RED=2x").expect(0);
    shell.afe("set CHAN=red").expect(0);
    shell.afe("set CDS=0").expect(0);
    shell.afe("set CDS=1").expect(2);
    assertThat(shell.afe("write 01=45").expect(0).err()).isEmpty();
  }

  @Test
  void modeSetsItsFieldsOrSaysWhatIsNearest() {
    assertThat(
            shell
                .afe("mode --sensor cis --colour mono --mclk 24MHz --pixel-rate 12MHz")
                .expect(0)
                .out())
        .contains("mode 4", "01=45");
    assertThat(
            shell
                .afe("mode --sensor ccd --colour pixel --mclk 24MHz --pixel-rate 4MHz --json")
                .json()
                .get("mode")
                .getAsInt())
        .isEqualTo(1);
    assertThat(
            shell
                .afe("mode --sensor ccd --colour pixel --mclk 24MHz --pixel-rate 8MHz")
                .expect(2)
                .err())
        .contains("Nearest");
    assertThat(shell.afe("mode --sensor ccd").expect(2).err()).contains("--colour");
    assertThat(shell.afe("mode").expect(0).out()).hasLineCount(7);
  }

  static Stream<String[]> scanners() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/scanner-sequences.tsv")).stream()
        .filter(line -> !line.startsWith("#"))
        .skip(1)
        .map(line -> line.split("\t"));
  }

  @Test
  void everyScannersListReplaysExactly() throws IOException {
    assertThat(scanners()).hasSize(14);
    for (String[] scanner : scanners().toList()) {
      shell.file("list.txt", scanner[3]);
      String where = " ~/list.txt --port mock: --chip " + scanner[1];
      boolean breaks = !scanner[2].equals("-");
      if (breaks) {
        assertThat(shell.afe("replay" + where).expect(2).err())
            .as(scanner[0])
            .contains("list.txt:1:", "--force");
      }
      assertThat(shell.afe("replay -v" + (breaks ? " --force" : "") + where).expect(0).writes())
          .as(scanner[0])
          .containsExactly(scanner[3].split(" "));
      assertThat(shell.afe("explain" + where).expect(0).out())
          .as(scanner[0])
          .contains(breaks ? "needs --force" : "No rule is broken");
    }
  }

  @Test
  void explainRanksEachScannersNearestMapFirst() throws IOException {
    for (String[] scanner : scanners().toList()) {
      if (scanner[0].equals("niash")) {
        continue; // its 05=10 breaks the labelled map, and nothing in it breaks the WM8199's
      }
      List<Fit<?>> ranking =
          Fit.rank(
                  WriteList.parse(scanner[0], scanner[3], WriteList.Radix.HEX).writes(),
                  Clocks.UNKNOWN)
              .stream()
              .filter(fit -> !fit.chip().name().startsWith("WM821")) // not among the labels
              .toList();
      assertThat(ranking)
          .as(scanner[0])
          .filteredOn(fit -> Fit.BEST_FIRST.compare(fit, ranking.get(0)) == 0)
          .map(fit -> fit.chip().name())
          .contains(scanner[1]);
    }
  }

  @Test
  void aProfileStaysOutOfAChipThatHoldsAnothersDefaults() {
    String apply = "apply ../profiles/wm8199-ccd.toml --port mock:?chip=wm8152";
    assertThat(shell.afe(apply).expect(3).err()).contains("looks like a WM8152");
    shell.afe(apply + " --force").expect(0);
  }

  @Test
  void aSingleChannelChipClampsACcdAndNotACis() {
    String board = " --chip wm8259 --port mock:clamp";
    String mode = "mode --colour mono --mclk 18MHz --pixel-rate 3MHz --sensor ";
    shell.afe(mode + "ccd" + board).expect(0);
    shell.afe("expect RLCINT=true" + board).expect(0);
    shell.afe(mode + "cis" + board).expect(0);
    shell.afe("expect RLCINT=false" + board).expect(0);
  }

  @Test
  void recordingSaysWhenThereIsNoUsbToRecord() {
    assertThat(shell.afe("dump --port mock: --record ~/log").expect(2).err()).contains("ft232h:");
    assertThat(shell.afe("describe --record ~/log").expect(0).err())
        .contains("nothing was recorded");
  }

  @Test
  void explainRanksTheChips() throws IOException {
    shell.environment.clear();
    shell.file("list.txt", "01=23 02=07 03=29 06=0D\n09=16 28=14");
    assertThat(shell.afe("explain ~/list.txt").expect(0).out())
        .contains(
            "The WM8259 fits best",
            "line 2   28=14  PGA Gain (Red): PGA_RED=1.374x",
            "Final state");
    assertThat(shell.afe("explain ~/list.txt --json").json().getAsJsonArray("ranking")).hasSize(8);
  }

  @Test
  void checkSpotsAPowerLossAndRestoreUndoesIt() throws IOException {
    shell.afe("check").expect(2);
    shell.afe("set PGA_RED=2x").expect(0);
    shell.afe("check").expect(0);
    Files.delete(shell.folder.resolve("state/mock/bench.state"));
    assertThat(shell.afe("check").expect(1).out()).containsPattern("PGA_RED +2.000x +0.735x");
    shell.afe("restore").expect(0);
    shell.afe("expect PGA_RED=2x").expect(0);
  }

  @Test
  void doctorExitsThreeOnAFault() {
    assertThat(shell.afe("doctor --dvdd2 3.3V").expect(0).out()).contains("up to 10MHz");
    assertThat(shell.afe("doctor --port mock:?fault=sen_cut").expect(3).out())
        .contains("FAULT", "SEN");
  }
}
