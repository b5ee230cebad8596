package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.pixels.PixelSources;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.BusCapture;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Takes a simulated chip's pins through the gateware and an FTDI model to the reader. */
final class GatewareBench {
  static final Path CORE = Programs.ROOT.resolve("gateware/afe_stream.v");

  private static final Path BENCH =
      Programs.ROOT.resolve("verification/system-tests/src/test/resources/afe_stream_bench.v");

  private static final boolean HAS_ICARUS = Prerequisites.succeeds("iverilog", "-V");

  /** MCLK periods before the VCD, for the core to notice CLKOUT, and after it. */
  private static final int IDLE_PERIODS = 64;

  /** The VCD's period in which VSMP first pulses. */
  private static final int FIRST_VSMP = 4;

  private static final int LINE_START = 1 << 10;

  /** What the reader made of a stream: the lines by their sequence numbers, and the gaps. */
  record Reading(Map<Long, int[]> lines, List<Long> lost) implements LineListener {
    @Override
    public void line(long sequence, int[] codes, int columns) {
      lines.put(sequence, codes.clone());
    }

    @Override
    public void lost(long sequence, OptionalLong count, String why) {
      assertThat(count).as(why).isPresent();
      LongStream.range(sequence, sequence + count.getAsLong()).forEach(lost::add);
    }
  }

  /** The bytes taken since CLKOUT last started, and how many had been taken at each refusal. */
  record Output(byte[] bytes, List<Integer> refusals, List<Integer> refusalsWhenFull) {}

  private final Path folder;
  private final SimulatedBoard board;
  private final Snapshot<?> state;
  private final int ratio;
  private final double megahertz;
  private int pixels;
  private int[] starts = {};
  private int lead;
  private int[] codes = {};

  /** The fields are written as {@code MONO=1 DEL=2}. */
  GatewareBench(Path folder, ChipModel model, String fields, int ratio, double megahertz) {
    Prerequisites.require(HAS_ICARUS, "iverilog");
    this.folder = folder;
    this.ratio = ratio;
    this.megahertz = megahertz;
    board = new SimulatedBoard(model);
    try (Device<?> device = Device.reset(Chips.named(model.name()), MockTransport.on(board))) {
      Map<String, String> values = new HashMap<>();
      for (String field : fields.split(" ", -1)) {
        values.put(field.split("=", -1)[0], field.split("=", -1)[1]);
      }
      device.set(values);
      state = device.snapshot();
    }
  }

  /** Lines back to back. */
  GatewareBench lines(int count, int length) {
    return linesAt(length, IntStream.range(0, count).map(line -> line * length).toArray());
  }

  /** Lines that start at these pixels. */
  GatewareBench linesAt(int length, int... firstPixels) {
    pixels = length;
    starts = firstPixels.clone();
    return this;
  }

  /** Pulses each line start this many periods before its VSMP. */
  GatewareBench early(int periods) {
    lead = periods;
    return this;
  }

  int frameBytes() {
    return 20 + 2 * pixels * state.samplesPerPixel();
  }

  /** When a pixel is sampled, in the bench's nanoseconds. */
  int nanosAt(int pixel) {
    return (int) ((IDLE_PERIODS + FIRST_VSMP + pixel * ratio) * 1000 / megahertz);
  }

  /** The parameters are the bench's, written as {@code FORMAT=1 DEPTH=64}. */
  Output run(String parameters) throws Exception {
    BusCapture capture = board.signalPath().drive(randomLevels(), ratio);
    codes = capture.codes();
    Files.writeString(folder.resolve("pins.txt"), pins(capture));
    Files.writeString(folder.resolve("all.v"), Files.readString(BENCH) + Files.readString(CORE));
    String all = " PIXELS=" + pixels + " SAMPLES=" + state.samplesPerPixel() + " " + parameters;
    String options = all.replace(" ", " -Pbench.");
    String printed =
        SenderCase.run(folder, "iverilog -Wall -g2005" + options + " all.v -o all && vvp all");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    List<Integer> refusals = new ArrayList<>();
    List<Integer> full = new ArrayList<>();
    for (String row : printed.lines().toList()) {
      String[] words = row.split(" ", -1);
      switch (words[0]) {
        case "restart" -> bytes.reset();
        case "refused" -> refusals.add(Integer.valueOf(words[1]));
        case "full" -> full.add(Integer.valueOf(words[1]));
        default -> bytes.write(Integer.parseInt(row, 16));
      }
    }
    return new Output(bytes.toByteArray(), refusals, full);
  }

