package dev.wmafe.serial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.Voltage;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.rig.AvrTools;
import dev.wmafe.rig.UnoRig;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The bridge on a sound line, and each way in which opening it can fail. */
class BridgeTest extends OnAnUno {
  private static final int START = 0xFD;
  private static final int FRAMES = 0x02;

  @ParameterizedTest
  @EnumSource(AvrTools.Board.class)
  void theSketchCompilesWithNoWarning(AvrTools.Board target) {
    assertThat(AvrTools.firmware(sketch(), target)).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource({"12, 1", "100, 1", "101, 2"})
  void aBatchThatFitsIsOneRoundTrip(int writes, int trips) {
    UnoRig uno = uno();
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, open(uno));
    AtomicInteger requests = new AtomicInteger();
    AtomicInteger previous = new AtomicInteger();
    uno.setLine(
        value -> {
          requests.addAndGet(previous.getAndSet(value) == START && value == FRAMES ? 1 : 0);
          return new int[] {value};
        },
        UnoRig.CLEAN);
    takeLatched(uno);
    afe.write(
        IntStream.range(0, writes).mapToObj(i -> new Frame.Write(0x20 + i % 3, 255 - i)).toList());
    assertThat(requests).hasValue(trips);
    assertThat(board.clockCount()).isBetween(2L * writes * 14 + 8, 2L * writes * 14 + 8 * trips);
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void openingWaitsOutAResetAndLatchesNothing() {
    UnoRig uno = uno(sketch(), 1800);
    Transport transport = open(uno);
    assertThat(takeLatched(uno)).isEmpty();
    assertThat(uno.output(10)).contains(false);
    assertThat(transport.exchange(List.of(new Frame.Read(0x07)))).containsExactly(0x41);
    assertThat(transport.logicLevel()).contains(Voltage.ofVolts(5));
  }

  @Test
  void aWriteWithTheReadBitSetDoesNotShiftTheReplies() {
    assertThat(open(uno()).exchange(List.of(new Frame.Write(0x17, 0), new Frame.Read(0x01))))
        .containsExactly(0x03);
  }

  @Test
  void sparePinsMakeNoClock() {
    UnoRig uno = uno();
    Gpio gpio = open(uno).gpio().orElseThrow();
    takeLatched(uno);
    gpio.set("d6", true);
    gpio.set("D2", false);
    assertThat(List.of(uno.output(6), uno.output(2), uno.output(7)))
        .containsExactly(Optional.of(true), Optional.of(false), Optional.empty());
    assertThat(List.of(gpio.get("D6"), gpio.get("D2"))).containsExactly(true, false);
    gpio.release("D6");
    assertThat(uno.output(6)).isEmpty();
    assertFails(
        () -> gpio.set("D10", true), AfeException.Kind.INVALID, "not a spare pin", "D2, D3");
    assertThat(board.clockCount()).isZero();
  }

  @Test
  void unpluggedAndBackAgain() {
    UnoRig uno = uno();
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, open(uno));
    afe.apply(Wm8199.PGA_RED.toCode(99));
    afe.gpio().set("D6", true);
    uno.close();
    assertFails(afe::snapshot, AfeException.Kind.UNPLUGGED, "was unplugged");
    assertFails(afe::restore, AfeException.Kind.UNPLUGGED, "still unplugged");
    for (int round = 0; round < 2; round++) {
      uno.close(); // the second time, with no call in between to notice
      board.powerCycle();
      uno.plugIn();
      afe.restore();
      assertThat(board.register(0x28)).isEqualTo(99);
      assertThat(uno.output(6)).contains(true);
    }
  }

  @Test
  void noSuchPortAndNotAPort() throws IOException {
    // jSerialComm alone would open /dev/null here.
    assertFails(
        () -> Transports.open("serial:" + folder.resolve("null")),
        AfeException.Kind.NO_BRIDGE,
        "no serial port");
    Path file = Files.writeString(folder.resolve("notes"), "mine");
    assertFails(
        () -> Transports.open("serial:" + file), AfeException.Kind.INVALID, "not a serial port");
    assertThat(file).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource({
    "serial:, Name the serial port",
    "serial:/no/x?baud=1200, is not a rate",
    "serial:/no/x?baud=fast, is not a rate",
    "serial:/no/x?sck=1MHz, no option",
    "serial:/no/x?sdo=D2, sdo=none"
  })
  void badOptions(String port, String message) {
    assertFails(() -> Transports.open(port), AfeException.Kind.INVALID, message);
  }

  @Test
  void busy() {
    UnoRig uno = uno();
    Transport first = open(uno);
    assertFails(() -> open(uno), AfeException.Kind.BUSY, "held by another");
    assertThat(first.exchange(List.of(new Frame.Read(0x07)))).containsExactly(0x41);
  }

  @Test
  void noAnswer() {
    UnoRig uno = uno("void setup() { Serial.begin(115200); Serial.write(0); } void loop() {}", 0);

    assertFails(() -> open(uno), AfeException.Kind.TIMEOUT, "no answer", "flashed");
  }

  @Test
  void otherFirmware() {
    UnoRig uno =
        uno(
            "void setup() { Serial.begin(115200); Serial.println(\"Grbl\"); } void loop() { if"
                + " (Serial.read() >= 0) Serial.println(\"error\"); }",
            0);
    assertFails(() -> open(uno), AfeException.Kind.BRIDGE, "other firmware");
  }

  @Test
  void aSketchThatEchoesIsOtherFirmwareToo() {
    UnoRig uno =
        uno(
            "void setup() { Serial.begin(115200); Serial.write(0); } void loop() { if"
                + " (Serial.available()) Serial.write(Serial.read()); }",
            0);
    assertFails(() -> open(uno), AfeException.Kind.BRIDGE, "other firmware");
  }

  @Test
  void otherProtocolVersion() {
    UnoRig uno = uno(sketch().replace("PROTOCOL = 1", "PROTOCOL = 2"), 0);
    assertFails(() -> open(uno), AfeException.Kind.BRIDGE, "protocol version 2", "upgrade afe");
  }
}
