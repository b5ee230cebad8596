package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wmafe.Device;
import dev.wmafe.chips.Chips;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What explain and lint say of how a capture's writes were sent. */
class SerialCaptureCommandsTest {
  private static final String CLEAN = "No rule is broken";
  private static final int[] WRITES = {0x0107, 0x289B};

  @RegisterExtension final Shell shell = new Shell();

  private String explain(Bus bus) {
    shell.input = bus.vcd();
    return shell.afe("explain -").expect(0).out();
  }

  private JsonObject serial(String file) {
    return shell.afe("explain --json " + file).json().getAsJsonObject("serial");
  }

  private static JsonObject limit(JsonObject serial, String symbol) {
    return serial.getAsJsonArray("limits").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(limit -> limit.get("symbol").getAsString().equals(symbol))
        .findAny()
        .orElseThrow();
  }

  @Test
  void sckAt125Megahertz() {
    assertThat(explain(new Bus(4, 4).send(14, WRITES)))
        .contains("SCK's period is 8 ns at 1.012 us in frame 1", "41.6 ns", "too short 27 times")
        .doesNotContain(CLEAN);
    assertThat(limit(serial("-"), "tSPER").toString())
        .isEqualTo(
            "{'symbol':'tSPER','verdict':'broken','least_ns':41.6,'worst_ns':8.0,'time_ns':1012.0,"
                    .replace('\'', '"')
                + "\"frame\":1,\"count\":27,\"sample_rate_needed_hz\":null}");
    assertThat(shell.afe("explain - --json").out()).contains("serial-timing");
    assertThat(shell.afe("lint -").expect(1).out()).contains("stdin: error: SCK's period");
  }

  @Test
  void sdiOnTheSamplingEdge() {
    assertThat(explain(new Bus(100, 0).send(14, WRITES)))
        .contains("error: SDI's set-up or hold time is 0 ns", "(bits in doubt)")
        .doesNotContain(CLEAN);
    JsonObject write =
        shell.afe("explain - --json").json().getAsJsonArray("writes").get(0).getAsJsonObject();
    assertThat(write.get("in_doubt").getAsBoolean()).isTrue();
    shell.afe("lint -").expect(1);
  }

  @Test
  void withNoChipTheTimingSettlesATie() {
    shell.environment.remove("AFE_CHIP");
    assertThat(explain(new Bus(30, 30).send(14, 0x0900, 0x0303, 0x0225)))
        .contains("The WM8199 fits best", CLEAN);
    assertThat(shell.afe("lint -").expect(2).err()).contains("--chip");
    shell.afe("lint - --chip wm8199").expect(0);
    shell.afe("lint - --chip wm8192").expect(1);
  }

  @Test
  void sckHighDuringSen() {
    Bus bus = new Bus(100, 100).send(14, WRITES).shift(14, 0x2901).after(100, "1e");
    assertThat(explain(bus.after(100, "1c").after(100, "0c").after(100, "0e")))
        .contains("error: SCK and SEN are high together 1 time", "in frame 3");
  }

  @Test
  void shortAndUnlatchedFrames() {
    assertThat(explain(new Bus(100, 100).send(14, WRITES).send(13, 0).shift(14, 0x2901)))
        .contains("error: 1 SEN pulse came after fewer", "after frame 2", "ends with 14 clocks");
    shell.afe("lint -").expect(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x0000, 0xC000})
  void leadingPaddingIsAcceptedInCapturesAndSpiWords(int padding) {
    assertThat(explain(new Bus(100, 100).send(16, padding | 0x0107, padding | 0x289B)))
        .contains("01=07", "28=9B", "Leading padding in 2 frames", CLEAN);
    assertThat(serial("-").getAsJsonObject("padded").get("clocks").getAsInt()).isEqualTo(16);
    shell.input =
        "Packet,MOSI\n1,0x%1$02X\n1,0x07\n2,0x%2$02X\n2,0x9B\n"
            .formatted(padding >> 8 | 0x01, padding >> 8 | 0x28);
    assertThat(shell.afe("explain -").expect(0).out())
        .contains("01=07", "28=9B", "leading padding", CLEAN);
  }

