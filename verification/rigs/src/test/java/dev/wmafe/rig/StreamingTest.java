package dev.wmafe.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.EmulatedFtdi.Model;
import dev.wmafe.simulator.FifoSender;
import dev.wmafe.simulator.UsbFault;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Real libftdi and libusb read the emulated FIFO, and keep many transfers queued. */
class StreamingTest {
  private static final byte[] COUNTING = new byte[1 << 20];

  private final EmulatedFtdi ftdi = new EmulatedFtdi(Model.FT232H, 512, "FT1");

  @BeforeAll
  static void needsLibftdi() {
    Scripts.requireRigAnd("ftdi1", "python3-ftdi1");
    for (int i = 0; i < COUNTING.length; i++) {
      COUNTING[i] = (byte) (i % 251);
    }
  }

  private static InputStream counting() {
    return new ByteArrayInputStream(COUNTING);
  }

  private static String digest(int bytes) throws NoSuchAlgorithmException {
    MessageDigest sha = MessageDigest.getInstance("SHA-256");
    sha.update(COUNTING, 0, bytes);
    return HexFormat.of().formatHex(sha.digest());
  }

  @Test
  void libftdiDecodesTheEepromAndReadsBothModes() throws NoSuchAlgorithmException {
    EmulatedFtdi dual = new EmulatedFtdi(Model.FT2232H, 512, null);
    dual.setFifoMode(0);
    dual.connectFifo(0, FifoSender.waiting(StreamingTest::counting, 8e6));
    ftdi.setFifoMode(0);
    ftdi.connectFifo(0, FifoSender.waiting(StreamingTest::counting, 40e6));
    try (UsbRig rig = UsbRig.start(ftdi, dual)) {
      assertThat(Scripts.run(rig, "libftdi_fifo.py", "6010", "async", "50000"))
          .containsExactly("403 6010 1 0", digest(50000));
      assertThat(Scripts.run(rig, "libftdi_fifo.py", "6014", "sync", "200000"))
          .containsExactly("403 6014 1 0", digest(200000));
    }
    assertThat(ftdi.misuses()).isEmpty();
  }

  @Test
  void queuedTransfersStreamAndCanBeCancelledOrUnplugged() throws NoSuchAlgorithmException {
    ftdi.setFifoMode(0);
    ftdi.connectFifo(0, FifoSender.freeRunning(StreamingTest::counting, 2e6));
    try (UsbRig rig = UsbRig.start(ftdi)) {
      assertThat(queued(rig, "fifo", 300000)).containsExactly(digest(300000), "CANCELLED");
      ftdi.inject(UsbFault.unplug().after(4));
      assertThat(queued(rig, "fifo", 1000000)).containsExactly("NO_DEVICE");
      ftdi.plugIn();
      assertThat(queued(rig, "mpsse", 65536)).first().isEqualTo(digest(65536));
    }
    assertThat(ftdi.misuses()).isEmpty();
  }

  private static List<String> queued(UsbRig rig, String job, int bytes) {
    return Scripts.run(rig, "libusb_queued.py", job, Integer.toString(bytes));
  }
}
