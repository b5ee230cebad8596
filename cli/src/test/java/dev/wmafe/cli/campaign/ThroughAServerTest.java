package dev.wmafe.cli.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.wmafe.Colour;
import dev.wmafe.cli.RunningServe;
import dev.wmafe.cli.internal.Afe;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.LatchedFrame;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.SerialClock;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Plays random commands, scripts and shells twice, on two boards that are alike: once directly, and
 * once while a server holds the port. Nothing that a user or the chip sees may differ.
 */
class ThroughAServerTest {
  private static final int USUAL_RUNS = 8;

  @TempDir Path scratch;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("wmafe.runs", USUAL_RUNS))
        .map(run -> run + Long.getLong("wmafe.seed", 0));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOutputTheStatusAndTheFramesAreTheSame(long seed) throws IOException {
    System.setProperty("wmafe.state", scratch.toString());
    try {
      assertThat(play(seed, true)).as("seed " + seed).isEqualTo(play(seed, false));
    } finally {
      System.clearProperty("wmafe.state");
    }
  }

  private String play(long seed, boolean served) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Bench bench = new Bench(seed, random, scratch);
    String board = " --chip " + bench.chip + " --port " + bench.port.replace("ft232h", "bench");
    Function<Port, Transport> bridge =
        port -> new Camera(bench, EmulatedFt232h.open(bench.ftdi, bench.port));
    Function<Port, Transport> taken =
        port -> {
          throw new AssertionError("A command went past the server");
        };
    StringBuilder story = new StringBuilder();
    Lines lines = new Lines(bench, random);
    try (RunningServe server = served ? new RunningServe("serve" + board, bridge) : null) {
      for (int left = 12; left > 0; left--) {
        int trouble = random.nextInt(12);
        bench.onBoard(chip -> disturb(chip, trouble));
        String kind = List.of("", "", "", "run -", "shell").get(random.nextInt(5));
        String script =
            Stream.generate(lines::nextInAScript).limit(4).collect(Collectors.joining("\n"));
        String command =
            (kind.isEmpty() ? lines.next() : kind) + (random.nextBoolean() ? " --json" : "");
        long framesBefore = bench.board.frameCount();
        story.append("$ ").append(command).append(kind.isEmpty() ? "\n" : "\n" + script + "\n");
        story.append(run(command + board, script, served ? taken : bridge));
        bench.onBoard(chip -> story.append(framesSince(framesBefore, chip)));
        story.append(bench.truth()).append(bench.driven(Judge.PIN)).append('\n');
        bench.mend();
        if (served) {
          requireATruePage(server.get("state"), bench, story);
        }
      }
    }
    story.append(run("restore" + board, "", bridge)).append(bench.truth());
    bench.deleteFiles();
    return story.toString();
  }

  private static void disturb(SimulatedBoard chip, int trouble) {
    switch (trouble) {
      case 0 -> {
        chip.inject(BoardFault.powerOff());
        chip.clearFaults();
      }
      case 1 -> chip.inject(BoardFault.sdoStuckHigh());
      case 2 -> chip.inject(BoardFault.sdoStuckLow());
      default -> {}
    }
  }

  /** A fault that no reading has shown cannot be known, so only a fresh reading is judged. */
  private static void requireATruePage(JsonObject state, Bench bench, StringBuilder story) {
    String lastCommand = story.substring(story.lastIndexOf("$ "));
    if (state.get("read_back").getAsBoolean()
        && lastCommand.matches("(?s)\\$ (set|dump|get|reset|apply).*status 0.*")) {
      Map<Integer, Integer> shown = new HashMap<>();
      state
          .getAsJsonObject("registers")
          .asMap()
          .forEach((address, value) -> shown.put(Integer.decode(address), value.getAsInt()));
      assertThat(shown).as(story.toString()).isEqualTo(bench.truth().registers());
    }
  }

  private static List<String> framesSince(long count, SimulatedBoard chip) {
    List<LatchedFrame> frames = chip.frames();
    return frames.stream()
        .skip(Math.max(0, frames.size() - (chip.frameCount() - count)))
        .map(frame -> "%02X%02X".formatted(frame.address(), frame.data()))
        .toList();
  }

  private static String run(String line, String input, Function<Port, Transport> bridges) {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(both, true, UTF_8);
    int status =
        new Afe(Map.of(), new ByteArrayInputStream(input.getBytes(UTF_8)), out, out, bridges)
            .run(line.split(" "));
    return both.toString(UTF_8) + "status " + status + "\n";
  }

  /** The real FT232H transport, with the bench's sensor as its pixels. */
  private record Camera(Bench bench, Transport bridge) implements Transport, LineSource {
    @Override
    public int[] exchange(List<? extends Frame> frames) {
      return bridge.exchange(frames);
    }

    @Override
    public PixelLine capture(Light light, Optional<Colour> colour) {
      return bench.capture(light, colour);
    }

    @Override
    public void prepare(SerialTiming timing) {
      bridge.prepare(timing);
    }

    @Override
    public boolean canReadBack() {
      return bridge.canReadBack();
    }

    @Override
    public Optional<String> id() {
      return bridge.id();
    }

    @Override
    public Optional<Gpio> gpio() {
      return bridge.gpio();
    }

    @Override
    public Optional<SerialClock> clock() {
      return bridge.clock();
    }

    @Override
    public void close() {
      bridge.close();
    }
  }
}
