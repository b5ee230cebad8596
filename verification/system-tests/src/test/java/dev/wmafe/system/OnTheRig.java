package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UsbRig;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests in which the shipped jar runs on unmodified usb4java and libusb. */
abstract class OnTheRig {
  @TempDir Path folder;

  @BeforeEach
  void needsTheRig() {
    Prerequisites.require(UsbRig.isAvailable(), UsbRig.PACKAGES);
  }

  UsbRig.Result afe(UsbRig rig, int status, String arguments) {
    UsbRig.Result result =
        rig.run(Programs.afe(arguments), Map.of("XDG_STATE_HOME", folder.toString()));
    assertThat(result.exitCode())
        .as("afe %s: %s%s", arguments, result.out(), result.err())
        .isEqualTo(status);
    return result;
  }
}
