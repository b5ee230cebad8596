package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UsbRig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher and the jar as a user with no account entry, whose home Java reports as "?". */
class NoHomeIT {
  @TempDir Path folder;
  private Path work;

  @BeforeEach
  void makeAnEmptyWorkingFolder() throws IOException {
    Prerequisites.require(Files.exists(Path.of("/dev/full")), "Linux");
    work = Files.createDirectory(folder.resolve("work"));
  }

  private UsbRig.Result shell(String line) throws Exception {
    return Programs.run(
        folder,
        Map.of(
            "AFE", Programs.ROOT.resolve("cli/src/dist/bin/afe").toString(),
            "AFE_JAR", Programs.JAR.toString(),
            "AFE_JAVA_OPTS", "-Duser.home=? -XX:TieredStopAtLevel=1",
            "JAVA_HOME", System.getProperty("java.home")),
        List.of("sh", "-c", "cd work; unset HOME XDG_STATE_HOME XDG_CACHE_HOME; " + line));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "HOME=", "HOME=?", "HOME=$PWD/missing", "XDG_CACHE_HOME=relative"})
  void theLauncherGoesWithoutItsArchive(String variable) throws Exception {
    UsbRig.Result traced = shell(variable + " sh -x \"$AFE\" get CDS --chip wm8199 --port mock:");
    assertThat(traced.out()).contains("true");
    assertThat(traced.err()).contains("exec ").doesNotContain("make_archive", "SharedArchiveFile");
    assertThat(work).isEmptyDirectory();
  }

  @Test
  void aNamedMockSaysWhatToSet() throws Exception {
    UsbRig.Result result = shell("sh \"$AFE\" reset --chip wm8199 --port mock:bench");
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("no home folder", "XDG_STATE_HOME");
    assertThat(work).isEmptyDirectory();
  }

  @Test
  void theShellOnATerminalGoesWithoutHistory() throws Exception {
    Prerequisites.require(Prerequisites.succeeds("script", "--version"), "bsdutils");
    // JLine first asks the terminal questions, and would take early typing for the answers.
    UsbRig.Result result =
        shell(
            """
            (timeout 100 sh -c 'until grep -qs "wm8199>" ../screen; do sleep 0.2; done'
             printf 'get CDS\\nexit\\n') |
            TERM=xterm timeout 120 script -qefc \\
              'stty cols 80 rows 24; sh "$AFE" shell --chip wm8199 --port mock:' ../screen
            """);
    assertThat(result.out()).contains("wm8199>", "= true");
    assertThat(result.exitCode()).isZero();
    assertThat(work).isEmptyDirectory();
  }

  @Test
  void withAHomeTheLauncherSweepsOnlyTheWorkOfRunsThatAreGone() throws Exception {
    Process gone = new ProcessBuilder("true").start();
    gone.waitFor();
    Path cache = Files.createDirectories(work.resolve(".cache/afe"));
    Path dead = Files.createDirectory(cache.resolve("work." + gone.pid() + ".abcdef"));
    Path live =
        Files.createDirectory(cache.resolve("work." + ProcessHandle.current().pid() + ".abcdef"));
    assertThat(shell("HOME=$PWD sh \"$AFE\" --version").exitCode()).isZero();
    assertThat(cache).isDirectoryContaining("glob:**.jsa");
    assertThat(dead).doesNotExist();
    assertThat(live).exists();
  }
}
