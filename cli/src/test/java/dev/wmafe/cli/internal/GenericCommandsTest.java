package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.wmafe.Device;
import dev.wmafe.bringup.Script;
import dev.wmafe.chips.Chips;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --chip generic}: only the frames that were asked for, and no claim about them. */
class GenericCommandsTest {
  @RegisterExtension final Shell shell = new Shell();

  @BeforeEach
  void chooseGeneric() {
    shell.environment.put("AFE_CHIP", "generic");
  }

  private SimulatedBoard wire(ChipModel model) {
    SimulatedBoard board = new SimulatedBoard(model);
    shell.bridges = port -> MockTransport.on(board);
    return board;
  }

  private static List<String> latched(SimulatedBoard board) {
    return board.frames().stream()
        .map(frame -> String.format("%02X=%02X", frame.address(), frame.data()))
        .toList();
  }

  /** From SANE's backends: each breaks the nearest map, or has none. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "04=80 00=00 02=08 01=3D 03=00 06=00 08=19 09=06 24=00 28=93 20=E1 25=00 29=93 21=E1",
        "04=00 03=12 02=04 05=10 01=03 20=C0 21=C0 22=C0 28=05 29=03 2A=04"
      })
  void aScannersSequenceGoesOutAsItIs(String sequence) {
    SimulatedBoard board = wire(ChipModel.WM8199);
    shell.input = sequence;
    JsonObject result = shell.afe("replay - --json").json();
    assertThat(latched(board)).containsExactly(sequence.split(" "));
    assertThat(result.get("verified").getAsBoolean()).isFalse();
    assertThat(result.get("unverified")).isEqualTo(result.get("writes"));
  }

  @ParameterizedTest
  @EnumSource
  void theFastestClockOfAnFtdiSuitsEveryChip(ChipModel model) {
    SimulatedBoard board = new SimulatedBoard(model);
    EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
    ftdi.connect(0, board, Wiring.standard());
    shell.bridges = port -> EmulatedFt232h.open(ftdi, "ft232h:?sck=max");
    assertThat(shell.afe("write 20=5A 21=A5").expect(0).out()).doesNotContain("verified");
    assertThat(latched(board)).containsExactly("20=5A", "21=A5");
    if (model != ChipModel.WM8146) {
      assertThat(shell.afe("read 21 20").expect(0).out()).startsWith("21=A5\n20=5A\n");
    }
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void aScriptSendsNothingOfItsOwn() {
    SimulatedBoard board = wire(ChipModel.WM8199);
    shell.input = "gpio D6=1\nsleep 1ms\nwrite 28=5A 34=12\nread 28 07\necho done\n";
    for (String way : List.of("run -", "shell")) {
      board.clearHistory();
      assertThat(shell.afe(way).expect(0).out())
          .contains("28=5A\n07=41\n", "Nothing shows that a chip answered", "done")
          .doesNotContain("verified");
      assertThat(latched(board)).containsExactly("28=5A", "34=12", "38=00", "17=00");
    }
  }

  @Test
  void aScriptIsRefusedWhole() {
    shell.input = "write 28=5A\nset EN=1\n";
    assertThat(shell.afe("run -").expect(2).err()).contains("needs a register map");
    shell.input = "write 28=5A\nread 28\n";
    assertThat(shell.afe("run - --port mock:bench?sdo=none").expect(2).err())
        .contains("SDO is not wired");
    assertThat(shell.afe("read 28").expect(0).out()).startsWith("28=00");
  }

  @Test
  void aLibraryUserCanRunAScript() {
    MockTransport mock = MockTransport.create();
    try (Device<?> device = Device.open(Chips.named("generic"), mock)) {
      Script script = Script.parse("raw", "write 04=00 28=5A\nread 28", device.chip());
      assertThat(script.run(device, line -> {}).passed()).isTrue();
    }
    assertThat(mock.history())
        .containsExactly(new Frame.Write(4, 0), new Frame.Write(0x28, 0x5A), new Frame.Read(0x28));
  }

  @ParameterizedTest
  @CsvSource({"sdo_low, 00", "sdo_high, FF"})
  void aStuckLineIsShownAsItCameWithAWarning(String fault, String level) {
    Shell.Result result = shell.afe("read 01 07 --port mock:?fault=" + fault).expect(0);
    assertThat(result.out()).startsWith("01=" + level + "\n07=" + level);
    assertThat(result.err()).contains("Every byte was " + level, "simulates a WM8199");
    Shell.Result sound = shell.afe("read 28 07 --json --port mock:?chip=wm8192");
    assertThat(sound.err()).isEmpty();
    assertThat(sound.json().get("verified").getAsBoolean()).isFalse();
    assertThat(sound.json().get("source").getAsString()).isEqualTo("sdo");
  }

  @ParameterizedTest
  @ValueSource(strings = {"write 28=05", "read 28"})
  void aSavedShadowIsDistrustedAndKept(String command) {
    shell.afe("reset --chip wm8146").expect(0);
    shell.afe("set PGA_RED=3 --chip wm8146").expect(0);
    assertThat(shell.afe(command).expect(0).err()).contains("WM8146", "no longer trusted");
    assertThat(shell.afe("get PGA_RED --chip wm8146").expect(2).err()).contains("in doubt");
    assertThat(shell.afe("restore -v --chip wm8146").expect(0).writes()).contains("28=03");
  }

  @Test
  void aReadLeavesTheShadowOfAReadableChipAndAWriteShowsAsDrift() {
    shell.afe("set PGA_RED=3 --chip wm8199").expect(0);
    assertThat(shell.afe("read 28").expect(0).err()).isEmpty();
    shell.afe("get PGA_RED --chip wm8199 --port mock:bench?sdo=none").expect(0);
    shell.afe("write 28=05").expect(0);
    shell.afe("get PGA_RED --chip wm8199 --port mock:bench?sdo=none").expect(2);
    shell.afe("check --chip wm8199").expect(1);
    shell.afe("restore --chip wm8199").expect(0);
    assertThat(shell.afe("read 28").out()).startsWith("28=03");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "doctor",
        "describe",
        "describe EN",
        "reset",
        "set EN=1",
        "get EN",
        "dump",
        "mode",
        "expect EN=1",
        "check",
        "restore",
        "apply ~/p.toml",
        "save ~/q.toml",
        "diff ~/p.toml",
        "diff ~/w.txt ~/w.txt",
        "lint ~/w.txt",
        "lint ~/p.toml",
        "export ~/p.toml --format c",
        "predict --input 1V",
        "solve --black 0.1V --white 1V",
        "calibrate",
        "decode ~/w.txt",
        "stats ~/w.txt",
        "ui",
        "write 01=23 --mclk 24MHz",
        "explain ~/w.txt --pixel-rate 4MHz",
        "lint ~/generic.toml --chip wm8199"
      })
  void everyOtherCommandNeedsAMap(String command) throws IOException {
    SimulatedBoard board = wire(ChipModel.WM8199);
    shell.file("p.toml", "chip = \"WM8199\"\n");
    shell.file("generic.toml", "chip = \"generic\"\n");
    shell.file("w.txt", "01=23\n");
    assertThat(shell.afe(command).expect(2).err())
        .contains("needs a register map", "--chip generic");
    assertThat(board.frames()).isEmpty();
  }

  @Test
  void aCaptureKeepsFramesWithA4AndHasNoErrors() {
    shell.input = new Bus(20, 20).send(14, 0x0107, 0x3012).vcd();
    assertThat(shell.afe("explain -").expect(0).out())
        .contains("01=07", "30=12  a4 is set", "against the slowest limits that we know")
        .contains("warning: SCK's period is 40 ns", "83.3 ns")
        .doesNotContain("error", "broken");
    JsonObject json = shell.afe("explain - --json").json();
    assertThat(json.getAsJsonArray("writes")).hasSize(2);
    assertThat(json.get("findings").toString()).contains("warning").doesNotContain("error");

    shell.input = new Bus(500, 500).send(14, 0x3012).vcd();
    assertThat(shell.afe("explain -").expect(0).out())
        .contains("30=12", "No write was judged")
        .doesNotContain("warning", "No rule is broken");
  }

  @Test
  void spiWordsWithA4AreNotDroppedInSilence() {
    shell.input = "MOSI\n0x0123\n0x3012\n";
    assertThat(shell.afe("replay -").expect(0).err()).contains("any frame with a4 set");
  }

  @Test
  void everyPlaceThatNamesAChipGivesTheSameAdvice() throws IOException {
    shell.file("p.toml", "chip = \"WM8198\"\n");
    shell.environment.put("AFE_CHIP", "wm8198");
    for (String command :
        List.of(
            "dump",
            "dump --chip wm8199 --port mock:?chip=wm8198",
            "apply ~/p.toml --chip wm8199")) {
      assertThat(shell.afe(command).expect(2).err())
          .contains("--chip generic", "probably the WM8196's")
          .doesNotContain("Did you mean");
    }
    shell.file("p.toml", "chip = \"XWM8192CDW\"\n");
    shell.afe("apply ~/p.toml --chip XWM8192CDW/V --port mock:?chip=wm8192cdw").expect(0);
    assertThat(shell.afe("read 01 --chip generic --port mock:?chip=generic").expect(2).err())
        .contains("needs a register map");
  }

  @Test
  void completionOffersIt() {
    assertThat(shell.afe("completion").expect(0).out()).contains("generic");
  }
}
