package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.UsbRig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Long lists and scripts must run in a heap of 128 MiB. To be quick, most of these are scaled down,
 * with an eighth of that heap and 4 MiB for the program itself.
 */
@EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "slow: set CI=true")
class SmallHeapIT {
  private static final int EIGHTH = 20;

  @TempDir Path folder;

  private String afe(int heap, String arguments) throws Exception {
    UsbRig.Result result = start(heap, arguments);
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result.out();
  }

  private UsbRig.Result start(int heap, String arguments) throws Exception {
    return Programs.run(
        folder,
        Map.of("AFE_CHIP", "wm8199", "AFE_PORT", "mock:"),
        Programs.words(
            arguments, Programs.JAVA, "-Xmx" + heap + "m", "-jar", Programs.JAR.toString()));
  }

  private void file(String name, String text) throws Exception {
    Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theLongestListIsReplayed() throws Exception {
    // Each write to all three colours is read back three times.
    file("list.txt", "23 A\n".repeat((16 << 20) / 5));
    assertThat(afe(128, "replay list.txt")).contains("Wrote 3355443 frames", "verified by");
  }

  @Test
  void aLongListIsExplained() throws Exception {
    file("list.txt", "20=4A ".repeat(350_000));
    assertThat(afe(EIGHTH, "explain list.txt").endsWith("No rule is broken.\n")).isTrue();
    assertThat(count(afe(EIGHTH, "explain list.txt --json"), "\"meaning\"")).isEqualTo(350_000);
  }

  @Test
  void aLongScriptOfDifferentLinesIsReported() throws Exception {
    file(
        "long.afe",
        IntStream.range(0, 30_000)
            .mapToObj(i -> "write 20=%02X 28=%02X\n".formatted(i & 0xFF, i >> 8 & 0xFF))
            .collect(Collectors.joining()));
    String json = afe(EIGHTH, "run long.afe --json --junit report.xml");
    assertThat(count(json, "\"verified\": true")).isEqualTo(30_000);
    assertThat(count(Files.readString(folder.resolve("report.xml")), "<testcase "))
        .isEqualTo(30_000);
  }

  @Test
  void aScriptReplaysManyLongLists() throws Exception {
    StringBuilder script = new StringBuilder();
    for (int i = 0; i < 100; i++) {
      file(i + ".txt", "20=%02X\n".formatted(i).repeat(12_000));
      script.append("replay %d.txt\nexpect DAC_RED=%d\nreplay 0.txt\n".formatted(i, i));
    }
    file("many.afe", script.toString());
    assertThat(afe(EIGHTH, "run many.afe")).endsWith("passed, 300 commands.\n");
  }

  @Test
  void aLineThatCannotFitIsRefused() throws Exception {
    file("wide.afe", "write " + "20=4A ".repeat(350_000));
    UsbRig.Result result = start(EIGHTH, "run wide.afe");
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("-Xmx");
  }

  private static int count(String text, String part) {
    return (text.length() - text.replace(part, "").length()) / part.length();
  }
}
