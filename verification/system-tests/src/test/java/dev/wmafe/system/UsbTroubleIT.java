package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.UsbFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UsbTroubleIT extends OnTheRig {
  private static final String DUMP = "dump --chip wm8199 --port ft232h:";

  private static final String DOCTOR = "doctor --json --chip wm8199 --port ft232h:";

  private final Wired wired = Wired.of(ChipModel.WM8199, 512, "FT1");

  @Test
  void noDevice() {
    try (UsbRig rig = UsbRig.start()) {
      assertThat(afe(rig, 3, DUMP).err()).contains("No FT232H").doesNotContain("\tat ");
      assertThat(afe(rig, 0, "list").out()).contains("No bridge");
      assertThat(afe(rig, 3, DOCTOR).out()).contains("no_bridge");
    }
  }

  @Test
  void severalAreListedAndEachCanBeNamed() {
    Wired unnamed = Wired.of(ChipModel.WM8199, 512, null);
    try (UsbRig rig = UsbRig.start(wired.ftdi(), unnamed.ftdi())) {
      String listed = afe(rig, 2, DUMP).err();
      assertThat(listed).contains("Several", "ft232h:FT1", "ft232h:@");
      assertThat(afe(rig, 3, DUMP + "FT9").err()).contains("No bridge named 'FT9'", "ft232h:FT1");
      afe(
          rig,
          0,
          "write 20=01 --chip wm8199 --port " + listed.replaceAll("(?s).*(ft232h:@\\S+).*", "$1"));
    }
    assertThat(unnamed.board().register(0x20)).isEqualTo(1);
    assertThat(wired.board().frameCount()).isZero();
  }

  @Test
  void noPermissionPrintsTheRuleAndListingGoesOn() {
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      rig.denyPermission(wired.ftdi());
      assertThat(afe(rig, 3, DUMP + "FT1").err())
          .contains("no permission", "ATTR{idProduct}==\"6014\"");
      assertThat(afe(rig, 3, DOCTOR).out()).contains("no_permission");
      UsbRig.Result list = afe(rig, 0, "list");
      assertThat(list.out()).contains("FT232H", "cannot be opened");
      assertThat(list.err()).contains("udev");
    }
  }

  @Test
  void heldByAnotherProgram() {
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      rig.holdByAnotherProgram(wired.ftdi());
      assertThat(afe(rig, 3, DUMP).err()).contains("held by another program");
      assertThat(afe(rig, 3, DOCTOR).out()).contains("\"busy\"");
    }
  }

  @Test
  void noMpsseAnswer() {
    EmulatedFtdi dual = new EmulatedFtdi(EmulatedFtdi.Model.FT2232H, 512, "DUAL");
    dual.inject(UsbFault.fifoModeOnChannelA());
    try (UsbRig rig = UsbRig.start(dual)) {
      assertThat(afe(rig, 3, DOCTOR + "?channel=B").out())
          .contains("no_bridge_answer", "no MPSSE answer", "channel A is in FIFO mode");
    }
  }

  /** 0x80 sets the pins from the next two bytes, which would be the first that afe sends. */
  @Test
  void halfACommandFromTheSerialPortNeverTakesOurBytes() throws IOException {
    Path log = folder.resolve("usb.log");
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      afe(rig, 0, DUMP);
      rig.rebindKernelDriver(wired.ftdi());
      wired.ftdi().bulkOut(0x02, new byte[] {(byte) 0x80}, 1000);
      wired.board().clearHistory();
      afe(rig, 0, DUMP + " --record " + log);
      afe(rig, 0, "dump --chip wm8199 --port replay:" + log);
    }
    assertThat(Files.readString(log)).doesNotContain("failed");
    assertThat(wired.ftdi().directions(0)).isEqualTo(0b1011);
    assertThat(wired.board().violations()).isEmpty();
  }

  @Test
  void aBridgeWithNoSerialNumberKeepsItsShadowByItsSocket() {
    Wired first = Wired.of(ChipModel.WM8146, 512, null);
    Wired second = Wired.of(ChipModel.WM8146, 512, null);
    try (UsbRig rig = UsbRig.start(first.ftdi(), second.ftdi())) {
      second.ftdi().unplug();
      afe(rig, 0, "reset --chip wm8146 --port ft232h:");
      afe(rig, 0, "get MONO --chip wm8146 --port ft232h:");
      first.ftdi().unplug();
      second.ftdi().plugIn();
      afe(rig, 2, "get MONO --chip wm8146 --port ft232h:");
    }
  }

  @Test
  void unpluggedInMidCommand() {
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      wired.ftdi().inject(UsbFault.unplug().after(16));
      assertThat(afe(rig, 3, DUMP).err()).contains("unplugged");
    }
  }

  @Test
  void noNativeLibrary() {
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      UsbRig.Result result =
          rig.run(
              Programs.words(
                  DUMP, Programs.JAVA, "-Dos.arch=riscv64", "-jar", Programs.JAR.toString()),
              Map.of());
      assertThat(result.exitCode()).isEqualTo(3);
      assertThat(result.err())
          .contains("native library", "riscv64", "glibc")
          .doesNotContain("\tat ");
    }
  }

  @Test
  void eachBridgeHasItsOwnWm8146Shadow() {
    try (UsbRig rig =
        UsbRig.start(
            Wired.of(ChipModel.WM8146, 512, "ONE").ftdi(),
            Wired.of(ChipModel.WM8146, 512, "TWO").ftdi())) {
      afe(rig, 0, "reset --chip wm8146 --port ft232h:ONE");
      afe(rig, 0, "set MONO=1 --chip wm8146 --port ft232h:one?sck=6MHz");
      assertThat(afe(rig, 2, "set MONO=1 --chip wm8146 --port ft232h:TWO").err())
          .contains("afe reset");
    }
  }
}