  @Test
  void doubtfulPaddingIsWarnedOf() {
    assertThat(explain(new Bus(100, 100).send(16, 0x0107 << 2, 0x289B << 2)))
        .contains("wrong end", "as 04=1C, not 01=07")
        .doesNotContain(CLEAN, "is accepted");
    assertThat(shell.afe("lint -").out()).contains("wrong end").doesNotContain("is accepted");
    assertThat(explain(new Bus(100, 100).send(15, WRITES)))
        .contains("warning: Neither 14 clocks", "which has 15")
        .doesNotContain(CLEAN);
    shell.input = "MOSI\n0x048C\n0x0C7C\n";
    assertThat(shell.afe("explain -").expect(0).out()).contains("wrong end");
    shell.input = "MOSI\n0x041C\n0xA26C\n";
    assertThat(shell.afe("explain -").expect(2).err()).contains("wrong end");
  }

  @Test
  void anInferredRateIsNamedWithTheWayToStateIt() {
    Bus bus = new Bus(100, 100).after(3, "0c").send(14, WRITES);
    shell.input = new Bus(100, 100).send(14, WRITES).csv();
    assertThat(shell.afe("explain -").expect(0).out())
        .contains("to within 100 ns (inferred)", "; Samplerate: 1 GHz", "Sampled at 1 GHz")
        .doesNotContain(CLEAN, "warning");
    assertThat(serial("-").get("resolution_inferred").getAsBoolean()).isTrue();
    for (String stated :
        new String[] {
          "; Samplerate: 1 GHz\n" + bus.csv(), bus.sampledVcd("$comment Sampled at 1 GHz $end")
        }) {
      shell.input = stated;
      assertThat(shell.afe("explain -").expect(0).out()).contains(CLEAN).doesNotContain("inferred");
      assertThat(serial("-").get("resolution_inferred").getAsBoolean()).isFalse();
    }
    shell.input = new Bus(100, 100).send(14, WRITES).after(15, "0d").csv();
    assertThat(shell.afe("lint -").expect(0).out()).contains("was inferred", "no problems");
  }

  @Test
  void aFaultThatAnInferredRateCannotProveIsWarnedOf() {
    // At 200 MS/s, a pulse that measures 15 ns may be a legal one of 19.
    Bus bus = new Bus(100, 100).after(100, "1c").after(15, "0c").shift(13, 0x0107).send(0, 0);
    shell.input = bus.csv();
    assertThat(shell.afe("lint -").expect(0).out())
        .contains("warning: SCK's high time measures 15 ns", "; Samplerate: 1 GHz")
        .doesNotContain("suits", "no problems");
    shell.input = "; Samplerate: 1 GHz\n" + bus.csv();
    assertThat(shell.afe("lint -").expect(1).out()).contains("error: SCK's high time is 15 ns");
  }

  @Test
  void aCaptureOfNothingButShortFrames() throws IOException {
    Bus bus = new Bus(100, 100).send(13, WRITES);
    shell.file("short.vcd", bus.vcd());
    shell.file("good.vcd", new Bus(100, 100).send(14, WRITES).vcd());
    shell.file("fast.vcd", new Bus(4, 4).send(14, WRITES).vcd());
    String cause = "2 SEN pulses came after fewer than 14 clocks";
    assertThat(shell.afe("lint ~/good.vcd ~/short.vcd ~/fast.vcd").expect(1).out())
        .contains("good.vcd: no problems", "short.vcd: error: " + cause, "fast.vcd: error: SCK's");
    assertThat(shell.afe("diff ~/good.vcd ~/short.vcd").expect(1).out()).contains(cause);
    assertThat(shell.afe("explain ~/short.vcd").expect(2).err())
        .contains(cause, "The first has 13", "Send 14 clocks")
        .doesNotContain("sample rate", "probes");
    assertThat(shell.afe("replay ~/short.vcd").expect(2).err()).contains("is a logic capture");
    shell.input = bus.sampledVcd("$comment Sampled at 10 MHz $end");
    assertThat(shell.afe("lint -").expect(1).out())
        .contains("warning: " + cause, "error: No write could be decoded");
    shell.environment.remove("AFE_CHIP");
    assertThat(shell.afe("explain -").expect(2).err()).contains("sample rate may be too low");
    assertThat(shell.afe("explain ~/short.vcd").expect(2).err()).contains("Send 14 clocks");
  }

