package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.simulator.EmulatedFtdi.Completion;
import dev.wmafe.simulator.Transfer.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueuedTransferTest {
  private static final long MICRO = 1_000_000;

  private final UsbHost host = new UsbHost().open();
  private final EmulatedFtdi ftdi = host.ftdi;

  private Completion next() {
    return ftdi.reap(1000).orElseThrow();
  }

  private static byte[] repeated(String hex, int times) {
    return UsbHost.HEX.parseHex((hex + " ").repeat(times) + "87");
  }

  @Test
  void aRoundTripTakesAMicroframeEachWay() {
    long start = ftdi.now();
    ftdi.submitIn(0x81, 512);
    ftdi.submitOut(0x02, UsbHost.HEX.parseHex("AA 87"));
    assertThat(ftdi.reap(0)).isEmpty();
    assertThat(ftdi.now()).isEqualTo(start);

    assertThat(next().endpoint()).isEqualTo(0x02);
    assertThat(UsbHost.HEX.formatHex(next().transfer().data())).isEqualTo("32 60 FA AA");
    assertThat(ftdi.now() - start).isBetween(250 * MICRO, 260 * MICRO);
    assertThat(ftdi.reap(3)).isEmpty();
    assertThat(ftdi.now() - start).isBetween(3250 * MICRO, 3260 * MICRO);
  }

  /** Pin commands ask for 53 MB/s here, so the bus holds them to 42.7 / 53.3. */
  @ParameterizedTest
  @CsvSource({"31 01 00 55 AA, 2, 0.95, 1", "80 10 3B 80 00 3B 83, 1, 0.72, 0.8"})
  void aFullQueueKeepsTheEngineBusy(String step, int replies, double least, double most) {
    host.run("86 00 00");
    byte[] batch = repeated(step, 4000);
    long start = ftdi.now();
    long busy = ftdi.busyPicos(0);
    PixelHost.repeat(8, n -> ftdi.submitIn(0x81, 16384));
    PixelHost.repeat(4, n -> ftdi.submitOut(0x02, batch));
    int submitted = 4;
    for (int received = 0; received < 8 * 4000 * replies; ) {
      Completion ended = next();
      int length = ended.transfer().length();
      if (ended.endpoint() == 0x81) {
        received += length - 2 * ((length + 511) / 512);
        ftdi.submitIn(0x81, 16384);
      } else if (submitted++ < 8) {
        ftdi.submitOut(0x02, batch);
      }
    }
    assertThat((ftdi.busyPicos(0) - busy) / (double) (ftdi.now() - start)).isBetween(least, most);
  }

  @Test
  void aBlockingHostLeavesItIdle() {
    host.run("86 00 00");
    long start = ftdi.now();
    long busy = ftdi.busyPicos(0);
    host.write(repeated("31 01 00 55 AA", 250));
    host.reply();
    assertThat((ftdi.busyPicos(0) - busy) / (double) (ftdi.now() - start)).isLessThan(0.6);
  }

  @Test
  void queuedReadsLetABlockingWriteOutrunTheFifo() {
    ftdi.submitIn(0x81, 16384);
    assertThat(host.write(repeated("81", 5000)).status()).isEqualTo(Status.OK);
    assertThat(next().transfer().length()).isEqualTo(5000 + 2 * 10);
  }

  @Test
  void cancellingDropsOnlyThatEndpoint() {
    ftdi.submitIn(0x81, 512);
    ftdi.submitIn(0x81, 512);
    ftdi.submitOut(0x02, UsbHost.HEX.parseHex("AA 87"));
    ftdi.elapse(UsbHost.MILLI);
    ftdi.cancel(0x81);
    assertThat(next().endpoint()).isEqualTo(0x02);
    assertThat(ftdi.reap(100)).isEmpty();
    assertThat(host.ask("AB")).isEqualTo("FA AB");
  }

  @Test
  void faultsAndUnpluggingEndQueuedTransfers() {
    ftdi.inject(UsbFault.shortWrite(1));
    ftdi.submitOut(0x02, UsbHost.HEX.parseHex("8A 8A"));
    assertThat(next().transfer()).hasToString("TIMEOUT, 1 bytes");
    ftdi.inject(UsbFault.stall());
    ftdi.submitOut(0x02, new byte[1]);
    ftdi.submitIn(0x81, 512);
    ftdi.inject(UsbFault.unplug().after(1));
    assertThat(next().transfer().status()).isEqualTo(Status.STALL);
    ftdi.submitIn(0x81, 512);
    assertThat(next().transfer().status()).isEqualTo(Status.NO_DEVICE);
    assertThat(next().transfer().status()).isEqualTo(Status.NO_DEVICE);
    assertThat(ftdi.reap(100)).isEmpty();
  }
}
