package dev.wmafe.ft232h.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.AfeException;
import dev.wmafe.ft232h.shared.FtdiModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenErrorsTest {
  /**
   * The numbers are libusb's: -3 ACCESS, -4 NO_DEVICE, -5 NOT_FOUND, -6 BUSY, -12 NOT_SUPPORTED.
   */
  @ParameterizedTest
  @CsvSource({
    "-3, Linux, NO_PERMISSION, udev",
    "-6, Linux, BUSY, another program",
    "-4, Linux, UNPLUGGED, Plug it in",
    "-12, Windows 11, WRONG_DRIVER, Zadig",
    "-5, Windows 11, WRONG_DRIVER, WinUSB",
    "-3, Windows 11, BUSY, another program",
    "-3, Mac OS X, BUSY, FTDI's own driver",
    "-99, Linux, BRIDGE, libusb error -99"
  })
  void eachCauseHasItsOwnMessage(int error, String system, AfeException.Kind kind, String remedy) {
    AfeException explained = OpenErrors.explain(error, FtdiModel.FT232H, "FT1", system);
    assertThat(explained).hasMessageContaining(remedy);
    assertThat(explained.kind()).isEqualTo(kind);
  }

  @ParameterizedTest
  @EnumSource
  void thePrintedUdevRuleIsTheOneThatShips(FtdiModel model) throws IOException {
    assertThat(Files.readAllLines(Path.of("60-wmafe.rules"))).contains(OpenErrors.udevRule(model));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "darwin-aarch64/libusb4java.dylib",
        "darwin-x86-64/libusb4java.dylib",
        "win32-x86-64/libusb4java.dll",
        "linux-aarch64/libusb4java.so"
      })
  void theNativeIsWhereUsb4javaLooks(String library) {
    assertThat(getClass().getResource("/org/usb4java/" + library)).isNotNull();
  }
}
