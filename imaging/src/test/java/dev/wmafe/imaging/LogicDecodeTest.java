package dev.wmafe.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.AfeException;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.Contradiction;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LogicDecodeTest {
  @TempDir Path folder;

  private Path vcd(BusCapture bus) throws IOException {
    Path file = folder.resolve("bus.vcd");
    try (Writer out = Files.newBufferedWriter(file)) {
      bus.writeVcd(out, 10e6);
    }
    return file;
  }

  private Path bySigrok(Path vcd, String format, String name) {
    Prerequisites.require(Prerequisites.succeeds("sigrok-cli", "--version"), "sigrok-cli");
    Path out = folder.resolve(name);
    // One sample every 10 ns, which is five or ten in a slot.
    assertThat(
            Prerequisites.succeeds(
                "sigrok-cli",
                "-I",
                "vcd:downsample=10",
                "-i",
                vcd.toString(),
                "-O",
                format,
                "-o",
                out.toString()))
        .isTrue();
    return out;
  }

  @ParameterizedTest
  @MethodSource("dev.wmafe.imaging.Board#everyMode")
  void everyModeFromAVcdAndFromASigrokSession(String mode, int ratio) throws IOException {
    Board board = Board.of(mode);
    BusCapture bus = board.drive(300, ratio);
    Path vcd = vcd(bus);
    Board.Result result = Board.decode(board.decoder(), vcd);
    assertThat(result.codes()).isEqualTo(board.sent(bus));
    assertThat(result.decoded().warnings())
        .allMatch(warning -> warning.contains("latency is not known. The data fits"));
    assertThat(Board.decode(board.decoder(), bySigrok(vcd, "srzip", "bus.sr")).codes())
        .isEqualTo(board.sent(bus));
  }

  @ParameterizedTest
  @CsvSource({
    "vcd, again.vcd",
    "csv, bus.csv",
    "csv:label=channel, bus.csv",
    "csv:label=channel:time=true:dedup=true, bus.csv"
  })
  void sigroksOtherFormats(String format, String name) throws IOException {
    Board board = Board.of("WM8199");
    BusCapture bus = board.drive(100, 6);
    Path session = bySigrok(vcd(bus), "srzip", "bus.sr");
    Path out = folder.resolve(name);
    assertThat(
            Prerequisites.succeeds(
                "sigrok-cli", "-i", session.toString(), "-O", format, "-o", out.toString()))
        .isTrue();
    assertThat(Board.decode(board.decoder(), out).codes()).isEqualTo(bus.codes());

    String windows = "\uFEFF" + Files.readString(out).replace("\n", "\r\n");
    Files.writeString(out, windows, StandardCharsets.UTF_16LE);
    assertThat(Board.decode(board.decoder(), out).codes()).isEqualTo(bus.codes());
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199 DEL=3, 6",
    "WM8199 MONO=1 CDSREF=0 DEL=2, 3",
    "WM8259 DEL=1, 16",
    "WM8199 VSMPDET=1 POSNNEG=1, 6",
    "WM8199 VSMPDET=1 POSNNEG=0 VDEL=5, 8",
    "WM8152 VSMPDET=1 POSNNEG=1 VDEL=7 DEL=1, 6",
    "WM8192 LINEBYLINE=1 INTM=2, 6",
    "WM8196 VSMPDET=1 POSNNEG=1 DEL=2, 6",
    "WM8213 LEGACY=1 VSMPDET=1 POSNNEG=0 VDEL=3 DEL=1, 8",
    "WM8213 DEL=3, 3",
    "WM8213 MONO=1 DEL=1, 1",
    "WM8214 TWOCHAN=1 DEL=2 VSMPDET=1, 2",
    "WM8214 LINEBYLINE=1 INTM=1 OPFORM=1 DEL=3, 100"
  })
  void delayAndVsmpDetect(String mode, int ratio) throws IOException {
    Board board = Board.of(mode);
    BusCapture bus = board.drive(100, ratio);
    Board.Result result = Board.decode(board.decoder(), vcd(bus));
    assertThat(result.codes()).isEqualTo(board.sent(bus));
    assertThat(result.decoded().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "1, false", "1, true", "3, false", "3, true"})
  void bothOfTheWm8213sLongestLatenciesAreRead(int format, boolean otherReading)
      throws IOException {
    Board board = Board.of("WM8213 LEGACY=1 MONO=1 CDSREF=0 DEL=3 OPFORM=" + format);
    if (otherReading) {
      board.simulated().takeOtherReading(Contradiction.LONGEST_LATENCY_IS_A_PERIOD_SHORT);
      board.state().registers().forEach(board.simulated()::load);
    }
    BusCapture bus = board.drive(200, 3);
    Board.Result result = Board.decode(board.decoder(), vcd(bus));
    assertThat(result.codes()).isEqualTo(board.sent(bus));
    assertThat(result.decoded().warnings()).isEmpty();
  }

  @Test
  void theWm8146sLatencyIsFoundOrGiven() throws IOException {
    Board board = Board.of("WM8146");
    board.simulated().signalPath().setLatency(37);
    BusCapture bus = board.drive(100, 6);
    Board.Result found = Board.decode(board.decoder(), vcd(bus));
    assertThat(found.codes()).isEqualTo(bus.codes());
    assertThat(found.decoded().warnings()).singleElement().asString().contains("fits 18.5");
    assertThat(Board.decode(board.decoder().withLatency(18.5), vcd(bus)).codes())
        .isEqualTo(bus.codes());
  }

  @Test
  void aProfileWithTheWrongDelayOrModeIsNoticed() throws IOException {
    Path capture = vcd(Board.of("WM8199 MONO=1 DEL=1").drive(300, 6));
    assertThat(Board.decode(Board.of("WM8199 MONO=1").decoder(), capture).decoded().warnings())
        .anyMatch(warning -> warning.contains("fits 18.5 far better"));
    Path rotated = vcd(Board.of("WM8199 DEL=1").drive(1000, 6));
    assertThat(Board.decode(Board.of("WM8199").decoder(), rotated).decoded().warnings())
        .anyMatch(warning -> warning.contains("red in the green column"));
    Path fast = vcd(Board.of("WM8199 MONO=1 CDSREF=0").drive(50, 3));
    assertThatThrownBy(() -> Board.decode(Board.of("WM8199").decoder(), fast))
        .hasMessageContaining("every 3 MCLK periods");
  }

  /** Worked from the timing figure: the first word starts 16.5 periods after VSMP is seen. */
  @Test
  void aHandMadeVcdWithAVectorAndOtherNames() throws IOException {
    StringBuilder text =
        new StringBuilder(
            "$timescale 1ns $end $var wire 1 c clk $end $var reg 1 v VSMP $end $var wire 8 d OP"
                + " [7:0] $end $enddefinitions $end\n");
    List<Integer> bytes = List.of(0x12, 0x34, 0xAB, 0xCD);
    for (int period = 0; period < 26; period++) {
      int word = period - 19;
      text.append("#" + 100 * period + " 0c " + (period == 2 || period == 4 ? "1v" : "0v") + "\n");
      text.append(
          "#"
              + (100 * period + 70)
              + " 1c\n#"
              + (100 * period + 75)
              + (word >= 0 && word < 4 ? " b" + Integer.toBinaryString(bytes.get(word)) : " bx")
              + " d\n");
    }
    Path file = Files.writeString(folder.resolve("hand.vcd"), text);
    Decoder decoder = Board.of("WM8199 MONO=1 MODE4=1 CDS=0").decoder();
    assertThatThrownBy(() -> Board.decode(decoder, file))
        .hasMessageContainingAll("no channel 'MCLK'", "'clk'", "channel names map");
    assertThat(Board.decode(decoder.withChannels(Map.of("MCLK", "clk")), file).codes())
        .containsExactly(0x1234, 0xABCD);

    Files.writeString(file, text.toString().replace("b11001101", "b1100x101"));
    assertThat(Board.decode(decoder.withChannels(Map.of("MCLK", "clk")), file).decoded().warnings())
        .singleElement()
        .asString()
        .contains("unknown", "1 pixel, first pixel 1");
  }

  @ParameterizedTest
  @CsvSource({"vcd, cut.vcd", "srzip, cut.sr", "csv:label=channel, cut.csv"})
  void aCaptureCutShortIsRefusedOrGivesOnlyTruePixels(String format, String name)
      throws IOException {
    Board board = Board.of("WM8199");
    BusCapture bus = board.drive(20, 6);
    Path file = bySigrok(vcd(bus), format, name);
    byte[] whole = Files.readAllBytes(file);
    Path out =
        Files.writeString(
            Files.createDirectory(folder.resolve("out")).resolve("pixels.csv"), "old");
    int refused = 0;
    for (int length = 0; length < whole.length - 4; length += 1 + whole.length / 151) {
      Files.write(file, Arrays.copyOf(whole, length));
      try {
        int[] codes = Board.decode(board.decoder(), file).codes();
        assertThat(bus.codes()).startsWith(codes);
      } catch (AfeException e) {
        assertThatThrownBy(() -> board.decoder().decode(file, out)).hasMessageContaining(name);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(20);
    assertThat(out).hasContent("old");
    assertThat(out.getParent().toFile().list()).hasSize(1);
  }

  @Test
  void aPulseTooManyOrTooFewIsReportedWhereverItIs() throws IOException {
    StringBuilder csv = new StringBuilder("MCLK,VSMP,OP0,OP1,OP2,OP3\n");
    for (int period = 0; period < 6 * 3200; period++) {
      boolean pulse = (period % 6 == 1 && period / 6 != 3100) || period == 6 * 3000 + 4;
      csv.append("0,%d,0,0,0,0\n1,%<d,0,0,0,0\n".formatted(pulse ? 1 : 0));
    }
    assertThat(
            Board.decode(
                    Board.of("WM8152").decoder(), Files.writeString(folder.resolve("a.csv"), csv))
                .decoded()
                .warnings())
        .anyMatch(warning -> warning.contains("early") && warning.contains("first pixel 3001"))
        .anyMatch(warning -> warning.contains("pauses") && warning.contains("first pixel 3101"));
  }

  @Test
  void anotherControllersWritesAreListed() throws IOException {
    Path trace = folder.resolve("serial.vcd");
    List<Frame> frames =
        List.of(
            new Frame.Write(0x04, 0),
            new Frame.Read(0x07),
            new Frame.Write(0x2B, 0xB3),
            new Frame.Read(0x28));
    try (MockTransport mock = MockTransport.open("mock:?chip=wm8199&vcd=" + trace)) {
      mock.exchange(frames);
      mock.exchange(frames);
    }
    List<Frame> twice = Stream.concat(frames.stream(), frames.stream()).toList();
    for (Path file :
        List.of(trace, bySigrok(trace, "srzip", "s.sr"), bySigrok(trace, "csv", "s.csv"))) {
      assertThat(SerialCapture.read(file, Map.of())).contains(new SerialCapture(twice, 0));
    }
    assertThat(
            SerialCapture.read(
                Files.writeString(folder.resolve("list.csv"), "address,value\n01,23"), Map.of()))
        .isEmpty();
  }
}
