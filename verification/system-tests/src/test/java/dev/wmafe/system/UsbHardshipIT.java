package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.LatchedFrame;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Races, leaks, rival processes and recordings, through real libusb. */
class UsbHardshipIT extends OnTheRig {
  private static final String BOARD = " --chip wm8199 --port ft232h:";

  private final Wired wired = Wired.of(ChipModel.WM8199, 512, "FT1");

  @Test
  void closingAndInterruptingInMidUseNeverCrashTheJvm() {
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      assertThat(rig.run(Programs.main(CloseRace.class, "-Xss1m"), Map.of()))
          .extracting(
              UsbRig.Result::exitCode,
              result -> result.out().lines().reduce("", (first, last) -> last))
          .containsExactly(0, "[INTERRUPTED, CLOSED]");
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(
      named = "CI",
      matches = "true",
      disabledReason = "slow: set CI=true")
  void openingAndClosingLeakNothing() {
    int cycles = Integer.getInteger("wmafe.cycles", 200); // 10,000 take four minutes on the rig
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      UsbRig.Result result =
          rig.run(
              Programs.main(
                  OpenCloseCycles.class,
                  "-Xint -Xms32m -Xmx32m -XX:+AlwaysPreTouch -XX:+UseSerialGC -Dcycles=" + cycles),
              Map.of(),
              Duration.ofMinutes(10));
      assertThat(result.exitCode()).as(result.err()).isZero();
      String[] growth = result.out().strip().replaceAll("(?s).*\n", "").split(" ");
      System.out.println(cycles + " cycles added handles, threads, KiB: " + List.of(growth));
      assertThat(Long.parseLong(growth[0])).as("handles").isLessThanOrEqualTo(0);
      assertThat(Long.parseLong(growth[1])).as("threads").isLessThanOrEqualTo(0);
      assertThat(Long.parseLong(growth[2])).as("KiB").isLessThan(512);
    }
    assertThat(wired.board().frameCount()).isZero();
  }

  @Test
  void aSecondProcessIsRefusedAndAKilledOneLeavesTheBridgeUsable() throws Exception {
    Path script =
        Files.writeString(folder.resolve("hold.afe"), "write 20=11\necho held\nsleep 600s\n");
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      ProcessBuilder builder = new ProcessBuilder(Programs.afe("run " + script + BOARD));
      builder.environment().putAll(rig.environment());
      builder.environment().put("XDG_STATE_HOME", folder.toString());
      Process holder = builder.start();
      try {
        assertThat(holder.inputReader().lines().anyMatch("held"::equals)).isTrue();
        assertThat(afe(rig, 3, "write 20=22" + BOARD).err()).contains("held by another program");
      } finally {
        holder.destroyForcibly().waitFor();
      }
      afe(rig, 0, "write 21=33" + BOARD);
    }
    assertThat(wired.writes()).map(LatchedFrame::data).containsExactly(0x11, 0x33);
  }

  @Test
  void aRecordedCommandReplaysWithNoBridge() {
    Path log = folder.resolve("usb&1.log");
    String run = "run ../../scripts/bring-up.afe --chip wm8199";
    UsbRig.Result live;
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      live = afe(rig, 0, run + " --port ft232h:?sck=max --record " + log);
    }
    assertThat(log)
        .content()
        .contains("# afe run ../../scripts/bring-up.afe", "connect A -> FT232H 512 FT1");
    try (UsbRig empty = UsbRig.start()) {
      assertThat(afe(empty, 0, run + " --port replay:" + log)).isEqualTo(live);
      afe(empty, 3, "dump --record " + log + BOARD);
      assertThat(afe(empty, 3, "dump --chip wm8199 --port replay:" + log).err())
          .contains("No FT232H");
    }
  }
}
