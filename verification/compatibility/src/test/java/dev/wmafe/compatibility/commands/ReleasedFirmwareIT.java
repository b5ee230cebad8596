package dev.wmafe.compatibility.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.compatibility.Afe;
import dev.wmafe.compatibility.Folders;
import dev.wmafe.compatibility.Release;
import dev.wmafe.rig.AvrTools;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UnoRig;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An Arduino that was flashed with a release's sketch need not be flashed again. */
class ReleasedFirmwareIT {
  private static final int RESET_MILLIS = 65;

  @ParameterizedTest
  @MethodSource("dev.wmafe.compatibility.Release#all")
  void todaysCommandDrivesItsSketch(Release release, @TempDir Path folder) {
    Prerequisites.require(AvrTools.isAvailable(), AvrTools.PACKAGES);
    String sketch =
        Folders.read(release.build().root().resolve("firmware/afe-bridge/afe-bridge.ino"));
    for (AvrTools.Bootloader bootloader : AvrTools.Bootloader.values()) {
      drive(release, sketch, bootloader, folder);
    }
  }

  private static void drive(
      Release release, String sketch, AvrTools.Bootloader bootloader, Path folder) {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    try (UnoRig uno = new UnoRig(sketch, bootloader, board, folder.resolve("tty"), RESET_MILLIS)) {
      // FD is a byte that the protocol must escape.
      Folders.write(folder.resolve("job.afe"), "reset\nwrite 20=FD 28=B3\ngpio D6=1\ncheck\n");
      Afe.today(folder)
          .run(folder, "afe run job.afe --port " + uno.port())
          .orFail("Today's afe cannot use the sketch of " + release + " behind " + bootloader);
      assertThat(uno.output(6)).contains(true);
    }
    assertThat(board.registers()).containsEntry(0x20, 0xFD).containsEntry(0x28, 0xB3);
  }
}
