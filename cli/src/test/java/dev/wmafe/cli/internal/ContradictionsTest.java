package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A good chip passes, whichever way it settles each contradiction in docs/datasheets.md. */
class ContradictionsTest {
  @RegisterExtension final Shell shell = new Shell();

  static Stream<Arguments> bothWays() {
    return Stream.of(Contradiction.values())
        .flatMap(
            contradiction ->
                Stream.of(ChipModel.values())
                    .filter(contradiction::concerns)
                    .flatMap(
                        chip ->
                            Stream.of(
                                Arguments.of(chip, contradiction, false),
                                Arguments.of(chip, contradiction, true))));
  }

  private SimulatedBoard connect(ChipModel chip, Contradiction contradiction, boolean otherWay) {
    SimulatedBoard board = new SimulatedBoard(chip);
    if (otherWay) {
      board.takeOtherReading(contradiction);
    }
    EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
    ftdi.connect(0, board, Wiring.standard());
    shell.environment.put("AFE_CHIP", chip.name());
    shell.environment.put("AFE_PORT", "ft232h:");
    shell.bridges = port -> EmulatedFt232h.open(ftdi, shell.environment.get("AFE_PORT"));
    return board;
  }

  private void assertDumpIsTrue(SimulatedBoard board) {
    JsonObject shown = shell.afe("dump --json").json().getAsJsonObject("registers");
    board
        .registers()
        .forEach(
            (address, value) ->
                assertThat(shown.get("0x%02X".formatted(address)).getAsInt()).isEqualTo(value));
  }

  private static String profile(ChipModel chip, String sensor) {
    return "../profiles/" + chip.name().toLowerCase(Locale.ROOT) + "-" + sensor + ".toml";
  }