  Reading read(Output output) throws IOException {
    Path file = Files.write(folder.resolve("frames.bin"), output.bytes());
    Reading reading = new Reading(new HashMap<>(), new ArrayList<>());
    try (PixelSource source = PixelSources.open("pipe:" + file + "?layout=framed")) {
      source.read(LineRequest.of(state), reading);
    }
    return reading;
  }

  /** Checks that the reader gives the lines from {@code first} on, but for those it calls lost. */
  List<Long> assertReads(Output output, int first) throws IOException {
    Reading reading = read(output);
    int samples = state.samplesPerPixel();
    for (int line = first; line < starts.length; line++) {
      long sequence = line - first;
      int from = starts[line] * samples;
      assertThat(reading.lines().remove(sequence))
          .as("line %d", line)
          .isEqualTo(
              reading.lost().contains(sequence)
                  ? null
                  : Arrays.copyOfRange(codes, from, from + pixels * samples));
    }
    assertThat(reading.lines()).isEmpty();
    return reading.lost();
  }

  Output assertLosesNothing(String parameters) throws Exception {
    Output output = run(parameters);
    assertThat(output.bytes()).hasSize(starts.length * frameBytes());
    assertThat(assertReads(output, 0)).isEmpty();
    return output;
  }

  private InputLine randomLevels() {
    InputLine line = new InputLine(starts[starts.length - 1] + pixels);
    Random random = new Random(1);
    for (int pixel = 0; pixel < line.pixels(); pixel++) {
      for (int pin = 0; pin < 3; pin++) {
        line.set(pin, pixel, 1.5, 0.5 + 2 * random.nextDouble());
      }
    }
    return line;
  }

  /** The VCD as the bench's rows, with line starts, which change as MCLK falls. */
  private String pins(BusCapture capture) throws IOException {
    StringWriter vcd = new StringWriter();
    capture.writeVcd(vcd, megahertz * 1e6);
    // A chip with four outputs is wired to op[7:4].
    int shift = vcd.toString().contains("OP7") ? 0 : 4;
    StringBuilder rows = new StringBuilder();
    long written = 0;
    long now = 0;
    int levels = 0;
    int period = -1;
    for (String row : vcd.toString().lines().filter(row -> !row.startsWith("$")).toList()) {
      if (row.startsWith("#")) {
        if (period >= 0) {
          if (now == 0) {
            idle(rows, levels);
          }
          rows.append(now - written).append(' ').append(Integer.toHexString(levels)).append('\n');
        }
        written = now;
        now = Long.parseLong(row.substring(1));
      } else {
        int wire = row.charAt(1) - 'a';
        int bit = 1 << (wire < 2 ? wire : wire + shift);
        levels = row.startsWith("1") ? levels | bit : levels & ~bit;
        if (row.equals("0a")) {
          int sinceFirst = ++period - FIRST_VSMP + lead;
          boolean starting = Arrays.stream(starts).anyMatch(pixel -> pixel * ratio == sinceFirst);
          levels = starting ? levels | LINE_START : levels & ~LINE_START;
        }
      }
    }
    idle(rows, levels);
    return rows.toString();
  }

  private void idle(StringBuilder rows, int levels) {
    for (int edge = 1; edge <= 2 * IDLE_PERIODS; edge++) {
      rows.append(Math.round(500 / megahertz)).append(' ');
      rows.append(Integer.toHexString(levels ^ (edge % 2))).append('\n');
    }
  }
}
