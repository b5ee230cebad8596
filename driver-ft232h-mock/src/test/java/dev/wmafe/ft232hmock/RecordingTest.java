package dev.wmafe.ft232hmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.UsbFault;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
  /** {@code afe write 28=B3 --chip wm8199 --record}, through libusb on the simulated board. */
  private static final Path SAMPLE = Path.of("src/test/resources/samples/format-1.usblog");

  private final Bench bench = Bench.of(ChipModel.WM8199, 64, Wiring.standard());
  @TempDir Path folder;

  private static Transport replay(Path log) {
    return Transports.open("replay:" + log);
  }

  private static Snapshot<Wm8199> writeAGain(Transport transport, int code) {
    try (Device<Wm8199> afe = Device.attach(Wm8199.CHIP, transport)) {
      return afe.write(List.of(new Frame.Write(0x28, code))).after();
    }
  }

  @Test
  void formatOneReplaysAsItIsAndAsWindowsSavesIt() throws IOException {
    assertThat(writeAGain(replay(SAMPLE), 0xB3).register(0x28)).isEqualTo(0xB3);
    String windows = "\uFEFF" + Files.readString(SAMPLE).replace("\n", "\r\n");
    Path copy = Files.writeString(folder.resolve("copy"), windows, StandardCharsets.UTF_16LE);
    assertThat(writeAGain(replay(copy), 0xB3).register(0x28)).isEqualTo(0xB3);
  }

  @Test
  void otherTrafficIsNamedWithItsLine() {
    assertThatThrownBy(() -> writeAGain(replay(SAMPLE), 0xB4))
        .hasMessageMatching(".*usblog:\\d+: the log has 'out .*but the driver asks for 'out .*");
    assertThatThrownBy(() -> replay(SAMPLE).close()).hasMessageContaining("the log has 'out ");
  }

  @Test
  void failuresAndTheRecoveryFromThemReplayToo() {
    Path log = folder.resolve("usb.log");
    List<Runnable> faults =
        Stream.of(
                UsbFault.lateReply(3000),
                UsbFault.shortWrite(7),
                UsbFault.stall(),
                UsbFault.unplug())
            .<Runnable>map(fault -> () -> bench.ftdi().inject(fault))
            .toList();
    List<String> recorded = failAndRestore(bench.open("sck=6MHz&record=" + log), faults);
    assertThat(recorded).hasSize(4).anyMatch(message -> message.contains("unplugged"));
    assertThat(failAndRestore(replay(log), Collections.nCopies(4, () -> {}))).isEqualTo(recorded);
  }

  private List<String> failAndRestore(Transport transport, List<Runnable> faults) {
    List<String> messages = new ArrayList<>();
    try (Device<Wm8199> afe = Device.reset(Wm8199.CHIP, transport)) {
      for (Runnable fault : faults) {
        fault.run();
        messages.add(catchThrowableOfType(AfeException.class, afe::snapshot).getMessage());
        Trouble.clear(bench);
        afe.restore();
      }
    }
    return messages;
  }

  @Test
  void aLogCutShortAnywhereEndsInOurOwnException() throws IOException {
    String whole = Files.readString(SAMPLE);
    Path cut = folder.resolve("cut");
    for (int length = 0; length < whole.lastIndexOf("close"); length += 7) {
      Files.writeString(cut, whole.substring(0, length));
      assertThatThrownBy(() -> writeAGain(replay(cut), 0xB3)).isInstanceOf(AfeException.class);
    }
  }

  @Test
  void aFileThatIsNoLogIsNeitherReplacedNorReplayed() throws IOException {
    Path profile = Files.writeString(folder.resolve("board.toml"), "chip = \"WM8199\"\n");
    assertThatThrownBy(() -> bench.open("record=" + profile)).hasMessageContaining("left as it is");
    assertThatThrownBy(() -> replay(profile)).hasMessageContaining("is not a USB log");
    assertThat(profile).hasContent("chip = \"WM8199\"");
    assertThat(bench.ftdi().controlCount()).isZero();
  }
}
