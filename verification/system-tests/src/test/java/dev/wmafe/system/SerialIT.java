package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.AvrTools;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UnoRig;
import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped jar over {@code serial:}, on an Uno that resets whenever its port is opened. */
class SerialIT {
  /** Fails the run at any look at a port that was not named, and so keeps it off the real ones. */
  private static final String GUARD =
      """
      #define _GNU_SOURCE
      #include <dlfcn.h>
      #include <string.h>
      #include <unistd.h>
      int open(const char *path, int flags, int mode) {
        if (!strncmp(path, "/dev/tty", 8) && path[8]) _exit(99);
        return ((int (*)(const char *, int, int))dlsym(RTLD_NEXT, "open"))(path, flags, mode);
      }
      void *opendir(const char *path) {
        if (!strcmp(path, "/sys/class/tty/")) _exit(99); /* as jSerialComm's probe spells it */
        return ((void *(*)(const char *))dlsym(RTLD_NEXT, "opendir"))(path);
      }
      """;

  private final SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
  @TempDir Path folder;
  private UnoRig uno;

  @BeforeEach
  void plugIn() throws Exception {
    Prerequisites.require(AvrTools.isAvailable(), AvrTools.PACKAGES);
    Files.writeString(folder.resolve("guard.c"), GUARD);
    assertThat(
            Programs.run(
                    folder, Map.of(), Programs.words("-shared -fPIC guard.c -o guard.so", "gcc"))
                .exitCode())
        .isZero();
    uno = Programs.uno(board, folder.resolve("tty"), 100);
  }

  @AfterEach
  void unplug() {
    if (uno != null) {
      uno.close();
    }
  }

  private UsbRig.Result afe(int status, String arguments, String... wrapper) throws Exception {
    List<String> command = new ArrayList<>(List.of(wrapper));
    command.addAll(Programs.afe(arguments));
    UsbRig.Result result =
        Programs.run(
            folder,
            Map.of(
                "AFE_CHIP",
                "wm8199",
                "AFE_PORT",
                uno.port(),
                "LD_PRELOAD",
                folder.resolve("guard.so").toString()),
            command);
    assertThat(result.exitCode()).as("%s: %s", arguments, result).isEqualTo(status);
    return result;
  }

  @Test
  void theGenericChipSendsOnlyWhatWasAskedFor() throws Exception {
    Files.writeString(folder.resolve("raw.afe"), "write 28=5A 30=12\nread 28\n");
    assertThat(afe(0, "run raw.afe --chip generic").toString()).contains("28=5A\nThese are");
    assertThat(board.frames())
        .extracting(frame -> frame.address() << 8 | frame.data())
        .containsExactly(0x285A, 0x3012, 0x3800);
  }

  @Test
  void theShippedScriptPassesWithOnlyThePortChanged() throws Exception {
    String run = "run " + Programs.ROOT.resolve("scripts/bring-up.afe");
    assertThat(afe(0, run)).isEqualTo(afe(0, run + " --port mock:"));
    assertThat(uno.output(6)).contains(true);
    assertThat(board.register(0x2A)).isEqualTo(0xC8);
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void everyCommandThatNeedsAPortWorks() throws Exception {
    Files.writeString(folder.resolve("list.txt"), "20=0A 21=0B\n");
    for (String command :
        List.of(
            "reset",
            "set MONO=1 PGA_RGB=2x",
            "get MONO",
            "dump",
            "write 22=0C",
            "read 22",
            "replay list.txt",
            "mode --sensor ccd --colour pixel --mclk 24MHz --pixel-rate 4MHz",
            "save a.toml",
            "diff a.toml",
            "apply a.toml",
            "check",
            "restore",
            "expect DAC_RED=10",
            "gpio D9=1 D8",
            "shell")) {
      assertThat(afe(0, command).err()).as(command).isEmpty();
    }
    assertThat(board.registers())
        .containsAllEntriesOf(Map.of(0x20, 0x0A, 0x21, 0x0B, 0x22, 0x0C, 0x28, 0xB3));
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void theDoctorKnowsTheLogicLevelAndFindsABoardFault() throws Exception {
    assertThat(afe(0, "doctor --dvdd2 5V").out()).contains("5V suits", "come back whole");
    assertThat(afe(3, "doctor --json --dvdd2 3.3V").out()).contains("logic_levels");
    board.inject(BoardFault.senCut());
    assertThat(afe(3, "doctor --json").out()).contains("sen_not_arriving");
  }

  @Test
  void listingOpensNoPort() throws Exception {
    Prerequisites.require(UsbRig.isAvailable(), UsbRig.PACKAGES);
    try (UsbRig emptyBus = UsbRig.start()) {
      String preload = folder.resolve("guard.so") + " " + emptyBus.environment().get("LD_PRELOAD");
      assertThat(emptyBus.run(Programs.afe("list"), Map.of("LD_PRELOAD", preload)).exitCode())
          .isZero();
    }
  }

  @Test
  void heldByAnotherProcess() throws Exception {
    try (Transport holder = Transports.open(uno.port())) {
      assertThat(afe(3, "dump").err()).contains("held by another program");
      assertThat(afe(3, "doctor --json").out()).contains("\"busy\"");
    }
  }

  @Test
  void noPermission() throws Exception {
    Files.setPosixFilePermissions(folder.resolve("tty").toRealPath(), Set.of());
    String[] asAUser =
        System.getProperty("user.name").equals("root")
            ? new String[] {
              "setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override", "--"
            }
            : new String[0];
    assertThat(afe(3, "dump", asAUser).err()).contains("no permission", "dialout");
  }
}
