package dev.wmafe.serial.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.AfeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts that need no board. */
class HostTest {
  /** The bytes of protocol 1 must never change. The CRCs are from Python's zlib. */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 01020304, FD010101020304677F86D0FE",
    "2, 2, 20FD3000, FD020220FCDD3000862AA244FE"
  })
  void packetsAreAsDocumented(int type, int sequence, String body, String line) {
    byte[] bytes = HexFormat.of().parseHex(line);
    assertThat(new Packet(type, sequence, HexFormat.of().parseHex(body)).encode()).isEqualTo(bytes);
    Packet.Decoder decoder = new Packet.Decoder();
    Packet last = null;
    for (byte each : bytes) {
      last = decoder.accept(each & 0xFF);
    }
    assertThat(last.body()).asHexString().isEqualTo(body);
  }

  @ParameterizedTest
  @CsvSource({
    "2, false, NO_BRIDGE",
    "13, false, NO_PERMISSION",
    "16, false, BUSY",
    "35, false, BUSY",
    "25, false, BRIDGE",
    "2, true, NO_BRIDGE",
    "5, true, BUSY",
    "13, true, BRIDGE"
  })
  void eachSystemsCodesGetTheirKind(int code, boolean windows, AfeException.Kind kind) {
    assertThat(OpenErrors.explain("COM3", code, windows).kind()).isEqualTo(kind);
  }

  @Test
  void sysfsGivesUsbPortsOnly(@TempDir Path sys) throws IOException {
    Map<String, String> devices =
        Map.of(
            "ttyACM0",
            "usb/1-1/1-1:1.0",
            "ttyUSB0",
            "usb/1-2/1-2:1.0/ttyUSB0",
            "ttyS0",
            "pnp/00:01");
    for (Map.Entry<String, String> each : devices.entrySet()) {
      Files.createSymbolicLink(
          Files.createDirectories(sys.resolve("tty/" + each.getKey())).resolve("device"),
          Files.createDirectories(sys.resolve(each.getValue())));
    }
    Files.createDirectories(sys.resolve("tty/console"));
    Files.writeString(sys.resolve("usb/1-1/idVendor"), "2341\n");
    Files.writeString(sys.resolve("usb/1-1/product"), "Arduino Uno\n");
    Files.writeString(sys.resolve("usb/1-1/serial"), "7583\n");
    Files.writeString(sys.resolve("usb/1-2/idVendor"), "1a86\n");
    assertThat(PortList.inSysfs(sys.resolve("tty")))
        .containsExactly(
            new PortList.UsbPort("/dev/ttyACM0", "Arduino Uno", "7583"),
            new PortList.UsbPort("/dev/ttyUSB0", "USB device", ""));
  }
}
