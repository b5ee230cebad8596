package dev.wmafe.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.EmulatedFtdi.Model;
import dev.wmafe.simulator.UsbFault;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class UsbRigTest {
  private final EmulatedFtdi ftdi = new EmulatedFtdi(Model.FT232H, 512, "FT1");

  @BeforeAll
  static void needsPyusb() {
    Scripts.requireRigAnd("usb.core", "python3-usb");
  }

  private static String steps(UsbRig rig, String steps) {
    return String.join(" ", Scripts.run(rig, "libusb_steps.py", steps.split(" ")));
  }

  @Test
  void anEmptyBusHasNoDevicesAndLeavesNoFiles() {
    UsbRig rig = UsbRig.start();
    Path testbed = Path.of(rig.environment().get("UMOCKDEV_DIR"));
    try (rig) {
      assertThat(steps(rig, "list")).isEqualTo("[]");
    }
    assertThat(testbed).doesNotExist();
    assertThatIllegalStateException().isThrownBy(rig::environment);
  }

  @Test
  void listingCostsTheDevicesNoTransfers() {
    try (UsbRig rig = UsbRig.start(ftdi, new EmulatedFtdi(Model.FT4232H, 64, null))) {
      assertThat(steps(rig, "list")).isEqualTo("['6011', '6014']");
    }
    assertThat(ftdi.controlCount()).isZero();
  }

  @Test
  void theKernelDriverStaysAsItWasLeftButAClaimDiesWithItsProcess() {
    try (UsbRig rig = UsbRig.start(ftdi)) {
      assertThat(rig.isKernelDriverBound(ftdi, 0)).isTrue();
      assertThat(steps(rig, "serial claim detach claim rival die"))
          .isEqualTo("FT1 EBUSY ok ok EBUSY");
      assertThat(rig.isKernelDriverBound(ftdi, 0)).isFalse();
      assertThat(steps(rig, "claim attach release attach")).isEqualTo("ok EBUSY ok ok");
      assertThat(rig.isKernelDriverBound(ftdi, 0)).isTrue();
    }
  }

  @Test
  void anotherProgramCannotBeDetached() {
    try (UsbRig rig = UsbRig.start(ftdi)) {
      rig.holdByAnotherProgram(ftdi);
      assertThat(steps(rig, "detach claim")).isEqualTo("ENOENT EBUSY");
    }
  }

  @Test
  void aDeniedDeviceIsListedButWillNotOpen() {
    try (UsbRig rig = UsbRig.start(ftdi)) {
      rig.denyPermission(ftdi);
      assertThat(steps(rig, "list claim")).isEqualTo("['6014'] EACCES");
    }
  }

  @Test
  void faultsReachTheProgramAsTheKernelWouldReportThem() {
    ftdi.inject(UsbFault.timeout().after(1));
    ftdi.inject(UsbFault.stall().after(2));
    ftdi.inject(UsbFault.shortWrite(1).after(6));
    try (UsbRig rig = UsbRig.start(ftdi)) {
      assertThat(steps(rig, "detach mpsse write write clear write read write read"))
          .isEqualTo("ok 0 ETIMEDOUT EPIPE ok 2 3260faaa 1 3260faaa");
    }
  }

  @Test
  void anUnpluggedDeviceFailsThenVanishesThenReturnsAfresh() {
    ftdi.inject(UsbFault.unplug().after(2));
    try (UsbRig rig = UsbRig.start(ftdi)) {
      assertThat(steps(rig, "detach mpsse write read write release"))
          .isEqualTo("ok 0 2 ENODEV ENODEV ENODEV");
      assertThat(steps(rig, "list")).isEqualTo("[]");
      ftdi.plugIn();
      assertThat(steps(rig, "claim detach mpsse write read")).isEqualTo("EBUSY ok 0 2 3260faaa");
    }
  }

  @Test
  void aCommandGetsItsEnvironmentAndItsDeadline() {
    try (UsbRig rig = UsbRig.start()) {
      assertThat(
              rig.run(
                  List.of("sh", "-c", "echo $WORD; echo oops >&2; exit 3"),
                  Map.of("WORD", "hello")))
          .isEqualTo(new UsbRig.Result(3, "hello\n", "oops\n"));
      assertThatIllegalStateException()
          .isThrownBy(() -> rig.run(List.of("sleep", "60"), Map.of(), Duration.ofMillis(100)))
          .withMessageContaining("100 ms");
    }
  }
}
