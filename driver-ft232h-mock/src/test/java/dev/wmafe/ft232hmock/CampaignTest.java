package dev.wmafe.ft232hmock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Random calls under random faults, through the real FT232H transport. See docs/faults.md. */
public class CampaignTest {
  /** Returns how often each outcome was met. Public, for the sake of another class loader. */
  public static Map<String, Long> run(long firstSeed, long runs) {
    Map<String, Long> outcomes = new ConcurrentHashMap<>();
    LongStream.range(firstSeed, firstSeed + runs)
        .parallel()
        .forEach(seed -> CampaignRun.run(seed, outcome -> outcomes.merge(outcome, 1L, Long::sum)));
    return new TreeMap<>(outcomes);
  }

  @Test
  void noFaultBreaksAPromise() {
    long runs = Long.getLong("wmafe.runs", 10_000);
    Map<String, Long> outcomes = run(Long.getLong("wmafe.seed", 0), runs);
    System.out.println(runs + " runs: " + outcomes);
    if (runs >= 10_000) {
      assertThat(outcomes)
          .containsKeys(
              "returned",
              "TIMEOUT",
              "BRIDGE",
              "UNPLUGGED",
              "MISMATCH",
              "DEVICE",
              "killed",
              "pin change undone",
              "pin level unknown",
              "drift found by check");
    }
  }
}
