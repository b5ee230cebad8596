package dev.wmafe.cli.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.MultipleFailuresError;

/**
 * Random commands, scripts, calibrations and page actions under random faults, all judged against
 * the simulated chip. See docs/faults.md.
 */
public class BoardCampaignTest {
  private static final int USUAL_RUNS = 1000;

  /** A long campaign goes on past a failure, so that one run shows them all. */
  private static final int MOST_FAILURES = 10;

  @TempDir Path scratch;

  @Test
  void nothingUntrueIsSaidAndTheLastGoodStateIsNeverLost() {
    long runs = Long.getLong("wmafe.runs", USUAL_RUNS);
    long first = Long.getLong("wmafe.seed", 0);
    Map<String, Long> outcomes = new ConcurrentSkipListMap<>();
    Queue<AssertionError> failures = new ConcurrentLinkedQueue<>();
    System.setProperty("wmafe.state", scratch.toString());
    try {
      LongStream.range(first, first + runs)
          .parallel()
          .filter(seed -> failures.size() < MOST_FAILURES)
          .forEach(
              seed -> {
                try {
                  run(seed, scratch, outcome -> outcomes.merge(outcome, 1L, Long::sum));
                } catch (AssertionError failure) {
                  failures.add(failure);
                }
              });
    } finally {
      System.clearProperty("wmafe.state");
    }
    if (!failures.isEmpty()) {
      throw new MultipleFailuresError("The campaign failed", List.copyOf(failures));
    }
    System.out.println(runs + " runs: " + outcomes);
    if (runs >= USUAL_RUNS) {
      assertThat(outcomes)
          .containsKeys(
              "verified",
              "calibrated",
              "put back",
              "restored",
              "drift found",
              "check passed",
              "killed",
              "stopped",
              "pin change failed",
              "done in a crowd",
              "status 0",
              "status 1",
              "status 2",
              "status 3");
    }
  }

  /** A page that meets a silent chip, and a power cut between a read-back and a full reading. */
  @ParameterizedTest
  @ValueSource(longs = {41_254, 62_064})
  void rareRunsPassToo(long seed) {
    System.setProperty("wmafe.state", scratch.toString());
    try {
      assertThatCode(() -> run(seed, scratch, outcome -> {})).doesNotThrowAnyException();
    } finally {
      System.clearProperty("wmafe.state");
    }
  }

  /** One bench, and a few programs that use it in turn. Public, for another class loader's sake. */
  public static void run(long seed, Path scratch, Consumer<String> outcomes) {
    SplittableRandom random = new SplittableRandom(seed);
    String story = "";
    try {
      Bench bench = new Bench(seed, random, scratch);
      Judge judge = new Judge(bench, outcomes);
      try {
        play(bench, judge, random);
      } finally {
        story = bench.chip + " on " + bench.port + "\n" + judge.story();
        bench.deleteFiles();
      }
    } catch (Exception | AssertionError e) {
      throw new AssertionError("Seed " + seed + ", " + e.getMessage() + "\n" + story, e);
    }
  }

  private static void play(Bench bench, Judge judge, SplittableRandom random) throws Exception {
    Faults faults = new Faults(bench, judge, random.split());
    Lines lines = new Lines(bench, random);
    if (random.nextInt(4) > 0) {
      quietly("apply " + lines.profile(), bench, faults, judge);
    }
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      int kind = random.nextInt(20);
      List<String> some =
          Stream.generate(lines::nextInAScript).limit(2 + random.nextInt(6)).toList();
      if (kind < 7) {
        new CommandLineRun(bench, faults, judge, List.of(lines.next()), true)
            .asCommand(random.nextBoolean());
      } else if (kind < 11) {
        new CommandLineRun(bench, faults, judge, some, random.nextBoolean()).asScript();
      } else if (kind < 16) {
        new CommandLineRun(bench, faults, judge, some, true).asShell(random.nextBoolean());
      } else if (kind < 18) {
        PageRun.run(bench, faults, judge, random);
      } else if (kind < 19) {
        new Crowd(bench, faults, judge, random).onABoard();
      } else {
        new Crowd(bench, faults, judge, random).onADevice(bench.chip);
      }
    }
    if (judge.hasLastGood()) {
      faults.cutPower();
      if (bench.readable) {
        quietly("check", bench, faults, judge);
      }
      judge.require(quietly("restore", bench, faults, judge) == 0, () -> "Restore failed");
    }
  }

  private static int quietly(String line, Bench bench, Faults faults, Judge judge)
      throws Exception {
    return new CommandLineRun(bench, faults, judge, List.of(line), false).asCommand(false);
  }
}