  @Test
  void aTableWithNoTimesIsNotJudged() {
    shell.input = "SCK,SDI,SEN\n" + "0,0,0\n1,0,0\n".repeat(5) + "0,1,0\n1,1,0\n";
    shell.input += "0,0,0\n1,0,0\n".repeat(8) + "0,0,0\n0,0,1\n0,0,0\n";
    assertThat(shell.afe("explain -").expect(0).out())
        .contains("01=00", "timing was not checked", "; Samplerate: 1 GHz")
        .doesNotContain(CLEAN);
    assertThat(serial("-").get("all_checked").getAsBoolean()).isFalse();
    assertThat(shell.afe("lint -").expect(0).out()).doesNotContain("no problems");
  }

  @ParameterizedTest
  @ValueSource(strings = {"wm8146", "wm8152", "wm8192", "wm8199", "wm8259"})
  void ourOwnTracesPass(String chip) {
    shell.environment.put("AFE_CHIP", chip);
    shell.afe("reset --port mock:?vcd=~/own.vcd").expect(0);
    assertThat(shell.afe("explain ~/own.vcd").expect(0).out()).contains(CLEAN);
    shell.afe("reset --port mock:?sck=max&vcd=~/own.vcd").expect(0);
    assertThat(shell.afe("lint ~/own.vcd").expect(0).out()).doesNotContain("warning");
  }

  @ParameterizedTest
  @EnumSource(ChipModel.class)
  void theFt232hsTraceAtItsFastestPasses(ChipModel model) throws IOException {
    SimulatedBoard board = new SimulatedBoard(model);
    EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
    ftdi.connect(0, board, Wiring.standard());
    StringWriter vcd = new StringWriter();
    Closeable trace = board.traceTo(vcd);
    Device.reset(Chips.named(model.name()), EmulatedFt232h.open(ftdi, "ft232h:?sck=max")).close();
    trace.close();
    shell.input = vcd.toString();
    assertThat(shell.afe("explain - --chip " + model).expect(0).out()).contains(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({
    // The half period, the set-up time and the sample period in ns, and the verdicts.
    "1000, 10, 250, met, unchecked",
    "1000, 990, 250, met, met",
    "1000, 4, 2, met, broken",
    "10, 10, 2, broken, met"
  })
  void throughSigrok(int half, int setUp, int sample, String period, String sdi)
      throws IOException {
    Prerequisites.require(Prerequisites.succeeds("sigrok-cli", "--version"), "sigrok-cli");
    Path exact =
        shell.file("exact.vcd", new Bus(half, setUp).after(60, "0c").send(14, WRITES).vcd());
    Path session = shell.folder.resolve("capture.sr");
    assertThat(
            Prerequisites.succeeds(
                "sigrok-cli",
                "-I",
                "vcd:downsample=" + sample,
                "-i",
                exact.toString(),
                "-o",
                session.toString()))
        .isTrue();
    for (String format : new String[] {"srzip", "vcd", "csv", "csv:time=true"}) {
      Path file = shell.folder.resolve("capture." + format.length());
      assertThat(
              Prerequisites.succeeds(
                  "sigrok-cli", "-i", session.toString(), "-O", format, "-o", file.toString()))
          .isTrue();
      JsonObject serial = serial(file.toString());
      assertThat(serial.get("resolution_ns").getAsDouble()).as(format).isEqualTo(sample);
      assertThat(limit(serial, "tSPER").get("verdict").getAsString()).isEqualTo(period);
      assertThat(limit(serial, "tSSU").get("verdict").getAsString()).isEqualTo(sdi);
    }
    if (sdi.equals("unchecked")) {
      assertThat(shell.afe("explain " + session).expect(0).out())
          .contains("28=9B", "Not checked: tSSU, tSH.", "170 MS/s", "in the same sample")
          .doesNotContain(CLEAN, "error");
      shell.afe("lint " + session).expect(0);
    }
  }
}
