package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.wmafe.simulator.EmulatedFtdi.Model;
import dev.wmafe.simulator.Transfer.Status;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsbTransferTest {
  private static final long MICROFRAME = 125_000_000;

  private final UsbHost host = new UsbHost().open();

  @ParameterizedTest
  @CsvSource({"FT232H, 14 60 00 09, 1", "FT2232H, 10 60 00 07, 2", "FT4232H, 11 60 00 08, 4"})
  void descriptorsNameTheModel(Model model, String productAndRelease, int interfaces) {
    EmulatedFtdi ftdi = new EmulatedFtdi(model, 64, "AB");
    byte[] configuration = ftdi.control(0x80, 6, 0x0200, 0, 255).data();
    assertThat(UsbHost.HEX.formatHex(ftdi.control(0x80, 6, 0x0100, 0, 18).data(), 8, 14))
        .isEqualTo("03 04 " + productAndRelease);
    assertThat(configuration)
        .hasSize(9 + 23 * interfaces)
        .endsWith(7, 5, 2 * interfaces, 2, 64, 0, 0);
    assertThat(ftdi.control(0x80, 6, 0x0200, 0, 5).data())
        .containsExactly(9, 2, configuration.length, 0, interfaces);
    assertThat(ftdi.control(0x80, 6, 0x0303, 0x0409, 255).data())
        .containsExactly(6, 3, 'A', 0, 'B', 0);
  }

  @Test
  void aChipMayHaveNoSerialNumber() {
    EmulatedFtdi ftdi = new EmulatedFtdi(Model.FT232H, 512, null);
    assertThat(ftdi.control(0x80, 6, 0x0100, 0, 18).data()[16]).isZero();
    assertThat(ftdi.control(0x80, 6, 0x0303, 0, 255).status()).isEqualTo(Status.STALL);
  }

  @Test
  void unsupportedRequestsStall() {
    assertThat(
            List.of(
                host.vendor(0x77, 0),
                host.vendor(0x09, 0),
                host.vendor(0x92, 0),
                host.ftdi.control(0x40, 0, 0, 2, 0)))
        .map(Transfer::status)
        .containsOnly(Status.STALL);
    assertThat(host.ftdi.misuses()).containsExactly("the EEPROM was asked to change");
  }

  @ParameterizedTest
  @CsvSource({"64, 10, 624", "512, 2, 608"})
  void everyPacketOpensWithStatusBytes(int packetSize, int packets, int length) {
    UsbHost usb = new UsbHost(Model.FT232H, packetSize, 0, Wiring.standard().withoutSdo()).open();
    usb.write("20 5B 02 87");
    byte[] data = usb.read(4096, 1000).data();
    assertThat(data).hasSize(length).hasSize(604 + 2 * packets);
    for (int i = 0; i < length; i++) {
      assertThat(data[i] & 0xFF)
          .isEqualTo(i % packetSize == 0 ? 0x32 : i % packetSize == 1 ? 0x60 : 0xFF);
    }
  }

  @Test
  void aPartFilledPacketWaitsForTheTimerUnlessFlushed() {
    assertThat(host.ftdi.control(0xC0, 0x0A, 0, 1, 1).data()).containsExactly(16);
    assertThat(timeToAnswer("AA")).isEqualTo(16 * UsbHost.MILLI + 2 * MICROFRAME);
    assertThat(timeToAnswer("AA 87")).isEqualTo(2 * MICROFRAME);
    host.vendor(0x09, 2);
    assertThat(timeToAnswer("AA")).isEqualTo(2 * UsbHost.MILLI + 2 * MICROFRAME);
  }

  private long timeToAnswer(String commands) {
    long start = host.ftdi.now();
    host.write(commands);
    assertThat(host.reply()).isEqualTo("FA AA");
    return host.ftdi.now() - start;
  }

  @Test
  void anIdleChipSendsStatusOrTimesOut() {
    assertThat(host.read(512, 100).data()).containsExactly(0x32, 0x60);
    assertThat(host.read(512, 15)).hasToString("TIMEOUT, 0 bytes");
  }

  @Test
  void aTimedOutReadKeepsItsFullPackets() {
    host.write("20 FF 01");
    assertThat(host.read(1024, 10)).hasToString("TIMEOUT, 512 bytes");
  }

  @Test
  void tooSmallABufferIsAMisuse() {
    host.write("AA 87");
    assertThat(host.read(3, 100).length()).isEqualTo(3);
    assertThat(host.ftdi.misuses()).singleElement().asString().contains("overflowed");
  }

  @Test
  void commandsReachThePinsOnlyAsTimePasses() {
    host.write(UsbHost.frame(0x20, 1) + " " + UsbHost.frame(0x21, 2));
    assertThat(host.board.clockCount()).isZero();
    host.ftdi.elapse(14_150_000);
    assertThat(host.board.frameCount()).isOne();
    host.vendor(0, 1);
    host.ftdi.elapse(UsbHost.MILLI);
    assertThat(host.board.frameCount()).isOne();
    assertThat(host.board.now()).isEqualTo(host.ftdi.now());
  }

  @ParameterizedTest
  @CsvSource({"0, ''", "1, FA AA", "2, ''"})
  void purgeTwoEmptiesTheReplies(int purge, String left) {
    host.run("AA 87");
    host.vendor(0, purge);
    assertThat(host.reply()).isEqualTo(left);
  }

  @ParameterizedTest
  @CsvSource({"FT232H, 1024", "FT2232H, 4096", "FT4232H, 2048"})
  void unreadRepliesStallTheEngineAndThenTheWrite(Model model, int fifo) {
    UsbHost usb = new UsbHost(model, 512, 0, Wiring.standard()).open();
    byte[] reads = new byte[3 * fifo];
    Arrays.fill(reads, (byte) 0x83);

    Transfer write = usb.write(reads);

    assertThat(write.status()).isEqualTo(Status.TIMEOUT);
    assertThat(write.length()).isEqualTo(2 * fifo);
    assertThat(usb.ftdi.stallCount()).isOne();
    int length = usb.read(4 * fifo, 1000).length();
    assertThat(length - 2 * (length / 512 + 1)).isEqualTo(2 * fifo);
  }

  @Test
  void aLongWriteWithNoRepliesOnlyWaits() {
    assertThat(host.write((UsbHost.frame(0x20, 1) + " ").repeat(1000).trim()).status())
        .isEqualTo(Status.OK);
    assertThat(host.board.frameCount()).isBetween(1000L - 1024 / 15 - 2, 999L);
    assertThat(host.ask("AA")).isEqualTo("FA AA");
    assertThat(host.board.frameCount()).isEqualTo(1000);
    assertThat(host.ftdi.stallCount()).isZero();
  }

  @Test
  void aDeadlockWithNoTimeoutIsReported() {
    assertThatIllegalStateException().isThrownBy(() -> host.ftdi.bulkOut(0x02, new byte[4096], 0));
  }

  @Test
  void endpointsMustExist() {
    assertThatIllegalArgumentException().isThrownBy(() -> host.ftdi.bulkOut(0x81, new byte[1], 1));
    assertThatIllegalArgumentException().isThrownBy(() -> host.ftdi.bulkIn(0x83, 512, 1));
  }
}
