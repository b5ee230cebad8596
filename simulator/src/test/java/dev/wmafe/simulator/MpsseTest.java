package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import dev.wmafe.simulator.EmulatedFtdi.Model;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MpsseTest {
  private final UsbHost host = new UsbHost().open();

  @Property(seed = "232", tries = 100)
  void commandsMaySplitAnywhere(
      @ForAll @IntRange(min = 1, max = 33) int cut, @ForAll @IntRange(max = 255) int value) {
    UsbHost usb = new UsbHost().open();
    String job = UsbHost.frame(0x29, value) + " " + UsbHost.readBack(0x29) + " 87";
    usb.write(job.substring(0, 3 * cut - 1));
    usb.write(job.substring(3 * cut));
    assertThat(usb.reply()).isEqualTo("%02X", value);
    assertThat(usb.board.violations()).isEmpty();
    assertThat(usb.board.clockCount()).isEqualTo(36);
  }

  @ParameterizedTest
  @CsvSource({
    "31 01 00 A5 3C, A5 3C",
    "39 00 00 C1, C1",
    "33 02 A0, 05",
    "3B 02 05, A0",
    "31 00 00 FF 33 01 00, FF FC"
  })
  void loopbackShowsOrderAndAlignment(String command, String reply) {
    assertThat(host.ask("84 " + command)).isEqualTo(reply);
  }

  @Test
  void lsbFirstReversesTheWire() {
    host.run("1B 05 01 19 00 00 01 80 00 0B 80 08 0B 80 00 0B");
    assertThat(host.board.frames())
        .extracting(LatchedFrame::address, LatchedFrame::data)
        .containsExactly(tuple(0x20, 0x80));
  }

  @Test
  void writingOnTheRisingEdgeBreaksSetUp() {
    host.run("10 00 00 55");
    assertThat(host.board.violations()).map(Violation::rule).containsOnly("tSSU");
  }

  @ParameterizedTest
  @CsvSource({
    "8A 86 1D 00, 1000000",
    "8A 86 02 00, 100000",
    "8B 86 02 00, 500000",
    "8A 86 02 00 8C, 150000"
  })
  void theClockFollowsItsSettings(String setUp, long period) {
    host.run(setUp + " " + UsbHost.frame(0x01, 0) + " " + UsbHost.frame(0x01, 0));
    List<LatchedFrame> frames = host.board.frames();
    assertThat(frames.get(1).timePicos() - frames.get(0).timePicos())
        .isEqualTo(14 * period + 3 * 50_000);
  }

  @ParameterizedTest
  @CsvSource({"02, true", "01, false"})
  void readBackWorksAtTenMegahertzButNotFifteen(String divisor, boolean works) {
    String reply = host.ask("86 " + divisor + " 00 " + UsbHost.readBack(0x07));
    assertThat(reply.equals("41")).isEqualTo(works);
    assertThat(host.board.violations().isEmpty()).isEqualTo(works);
  }

  @Test
  void senStraightAfterTheLastClockBreaksTsce() {
    host.run("13 05 04 13 07 03 80 08 0B 80 00 0B");
    assertThat(host.board.violations()).map(Violation::rule).containsExactly("tSCE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"AA", "AB", "00", "0F", "50", "FF"})
  void aBadCommandIsEchoed(String opcode) {
    assertThat(host.ask(opcode)).isEqualTo("FA " + opcode);
  }

  @Test
  void someCommandsOnlyClock() {
    assertThat(host.ask("8E 02 8F 01 00 4B 01 00 AA")).isEqualTo("FA AA");
    assertThat(host.board.clockCount()).isEqualTo(3 + 16 + 2);
  }

  @Test
  void pinsShowOutputsInputsAndPullUps() {
    host.board.inject(BoardFault.sdoStuckLow());
    host.ftdi.driveInput(0, 15, false);
    assertThat(host.ask("80 10 3B 82 01 03 81 83")).isEqualTo("D0 7D");
    assertThat(host.ftdi.pins(0)).isEqualTo(0x7DD0);
    assertThat(host.ftdi.directions(0)).isEqualTo(0x033B);
    assertThat(host.ftdi.control(0xC0, 0x0C, 0, 1, 1).data()).containsExactly(0xD0);
  }

  @Test
  void onlyTheFt232hHasOpenDrainPins() {
    host.ftdi.driveInput(0, 8, false);
    assertThat(host.ask("82 FF FF 83 9E 00 01 83")).isEqualTo("FF FE");
    assertThat(new UsbHost(Model.FT2232H, 512, 0, Wiring.standard()).open().ask("9E"))
        .isEqualTo("FA 9E");
  }

  @Test
  void waitingForAPinBlocksUntilItChanges() {
    assertThat(host.ask("89 AA")).isEmpty();
    host.ftdi.driveInput(0, 5, false);
    assertThat(host.reply()).isEqualTo("FA AA");
  }

  @Test
  void adaptiveClockingHangsWithNoEcho() {
    assertThat(host.ask("96 20 00 00")).isEmpty();
    assertThat(host.open().ask("AA")).isEqualTo("FA AA");
  }

  @Test
  void onlyBitModeZeroForgetsAHalfParsedCommand() {
    host.run("11 FF 00 01");
    host.vendor(0, 0);
    host.vendor(0, 1);
    host.vendor(0, 2);
    host.vendor(0x0B, 0x0200);
    assertThat(host.ask("AA")).isEmpty();
    assertThat(host.open().ask(UsbHost.readBack(0x07))).isEqualTo("41");
    assertThat(host.board.violations()).isEmpty();
  }

  /** ADBUS2 is RTS# and ADBUS4 is DTR#, both active low, in table 3.1 of the FT232H's datasheet. */
  @Test
  void aUartDrivesItsModemLinesHighUntilTheyAreAsserted() {
    host.ftdi.unplug();
    host.ftdi.plugIn();
    assertThat(host.ftdi.pins(0) & host.ftdi.directions(0)).isEqualTo(0x15);
    host.vendor(0x01, 0x0101);
    assertThat(host.ftdi.pins(0) & host.ftdi.directions(0)).isEqualTo(0x05);
    host.vendor(0x00, 0);
    assertThat(host.ftdi.pins(0) & host.ftdi.directions(0)).isEqualTo(0x15);
  }

  @ParameterizedTest
  @CsvSource({"0x0000, 0x15", "0x0200, 0"})
  void everyBitModeRequestLetsGoOfThePins(int mode, int directions) {
    host.vendor(0x0B, mode);
    assertThat(host.ftdi.directions(0)).isEqualTo(directions);
    assertThat(host.ftdi.pins(0) & 0x0B).isEqualTo(0x03);
    assertThat(host.board.frames()).isEmpty();
  }

  @Test
  void withoutAPullDownLettingGoLatchesJunk() {
    UsbHost usb = new UsbHost(Model.FT232H, 512, 0, Wiring.standard().withoutPullDown()).open();
    usb.run(UsbHost.frame(0x10, 0x42));
    usb.board.clearHistory();
    usb.vendor(0x0B, 0);
    assertThat(usb.board.register(0x20)).isEqualTo(0x84);
    assertThat(usb.board.violations()).map(Violation::rule).contains("SEN during clock");
  }

  @Test
  void senAndOebCanMove() {
    UsbHost usb =
        new UsbHost(Model.FT2232H, 512, 1, Wiring.standard().withSen(8).withOeb(9)).open();
    String read = "13 05 5C 13 07 00 82 00 01 82 01 01 82 00 01 20 00 00";
    assertThat(usb.ask(read)).isEqualTo("FF");
    assertThat(usb.ask(read.replace("01 20", "03 20"))).isEqualTo("41");
  }

  @Test
  void anUnconnectedSdoReadsHigh() {
    UsbHost usb = new UsbHost(Model.FT232H, 512, 0, Wiring.standard().withoutSdo()).open();
    assertThat(usb.ask(UsbHost.readBack(0x07))).isEqualTo("FF");
  }

  @Test
  void impossibleWiringIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Wiring.standard().withSen(2));
    assertThatIllegalArgumentException().isThrownBy(() -> Wiring.standard().withOeb(3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new UsbHost(Model.FT4232H, 512, 0, Wiring.standard().withSen(8)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new UsbHost(Model.FT232H, 512, 1, Wiring.standard()));
  }

  @Test
  void channelCHasNoMpsseSoWritingToItIsAMisuse() {
    UsbHost usb = new UsbHost(Model.FT4232H, 512, 2, Wiring.standard());
    usb.vendor(0x0B, 0x0200);
    assertThat(usb.ask("AA")).isEmpty();
    assertThat(usb.ftdi.misuses()).containsExactly("2 bytes were written outside MPSSE mode");
    assertThat(usb.board.violations()).map(Violation::rule).containsExactly("bridge misuse");
  }

  @Property(seed = "2232", tries = 200)
  void noGarbageSurvivesAReopen(@ForAll @Size(max = 40) byte[] garbage) {
    UsbHost usb = new UsbHost().open();
    usb.write(garbage);
    usb.ftdi.elapse(UsbHost.MILLI);
    usb.open().vendor(0, 2);
    assertThat(usb.ask(UsbHost.readBack(0x07))).isEqualTo("41");
  }
}
