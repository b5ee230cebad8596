package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Snapshot;
import dev.wmafe.rig.UsbRig;
import dev.wmafe.shared.state.StateFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code kill -9} and a rival process do to saved state. */
class KilledProcessIT {
  private static final String BOARD = " --chip wm8146 --port mock:bench";

  @TempDir Path folder;

  @Test
  void aStateFileIsWholeWheneverItsWriterIsKilled() throws Exception {
    Path file = folder.resolve("board.state");
    Random random = new Random(9);
    for (int round = 0; round < 12; round++) {
      Process saver =
          new ProcessBuilder(Programs.main(SaveForEver.class, "-Dfile=" + file)).start();
      try {
        assertThat(saver.inputReader().readLine()).isEqualTo("saving");
        assertThatThrownBy(() -> StateFile.open(file, "It")).hasMessageContaining("in use");
        Thread.sleep(random.nextInt(30));
      } finally {
        saver.destroyForcibly().waitFor();
      }
      try (StateFile state = StateFile.open(file, "It")) {
        Snapshot<?> saved = state.load().orElseThrow().state();
        assertThat(saved.register(0x22)).isEqualTo(saved.register(0x20));
      }
    }
  }

  @Test
  void aKilledCommandLeavesAShadowThatIsRefusedAndCanBeRestored() throws Exception {
    assertThat(afe("reset").exitCode()).isZero();
    Path script =
        Files.writeString(folder.resolve("hold.afe"), "set MONO=1\necho held\nsleep 600s\n");
    ProcessBuilder builder = new ProcessBuilder(Programs.afe("run " + script + BOARD));
    builder.environment().put("XDG_STATE_HOME", folder.resolve("state").toString());
    Process holder = builder.start();
    try {
      assertThat(holder.inputReader().lines().anyMatch("held"::equals)).isTrue();
      assertThat(afe("reset").err()).contains("in use by another program");
    } finally {
      holder.destroyForcibly().waitFor();
    }
    assertThat(afe("get MONO").err()).contains("cut short", "afe restore");
    assertThat(afe("restore").exitCode()).isZero();
    assertThat(afe("expect MONO=0").exitCode()).isZero();
  }

  private UsbRig.Result afe(String command) throws Exception {
    return Programs.run(folder, Map.of(), Programs.afe(command + BOARD));
  }
}
