package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.wmafe.simulator.EmulatedFtdi.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FifoTest {
  private static final byte[] DATA = new byte[1_000_000];

  static {
    new Random(1).nextBytes(DATA);
  }

  private final List<ByteArrayInputStream> streams = new ArrayList<>();
  private final ByteArrayOutputStream payload = new ByteArrayOutputStream();

  private InputStream fresh() {
    streams.add(new ByteArrayInputStream(DATA));
    return streams.get(streams.size() - 1);
  }

  private static UsbHost host(Model model, int channel, String typed, FifoSender sender) {
    UsbHost host = new UsbHost(model, 512, channel, Wiring.standard());
    typed.chars().forEach(letter -> host.ftdi.setFifoMode(letter - 'A'));
    host.ftdi.connectFifo(channel, sender);
    return host;
  }

  private static void start(UsbHost host, boolean sync) {
    host.vendor(sync ? 0x0B : 0x00, sync ? 0x40FF : 2);
  }

  private void take(Transfer transfer) {
    byte[] packets = transfer.data();
    for (int at = 0; at < packets.length; at += 512) {
      payload.write(packets, at + 2, Math.min(510, packets.length - at - 2));
    }
  }

  @ParameterizedTest
  @CsvSource({"FT232H, A, true, 25", "FT2232H, AB, true, 25", "FT232H, A, false, 125"})
  void queuedReadsKeepUpWithTheRating(Model model, String typed, boolean sync, long millis) {
    UsbHost host = host(model, 0, typed, FifoSender.freeRunning(this::fresh, 1e9));
    host.vendor(0x09, 2);
    PixelHost.repeat(8, n -> host.ftdi.submitIn(0x81, 16384));
    start(host, sync);
    while (payload.size() < DATA.length) {
      take(host.ftdi.reap(100).orElseThrow().transfer());
      host.ftdi.submitIn(0x81, 16384);
    }
    assertThat(Arrays.mismatch(payload.toByteArray(), DATA)).isEqualTo(-1);
    assertThat(host.ftdi.lostFifoBytes(0)).isZero();
    // The last packet is short, and waits for the latency timer.
    assertThat(host.ftdi.now() / UsbHost.MILLI).isEqualTo(millis + 2);
    assertThat(host.ftdi.reap(100).orElseThrow().transfer().length()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "FT232H, 0, A, false, 1024",
    "FT232H, 0, A, true, 1024",
    "FT2232H, 1, B, false, 4096",
    "FT2232H, 0, BA, true, 1024"
  })
  void whatFindsTheBufferFullIsLost(
      Model model, int channel, String typed, boolean sync, int size) {
    UsbHost host = host(model, channel, typed, FifoSender.freeRunning(this::fresh, 8e6));
    start(host, sync);
    host.ftdi.elapse(1000 * UsbHost.MILLI);
    take(host.read(16384, 100));
    assertThat(payload.toByteArray()).isEqualTo(Arrays.copyOf(DATA, size));
    assertThat(host.ftdi.lostFifoBytes(channel)).isEqualTo(DATA.length - size);
  }

  @Test
  void aWaitingSenderIsReadNoFurtherThanTheBufferAndStartsAnewOnAPurge() {
    UsbHost host = host(Model.FT232H, 0, "A", FifoSender.waiting(this::fresh, 8e6));
    start(host, false);
    host.ftdi.elapse(1000 * UsbHost.MILLI);
    assertThat(streams.get(0).available()).isEqualTo(DATA.length - 1024);
    start(host, false);
    PixelHost.repeat(10, n -> take(host.read(4096, 100)));
    assertThat(payload.toByteArray()).isEqualTo(Arrays.copyOf(DATA, 80 * 510));
    assertThat(streams).hasSize(2);
    assertThat(host.ftdi.lostFifoBytes(0)).isZero();

    host.open().vendor(0x00, 2);
    assertThat(host.ask("AA")).isEqualTo("FA AA");
  }

  @Test
  void oneChannelStreamsWhileTheOtherMakesBlockingTransfers() {
    UsbHost host = new UsbHost(Model.FT2232H, 512, 0, Wiring.standard()).open();
    host.ftdi.setFifoMode(1);
    host.ftdi.connectFifo(1, FifoSender.freeRunning(this::fresh, 8e6));
    host.ftdi.submitIn(0x83, 1 << 20);
    host.ftdi.control(0x40, 0x00, 2, 2, 0);
    PixelHost.repeat(20, n -> assertThat(host.ask(UsbHost.readBack(0x07))).isEqualTo("41"));
    take(host.ftdi.reap(1000).orElseThrow().transfer());
    assertThat(Arrays.mismatch(payload.toByteArray(), DATA)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({
    "FT232H, 0, '', false, FF FF",
    "FT232H, 0, '', true, FF FF",
    "FT2232H, 0, B, false, 00 01",
    "FT2232H, 0, A, true, 01 00",
    "FT2232H, 1, AB, true, 01 01"
  })
  void nothingComesWithoutTheRightEeprom(
      Model model, int channel, String typed, boolean sync, String firstWord) {
    UsbHost host = host(model, channel, typed, FifoSender.waiting(this::fresh, 1e6));
    start(host, sync);
    assertThat(host.reply()).isEmpty();
    assertThat(streams).isEmpty();
    assertThat(UsbHost.HEX.formatHex(host.ftdi.control(0xC0, 0x90, 0, 0, 2).data()))
        .isEqualTo(firstWord);
  }

  @Test
  void impossibleSettingsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> FifoSender.waiting(this::fresh, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new EmulatedFtdi(Model.FT4232H, 512, null).setFifoMode(0));
  }
}
