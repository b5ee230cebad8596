package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UsbRig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Python client's tests and its example, against the shipped jar and launcher. */
class PythonIT {
  private static final String PYTHON = "/usr/bin/python3";
  private static final Path SOURCE = Programs.ROOT.resolve("python");

  @Test
  void thePytestSuitePasses(@TempDir Path folder) throws Exception {
    Prerequisites.require(Prerequisites.succeeds(PYTHON, "-c", "import pytest"), "python3-pytest");
    UsbRig.Result result =
        Programs.run(
            folder,
            Map.of(
                "AFE", Programs.ROOT.resolve("cli/src/dist/bin/afe").toString(),
                "AFE_JAR", Programs.JAR.toString(),
                "AFE_JAVA_OPTS", "-XX:TieredStopAtLevel=1",
                "JAVA_HOME", System.getProperty("java.home"),
                // With no home, the launcher spends no seconds on a class archive.
                "HOME", "",
                "XDG_CACHE_HOME", "",
                "PYTEST_ADDOPTS", "-q -p no:cacheprovider -W error"),
            List.of(PYTHON, "-B", "-m", "pytest", SOURCE.toString()));
    assertThat(result.exitCode()).as(result.out() + result.err()).isZero();
    assertThat(result.out()).contains(" passed").doesNotContain("skipped");
  }

  @Test
  void theDocsShowTheExampleAsItIs() throws Exception {
    assertThat(Files.readString(Programs.ROOT.resolve("docs/python.md")))
        .contains(Files.readString(SOURCE.resolve("test_sweep.py")));
  }
}
