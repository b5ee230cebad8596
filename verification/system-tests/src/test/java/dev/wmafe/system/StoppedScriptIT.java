package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.Prerequisites;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals to a real afe, part-way through a script. */
class StoppedScriptIT {
  private static final String START = "reset\ngpio D6=1\nlog lamp.csv D6\n";
  private static final String FINALLY = "\nfinally\nset MONO=1\ngpio D6=0\nlog lamp.csv D6\n";

  @TempDir Path folder;

  /** The last column is a file that appears once the line is under way. */
  @ParameterizedTest
  @CsvSource({
    "INT, 130, wait D7=0 timeout 600s, lamp.csv",
    "TERM, 143, calibrate --capture-cmd \"touch hanging; exec sleep 600\", hanging"
  })
  void finallyRunsAndTheReportIsWritten(String signal, int status, String line, String sign)
      throws Exception {
    assertThat(runUntil(signal, START + line + FINALLY, sign)).isEqualTo(status);
    assertThat(levelsLogged()).containsExactly("D6", "1", "0");
    assertThat(folder.resolve("err")).content().contains("job.afe:4: ");
    assertThat(folder.resolve("report.xml"))
        .content()
        .contains("tests=\"7\" failures=\"0\" errors=\"1\" skipped=\"0\"");
  }

  @Test
  void rowsSurviveAKill() throws Exception {
    runUntil("KILL", START + "save saved.toml\nsleep 600s" + FINALLY, "saved.toml");
    assertThat(levelsLogged()).containsExactly("D6", "1");
    assertThat(folder.resolve("report.xml")).content().contains("errors=\"1\"", "killed");
  }

  private List<String> levelsLogged() throws Exception {
    return Files.readAllLines(folder.resolve("lamp.csv")).stream()
        .map(row -> row.substring(row.indexOf(',') + 1))
        .toList();
  }

  private int runUntil(String signal, String script, String sign) throws Exception {
    Prerequisites.require(System.getProperty("os.name").equals("Linux"), "Linux");
    Files.writeString(folder.resolve("job.afe"), script);
    // A build that runs in the background hands down an ignored SIGINT.
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    command.addAll(Programs.afe("run job.afe --junit report.xml --chip wm8199 --port mock:"));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().put("XDG_STATE_HOME", folder.resolve("state").toString());
    Process process = builder.start();
    List<ProcessHandle> children = List.of();
    try {
      while (process.isAlive() && !Files.exists(folder.resolve(sign))) {
        Thread.sleep(20);
      }
      children = process.descendants().toList();
      new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid()).start().waitFor();
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      return process.exitValue();
    } finally {
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
