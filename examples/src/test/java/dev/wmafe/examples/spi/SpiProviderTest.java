package dev.wmafe.examples.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpiProviderTest {
  @TempDir Path folder;

  /** A plain file stands in for spidev: the two frames overwrite four bytes, and one is read. */
  @Test
  void framesGoOutAsTwoBytesWithThePaddingFirst() throws IOException {
    Path spidev = Files.write(folder.resolve("spidev"), new byte[] {0, 0, 0, 0, (byte) 0xB3});
    Path sen = Files.writeString(folder.resolve("value"), "1");

    try (Transport spi = Transports.open("spi:" + spidev + "?sck=1MHz&sen=" + sen)) {
      assertThat(spi.exchange(List.of(new Frame.Write(0x28, 0xB3), new Frame.Read(0x28))))
          .containsExactly(0xB3);
    }

    assertThat(Files.readAllBytes(spidev)).containsExactly(0x28, 0xB3, 0x38, 0x00, 0xB3);
    assertThat(sen).hasContent("0");
  }

  @Test
  void aMissingDeviceIsNotCreated() {
    String port = "spi:" + folder.resolve("spidev") + "?sck=1MHz&sen=" + folder.resolve("value");

    assertThatThrownBy(() -> Transports.open(port)).hasMessageContaining("Enable spidev");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aClockPastTheChipsLimitIsRefused() {
    Transport fast = Transports.open("spi:simulated?chip=wm8199&sck=20MHz");

    assertThatThrownBy(() -> Device.reset(Wm8199.CHIP, fast)).hasMessageContaining("Slow");
  }
}
