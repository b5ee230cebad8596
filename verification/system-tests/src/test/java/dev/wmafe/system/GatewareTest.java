package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.system.GatewareBench.Output;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Icarus runs gateware/afe_stream.v between the simulated chips and the reader. */
class GatewareTest {
  @TempDir Path folder;

  /** A frame as the bytes have it, for what the reader does not pass on. */
  private record Sent(int number, int ratio, boolean overflow, boolean sound) {}

  private static List<Sent> frames(GatewareBench bench, Output output) {
    int size = bench.frameBytes();
    assertThat(output.bytes().length % size).isZero();
    ByteBuffer bytes = ByteBuffer.wrap(output.bytes());
    List<Sent> frames = new ArrayList<>();
    for (int at = 0; at < bytes.limit(); at += size) {
      CRC32 crc = new CRC32();
      crc.update(output.bytes(), at, size - 4);
      frames.add(
          new Sent(
              bytes.getInt(at + 4),
              bytes.get(at + 13) & 0xFF,
              bytes.get(at + 14) == 1,
              bytes.getInt(at + size - 4) == (int) crc.getValue()));
    }
    return frames;
  }

  /** A byte in every period, so that a slot lost to a header would show. */
  private GatewareBench fastMono() {
    return new GatewareBench(folder, ChipModel.WM8199, "MONO=1 CDS=0 MODE4=1", 2, 30);
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, MONO=0, 6, 32, LATENCY=33",
    "WM8199, DEL=3, 8, 32, LATENCY=45",
    "WM8199, MONO=1, 6, 32, LATENCY=33",
    "WM8199, MONO=1 CDS=0 MODE4=1, 2, 32, LATENCY=33",
    "WM8199, MONO=1 CDS=0, 3, 32, LATENCY=49",
    "WM8199, MONO=0, 6, 40, LATENCY=33 LATE=1",
    "WM8199, MUXOP=nibbles, 6, 16, FORMAT=1 LATENCY=33",
    "WM8199, MUXOP=nibbles, 6, 40, FORMAT=1 LATENCY=33 LATE=2",
    "WM8199, MUXOP=nibbles MONO=1 CDS=0 DEL=1, 3, 16, FORMAT=1 LATENCY=55",
    "WM8199, VSMPDET=1 POSNNEG=rising VDEL=2, 6, 32, LATENCY=37",
    "WM8199, VSMPDET=1 POSNNEG=falling VDEL=1, 6, 32, LATENCY=35 VSMP_FALLS=1",
    "WM8146, MONO=0, 6, 12, LATENCY=33",
    "WM8152, CDS=0 MODE3=1, 2, 24, FORMAT=1 LATENCY=33",
    "WM8259, CDS=1, 12, 6, FORMAT=1 LATENCY=41",
    "WM8213, MONO=0, 3, 24, FORMAT=2 LATENCY=14",
    "WM8213, MONO=1 CDS=0 DEL=1, 1, 24, FORMAT=2 LATENCY=16",
    "WM8213, TWOCHAN=1, 5, 24, FORMAT=2 LATENCY=14",
    "WM8213, LEGACY=1, 6, 24, LATENCY=33",
    "WM8214, DEL=3, 3, 40, FORMAT=2 LATENCY=20",
  })
  void givesTheChipsCodesFromLinesBackToBack(
      ChipModel model, String fields, int ratio, double megahertz, String parameters)
      throws Exception {
    GatewareBench bench = new GatewareBench(folder, model, fields, ratio, megahertz).lines(4, 11);
    assertThat(frames(bench, bench.assertLosesNothing(parameters)))
        .endsWith(new Sent(3, ratio, false, true));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5})
  void takesOnlyItsPixelsFromTheFirstVsmpWithOrAfterALineStart(int periodsEarly) throws Exception {
    new GatewareBench(folder, ChipModel.WM8199, "MONO=0", 6, 32)
        .linesAt(5, 3, 8, 14, 30)
        .early(periodsEarly)
        .assertLosesNothing("DEPTH=64");
  }

  @Test
  void sendsLinesOfOnePixelThatAreShorterThanThePipeline() throws Exception {
    fastMono().lines(12, 1).assertLosesNothing("DEPTH=16");
  }

  @Test
  void givesNoRatioOver255() throws Exception {
    GatewareBench bench = new GatewareBench(folder, ChipModel.WM8199, "MONO=1", 262, 32);
    assertThat(frames(bench, bench.lines(2, 2).assertLosesNothing("DEPTH=16")))
        .extracting(Sent::ratio)
        .containsOnly(0);
  }

  /** The gaps drift through bursts of every kind: a header, a lone sample and a checksum. */
  @ParameterizedTest
  @ValueSource(strings = {"GAP=1 GAP_EVERY=7", "GAP=2 GAP_EVERY=11", "BUSY_PERCENT=40"})
  void offersAgainAByteThatIsRefusedAtAnyPositionOfAFrame(String gaps) throws Exception {
    GatewareBench bench = new GatewareBench(folder, ChipModel.WM8199, "MONO=1", 6, 19).lines(60, 4);
    int size = bench.frameBytes();
    assertThat(bench.assertLosesNothing(gaps).refusals().stream().map(taken -> taken % size))
        .containsAll(IntStream.range(0, size).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"PACKET=1 POLL=2", "PACKET=2 POLL=3", "PACKET=3 POLL=7"})
  void losesNothingInShortGapsWhileTheFtdiIsFull(String host) throws Exception {
    GatewareBench bench = fastMono().lines(8, 100);
    Output output = bench.assertLosesNothing(host + " PAUSE_TO=" + bench.nanosAt(650));
    assertThat(output.refusalsWhenFull().stream().distinct()).hasSizeGreaterThan(100);
  }

  @ParameterizedTest
  @ValueSource(ints = {508, 510, 512, 514, 1020, 1022, 1024, 1026})
  void sendsFramesAboutAsLongAsAPacketOrTheFtdisBuffer(int bytes) throws Exception {
    GatewareBench bench = fastMono().lines(bytes < 1000 ? 3 : 2, (bytes - 20) / 2);
    String host = "POLL=550 PACKET=" + (bytes % 4 == 0 ? 512 : 510);
    Output output = bench.assertLosesNothing(host + " PAUSE_TO=" + bench.nanosAt(600));
    assertThat(output.refusalsWhenFull()).contains(1024);
  }

  /** With these lengths the buffer fills at a line's first, second and last sample, and midway. */
  @ParameterizedTest
  @ValueSource(ints = {7, 13, 8, 100})
  void namesTheLinesThatAnOverflowCostsAndFlagsTheNext(int pixels) throws Exception {
    GatewareBench bench = new GatewareBench(folder, ChipModel.WM8199, "MONO=1 CDS=0", 3, 30);
    Output output =
        bench
            .lines(800 / pixels, pixels)
            .run("LATENCY=49 DEPTH=16 POLL=200 PAUSE_TO=" + bench.nanosAt(560));
    List<Sent> sound = frames(bench, output).stream().filter(Sent::sound).toList();
    List<Long> missing = new ArrayList<>();
    int next = 0;
    for (Sent frame : sound) {
      assertThat(frame.overflow()).as("%s", frame).isEqualTo(frame.number() != next);
      IntStream.range(next, frame.number()).asLongStream().forEach(missing::add);
      next = frame.number() + 1;
    }
    assertThat(bench.assertReads(output, 0)).isNotEmpty().isEqualTo(missing);
  }

  @Test
  void spoilsALineThatTheNextCutsShort() throws Exception {
    GatewareBench bench = fastMono().linesAt(10, 0, 10, 19, 29, 30, 40);
    Output output = bench.run("DEPTH=64");
    assertThat(bench.assertReads(output, 0)).containsExactly(1L, 3L);
    assertThat(frames(bench, output)).hasSize(6).noneMatch(Sent::overflow);
  }

  /**
   * The stops are from power-up, in mid-frame, for only 24 periods, and with both buffers full. A
   * line starts just before CLKOUT does, so that its first samples are still in the chip.
   */
  @ParameterizedTest
  @CsvSource({"0, 2", "35, 4", "69, 5", "440, 24"})
  void sendsNothingThatWasConvertedBeforeClkoutStarted(int stopPixel, int first) throws Exception {
    GatewareBench bench = fastMono().lines(first + 2, 20);
    int restart = bench.nanosAt(20 * (first - 1) + 1);
    int stop = stopPixel == 0 ? 0 : bench.nanosAt(stopPixel);
    Output output =
        bench.run("DEPTH=64 STOP_FROM=" + stop + " STOP_TO=" + restart + " PAUSE_TO=" + restart);
    assertThat(frames(bench, output))
        .containsExactly(new Sent(first, 2, false, true), new Sent(first + 1, 2, false, true));
    assertThat(bench.assertReads(output, first)).isEmpty();
  }

  @Test
  void lintsCleanAndSynthesisesWithBlockRamAndRegisteredOutputs() throws Exception {
    Prerequisites.require(
        Prerequisites.succeeds("verilator", "--version") && Prerequisites.succeeds("yosys", "-V"),
        "verilator yosys");
    Files.copy(GatewareBench.CORE, folder.resolve("afe_stream.v"));
    String lint = "verilator --lint-only -Wall --default-language 1364-2005 afe_stream.v ";
    SenderCase.run(folder, lint + "&& " + lint + "-GFORMAT=2 -GLATENCY=14 -GPIXELS=65535");
    SenderCase.run(folder, lint + "-GFORMAT=1 -GPIXELS=1 -GSAMPLES=1 -GDEPTH=16 -GVSMP_FALLS=1");
    assertThat(SenderCase.run(folder, "! " + lint + "-GDEPTH=1000 2>&1"))
        .contains("parameter_out_of_range");
    SenderCase.run(
        folder,
        "yosys -q -p 'read_verilog afe_stream.v; synth_ice40 -top afe_stream; check -assert;"
            + " select -assert-count 9 t:SB_RAM40_4K;"
            + " select -assert-count 8 o:data %ci1 t:SB_DFF* %i;"
            + " select -assert-count 1 o:wr_n %ci1 t:SB_DFF* %i'");
  }
}
