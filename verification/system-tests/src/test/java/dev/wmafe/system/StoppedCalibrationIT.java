package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UsbRig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals to a real afe, part-way through a calibration. */
class StoppedCalibrationIT {
  private static final String BOARD = " --chip wm8199 --port mock:bench";
  private static final String PROFILE =
      Programs.ROOT.resolve("profiles/wm8199-ccd.toml").toString();

  /** Gives one dark and one white line, so that the registers change, and then hangs. */
  private static final String CAPTURE =
      """
      echo x >> captures
      [ "$(wc -l < captures)" -gt 2 ] && touch hanging && exec sleep 600
      [ "$AFE_LIGHT" = dark ] && level=9000 || level=30000
      for i in $(seq 64); do echo "$((level + i % 5)),$((level + i % 7)),$((level + i % 3))"; done
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143"})
  void theRegistersArePutBackAndItSaysSo(String signal, int status) throws Exception {
    assertThat(calibrateUntil(signal)).isEqualTo(status);
    assertThat(folder.resolve("err"))
        .content()
        .contains("28=", "A calibration was cancelled. The registers are as they were.");
    assertThat(afe("diff " + PROFILE).exitCode()).isZero();
    assertThat(afe("check").exitCode()).isZero();
  }

  @Test
  void afterAKillRestoreBringsBackTheStateFromBefore() throws Exception {
    calibrateUntil("KILL");
    assertThat(afe("restore").exitCode()).isZero();
    assertThat(afe("diff " + PROFILE).exitCode()).isZero();
  }

  private int calibrateUntil(String signal) throws Exception {
    Prerequisites.require(System.getProperty("os.name").equals("Linux"), "Linux");
    assertThat(afe("apply " + PROFILE).exitCode()).isZero();
    Files.writeString(folder.resolve("capture.sh"), CAPTURE);
    // A build that runs in the background hands down an ignored SIGINT.
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    command.addAll(Programs.afe("calibrate -v" + BOARD));
    command.addAll(List.of("--capture-cmd", "sh capture.sh"));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().put("XDG_STATE_HOME", folder.resolve("state").toString());
    Process process = builder.start();
    List<ProcessHandle> children = List.of();
    try {
      while (process.isAlive() && !Files.exists(folder.resolve("hanging"))) {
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

  private UsbRig.Result afe(String command) throws Exception {
    return Programs.run(folder, Map.of(), Programs.afe(command + BOARD));
  }
}
