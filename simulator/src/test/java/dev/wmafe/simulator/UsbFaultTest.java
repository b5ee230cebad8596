package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.wmafe.simulator.EmulatedFtdi.Model;
import dev.wmafe.simulator.Transfer.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class UsbFaultTest {
  private final UsbHost host = new UsbHost().open();
  private final EmulatedFtdi ftdi = host.ftdi;

  @Test
  void aTimeoutMovesNothingAndUsesItsTime() {
    ftdi.inject(UsbFault.timeout());
    long start = ftdi.now();
    assertThat(host.write("AB")).hasToString("TIMEOUT, 0 bytes");
    assertThat(ftdi.now() - start).isEqualTo(1000 * UsbHost.MILLI);
    assertThat(host.ask("AA")).isEqualTo("FA AA");
  }

  @Test
  void aDelayCountsTransfersOfEveryKind() {
    ftdi.inject(UsbFault.timeout().after(3));
    assertThat(
            List.of(
                host.vendor(9, 2),
                host.write("AA"),
                host.read(512, 9),
                host.vendor(9, 2),
                host.vendor(9, 2)))
        .map(Transfer::status)
        .containsExactly(Status.OK, Status.OK, Status.OK, Status.TIMEOUT, Status.OK);
    assertThat(List.of(ftdi.controlCount(), ftdi.bulkOutCount(), ftdi.bulkInCount()))
        .containsExactly(5L, 2L, 1L);
  }

  @Test
  void aShortWriteRunsWhatItTook() {
    ftdi.inject(UsbFault.shortWrite(1));
    host.vendor(9, 2);
    assertThat(host.write("AA AB")).hasToString("TIMEOUT, 1 bytes");
    assertThat(host.reply()).isEqualTo("FA AA");
  }

  @Test
  void aLateReplyFollowsEmptyPackets() {
    ftdi.inject(UsbFault.lateReply(40));
    assertThat(List.of(host.ask("AA"), host.reply(), host.reply()))
        .containsExactly("", "", "FA AA");
  }

  @Test
  void repliesComeInPiecesUntilCleared() {
    ftdi.inject(UsbFault.replyInPieces(3));
    assertThat(List.of(host.ask("AA AB AC AD"), host.reply(), host.reply()))
        .containsExactly("FA AA FA", "AB FA AC", "FA AD");
    ftdi.clearFaults();
    assertThat(host.ask("AA AB")).isEqualTo("FA AA FA AB");
  }

  @Test
  void aHaltLastsUntilItsEndpointIsCleared() {
    ftdi.inject(UsbFault.stall());
    assertThat(host.write("AA").status()).isEqualTo(Status.STALL);
    assertThat(host.reply()).isEmpty();
    ftdi.clearHalt(0x81);
    assertThat(host.write("AA").status()).isEqualTo(Status.STALL);
    ftdi.clearHalt(0x02);
    assertThat(host.ask("AB")).isEqualTo("FA AB");
  }

  @Test
  void unpluggingResetsTheBridgeButNotTheBoard() {
    host.vendor(9, 2);
    host.run(UsbHost.frame(0x20, 0x11));
    ftdi.inject(UsbFault.unplug().after(1));
    assertThat(host.write(UsbHost.frame(0x20, 0x22)).status()).isEqualTo(Status.OK);
    assertThat(ftdi.isPluggedIn()).isFalse();
    assertThat(List.of(host.write("AA"), host.read(512, 1), host.vendor(0, 0)))
        .map(Transfer::status)
        .containsOnly(Status.NO_DEVICE);

    ftdi.plugIn();

    assertThat(ftdi.control(0xC0, 0x0A, 0, 1, 1).data()).containsExactly(16);
    assertThat(host.open().ask(UsbHost.readBack(0x20))).isEqualTo("11");
    assertThat(host.board.violations()).isEmpty();
  }

  @Test
  void leftoversLeaveStaleRepliesAndHalfACommand() {
    UsbHost usb = new UsbHost();
    usb.ftdi.inject(UsbFault.leftovers(UsbHost.HEX.parseHex("AB 86 00")));
    assertThat(usb.ask("AA")).isEqualTo("FA AB");
    assertThat(usb.ftdi.bulkOutCount()).isOne();
  }

  @Test
  void fifoModeOnASilencesBUntilAIsReset() {
    UsbHost usb = new UsbHost(Model.FT2232H, 512, 1, Wiring.standard());
    usb.ftdi.inject(UsbFault.fifoModeOnChannelA());
    assertThat(usb.open().ask("AA")).isEmpty();
    usb.ftdi.control(0x40, 0x0B, 0, 1, 0);
    assertThat(usb.open().ask("AA")).isEqualTo("FA AA");
  }

  @Test
  void clearingCancelsFaultsStillToCome() {
    ftdi.inject(UsbFault.unplug().after(1));
    ftdi.clearFaults();
    assertThat(host.ask("AA")).isEqualTo("FA AA");
  }

  @Test
  void faultsAreValues() {
    byte[] commands = {(byte) 0xAA};
    UsbFault fault = UsbFault.leftovers(commands).after(2);
    commands[0] = 0;
    UsbFault same = UsbFault.leftovers(new byte[] {(byte) 0xAA}).after(1).after(1);
    assertThat(fault)
        .isEqualTo(same)
        .hasSameHashCodeAs(same)
        .isNotEqualTo(same.after(1))
        .hasToString("leftovers(AA).after(2)");
    assertThatIllegalArgumentException().isThrownBy(() -> UsbFault.replyInPieces(0));
  }
}