  @ParameterizedTest
  @MethodSource("bothWays")
  void aBringUpPassesWithNoWarning(ChipModel chip, Contradiction contradiction, boolean otherWay) {
    SimulatedBoard board = connect(chip, contradiction, otherWay);
    String check = chip == ChipModel.WM8146 ? "dump" : "check";
    assertThat(shell.afe("doctor").expect(0).out()).doesNotContain("would suit one too");
    for (String line :
        List.of(
            "reset",
            check,
            "reset --no-verify",
            check,
            "set INVOP=1",
            check,
            "write 28=01 04=00 29=02",
            check,
            "apply " + profile(chip, "ccd"),
            "diff " + profile(chip, "ccd"),
            "apply " + profile(chip, "cis"),
            "restore")) {
      assertThat(shell.afe(line).expect(0).err()).as(line).isEmpty();
      assertDumpIsTrue(board);
    }
    shell.input = "reset --no-verify\n" + check + "\nset INVOP=1\n" + check + "\n";
    assertThat(shell.afe("run -").expect(0).err()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("bothWays")
  void calibrationPassesFromTheDisputedSettings(
      ChipModel chip, Contradiction contradiction, boolean otherWay) {
    SimulatedBoard board = connect(chip, contradiction, otherWay);
    shell.bridges = port -> MockTransport.on(board);
    String disputed = chip == ChipModel.WM8146 ? "RLC=2" : "PGAFS=1 RLCV=15 RLCDACRNG=0";
    for (String cds : List.of("CDS=1", "CDS=0")) {
      shell.input = "reset\nset " + cds + " " + disputed + "\ncalibrate\n";
      assertThat(shell.afe("run -").expect(0).out()).contains("Calibrated the " + chip);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, OFFSETS_RESET_TO_ZERO, DAC_RED, 0, 0x20 DAC Value (Red) came up as 0x00",
    "WM8259, OUTPUT_DELAY_RESETS_TO_LONGEST, OPDLY, 2, 0x09 Test Reg 1 came up as 0x16"
  })
  void theOtherDefaultIsReportedAndAGuessIsNeverShownAsSure(
      ChipModel chip, Contradiction contradiction, String field, int code, String said) {
    SimulatedBoard board = connect(chip, contradiction, true);
    assertThat(shell.afe("reset").expect(0).out()).contains("verified", said);
    shell.afe("expect " + field + "=" + code).expect(0);

    shell.environment.put("AFE_PORT", "ft232h:?sdo=none");
    shell.afe("reset").expect(0);
    shell.afe("set INVOP=1").expect(0);
    assertThat(shell.afe("get " + field).expect(0).err()).contains("two defaults");
    shell.afe("set " + field.replace("RED", "RGB") + "=1").expect(0);
    assertThat(shell.afe("get " + field).expect(0).err()).isEmpty();
    assertDumpIsTrue(board);
  }

  @Test
  void anOffsetThatWasWrittenIsNoGuessSoItsLossIsFound() {
    SimulatedBoard board = connect(ChipModel.WM8199, Contradiction.OFFSETS_RESET_TO_ZERO, true);
    shell.afe("write 04=00 20=80 --no-verify").expect(0);
    shell.afe("check").expect(0);
    board.powerCycle();
    assertThat(shell.afe("check").expect(1).out()).contains("DAC_RED").doesNotContain("DAC_BLUE");
  }

  @Test
  void aChipThatResetsTheOtherWayIsStillToldFromItsSiblings() {
    connect(ChipModel.WM8199, Contradiction.OFFSETS_RESET_TO_ZERO, true);
    shell.environment.put("AFE_CHIP", "wm8152");
    assertThat(shell.afe("reset").expect(3).err())
        .contains("looks like a WM8192 or WM8196 or WM8199");
    assertThat(shell.afe("apply " + profile(ChipModel.WM8152, "ccd")).expect(3).err())
        .contains("nothing was written");
    assertThat(shell.afe("doctor").expect(3).out()).contains("not a WM8152");
  }

  @ParameterizedTest
  @CsvSource({
    "wm8146, RLC, 2, true",
    "wm8152, PGAFS, 1, true",
    "wm8192, PGAFS, 1, true",
    "wm8199, PGAFS, 1, false"
  })
  void aCodeWithTwoMeaningsIsWarnedOf(String chip, String field, int code, boolean disputed)
      throws IOException {
    shell.environment.put("AFE_CHIP", chip);
    shell.afe("reset").expect(0);
    shell.file("p.toml", "chip = \"%s\"\n[fields]\n%s = %d\n".formatted(chip, field, code));
    for (String line : List.of("set " + field + "=" + code, "lint ~/p.toml")) {
      Shell.Result result = shell.afe(line).expect(0);
      assertThat((result.out() + result.err()).contains("gives both")).as(line).isEqualTo(disputed);
    }
  }

  @ParameterizedTest
  @CsvSource({"7V, 1, false", "5.8V, 2, true"})
  void solveChoosesTheDisputedClampOnlyIfNoOtherFitsAndThenSaysSo(
      String white, int code, boolean warned) {
    Shell.Result result =
        shell.afe(
            "solve --json --chip wm8146 --coupling ac --reference 8.5V --black 8.5V --save ~/p.toml"
                + " --white "
                + white);
    assertThat(result.err().contains("gives both")).as(result.err()).isEqualTo(warned);
    shell.afe("apply ~/p.toml --chip wm8146").expect(0);
    shell.afe("expect --chip wm8146 RLC=" + code).expect(0);
  }

  /** The expected codes are the datasheets' equations, worked with the other reading. */
  @ParameterizedTest
  @CsvSource({
    "WM8192, FULL_SCALE_CODE_1_IS_POSITIVE, 0x13, 0x20, 1.0, 1.5, 8045",
    "WM8192, CLAMP_REACHES_THE_TABLES_TOP, 0x01, 0x00, 0, 4.16, 32783",
    "WM8259, CLAMP_REACHES_THE_TABLES_TOP, 0x01, 0x23, 0, 2.05, 32793"
  })
  void theSimulatorReallyConvertsTheOtherWay(
      ChipModel chip,
      Contradiction other,
      int setup1,
      int setup2,
      double reset,
      double video,
      int code) {
    SimulatedBoard board = connect(chip, other, true);
    board.load(0x01, setup1);
    board.load(0x02, setup2);
    InputLine line = new InputLine(1);
    line.set(0, 0, reset, video);
    assertThat(board.signalPath().convert(line)[0]).isCloseTo(code, within(1));
  }
}
