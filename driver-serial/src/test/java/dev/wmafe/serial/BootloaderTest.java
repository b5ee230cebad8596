package dev.wmafe.serial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.AfeException;
import dev.wmafe.rig.AvrTools.Bootloader;
import dev.wmafe.rig.UnoRig;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The sketch behind the real bootloaders of an Uno, an old Nano and a Mega 2560. */
class BootloaderTest extends OnAnUno {
  /** Its data would be commands to a bootloader. */
  private static final List<Frame> BATCH =
      List.of(
          new Frame.Write(0x20, 'd'),
          new Frame.Write(0x21, '!'),
          new Frame.Write(0x22, 0x1B),
          new Frame.Read(0x20),
          new Frame.Read(0x21),
          new Frame.Read(0x22));

  private void assertWorks(Transport transport, UnoRig rig) {
    takeLatched(rig);
    assertThat(transport.exchange(BATCH)).containsExactly('d', '!', 0x1B);
    assertThat(takeLatched(rig)).isEqualTo(bits(BATCH));
    assertThat(rig.flashChanges()).isZero();
  }

  private RandomAccessFile openAsAnotherProgram() throws IOException {
    return new RandomAccessFile(folder.resolve("tty").toFile(), "rw");
  }

  @ParameterizedTest
  @CsvSource({
    "OPTIBOOT, 1",
    "OPTIBOOT, 300",
    "ATMEGABOOT, 1",
    "ATMEGABOOT, 300",
    "STK500V2, 1",
    "STK500V2, 300"
  })
  void aBoardThatResetsOnOpenAnswers(Bootloader bootloader, int resetMillis) {
    UnoRig rig = booting(sketch(), bootloader, resetMillis);
    Transport transport = open(rig);
    assertThat(takeLatched(rig)).isEmpty();
    assertWorks(transport, rig);
    transport.gpio().orElseThrow().set("D6", true);
    assertThat(rig.output(6)).contains(true);
  }

  @Test
  void aMegaAnswersThoughItsSketchHasAnotherBaudRate() {
    UnoRig rig = booting(sketch().replace("BAUD = 115200", "BAUD = 9600"), Bootloader.STK500V2, 1);
    assertWorks(closedLater(Transports.open(rig.port() + "?baud=9600")), rig);
  }

  @Test
  void aBoardThatDoesNotResetIsKnockedOnFirstAndKeepsItsPins() {
    UnoRig rig = booting(sketch(), Bootloader.STK500V2, 0);
    try (Transport first = open(rig)) {
      first.gpio().orElseThrow().set("D6", true);
    }
    List<Integer> sent = record(rig);
    assertWorks(open(rig), rig);
    assertThat(sent).startsWith(0xFD, 0xFE);
    assertThat(rig.output(6)).contains(true);
  }

  /** The bytes are a stray one, avrdude's "enter programming mode", and half a message. */
  @ParameterizedTest
  @CsvSource({"FD", "1B0100010E1005", "1B0100"})
  void aMegaThatWasLeftInProgrammingModeAnswers(String bytes) throws Exception {
    UnoRig rig = booting(sketch(), Bootloader.STK500V2, 0);
    rig.pressReset();
    try (RandomAccessFile port = openAsAnotherProgram()) {
      while (rig.output(13).isEmpty()) {
        Thread.sleep(1); // it lights the LED just before it listens
      }
      port.write(HexFormat.of().parseHex(bytes));
      assertThat(rig.output(10)).as("the sketch has not started").isEmpty();
      assertWorks(open(rig), rig);
    }
  }

  @Test
  void aMegasResetInMidBatchIsAnErrorAndTheNextCallWorks() {
    UnoRig rig = booting(sketch(), Bootloader.STK500V2, 0);
    Transport transport = open(rig);
    takeLatched(rig);
    rig.resetAfter(50);
    assertFails(() -> transport.exchange(BATCH), AfeException.Kind.UNPLUGGED, "was reset");
    assertThat(takeLatched(rig)).isEqualTo(bits(BATCH).subList(0, 1));
    assertWorks(transport, rig);
  }

  @ParameterizedTest
  @EnumSource(Bootloader.class)
  void afterAResetBetweenCallsTheBootloaderHearsNoRequest(Bootloader bootloader) throws Exception {
    UnoRig rig = booting(sketch(), bootloader, 0);
    Transport transport = open(rig);
    rig.pressReset();
    Thread.sleep(65); // for which a real board stays stopped
    List<Integer> sent = record(rig);
    assertFails(() -> transport.exchange(BATCH), AfeException.Kind.UNPLUGGED, "was reset");
    assertThat(sent).isSubsetOf(0xFD, 0xFE, 0x1B, 0x00, 0x01, 0x0E, 0x11, 0x04);
    assertWorks(transport, rig);
  }

  /** Shows the danger, and that the rig would see it. */
  @Test
  void strayBytesCanMakeOptibootEraseTheSketch() throws Exception {
    UnoRig rig = booting(sketch(), Bootloader.OPTIBOOT, 0);
    rig.pressReset();
    try (RandomAccessFile port = openAsAnotherProgram()) {
      while (rig.flashChanges() == 0 && rig.output(10).isEmpty()) {
        port.write('d');
        Thread.sleep(20);
      }
    }
    assertThat(rig.flashChanges()).isPositive();
  }

  private static List<Integer> record(UnoRig rig) {
    List<Integer> sent = new CopyOnWriteArrayList<>();
    rig.setLine(
        value -> {
          sent.add(value);
          return new int[] {value};
        },
        UnoRig.CLEAN);
    return sent;
  }
}
