package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.wmafe.simulator.EmulatedFtdi.Model;
import java.util.List;
import org.junit.jupiter.api.Test;

class PixelWiringTest {
  private static final Wiring WIRING = Wiring.standard().withPixelBus().withSensorClock(6, 7);

  private final UsbHost host = new UsbHost(Model.FT232H, 512, 0, WIRING).open();

  private List<String> rules() {
    return host.board.violations().stream().map(Violation::rule).distinct().toList();
  }

  @Test
  void anMpsseClocksPixelsAndPowerCyclesBreakNoRule() {
    host.run("80 00 FB " + UsbHost.frame(0x23, 0xFF) + " " + UsbHost.frame(0x2B, 0x4B));
    host.board.signalPath().pins().setInput(number -> Bench.line(9, 2, 2.1, 2.3, 4));
    String pixel = " 80 20 FB 80 30 FB 80 00 FB" + " 80 10 FB 83 80 00 FB".repeat(5);

    String bus = host.ask("80 00 FB" + pixel.replace("30 FB", "30 FB 83").repeat(7));

    // The third pixel's first word follows falling edge 12 + 17, and is read a period later.
    assertThat(bus.substring(3 * 29)).startsWith("9E B7 AF C8 FF FF 9E B7");
    host.vendor(0x0B, 0);
    host.ftdi.unplug();
    host.ftdi.plugIn();
    host.open().run("80 00 FB");
    assertThat(rules()).isSubsetOf("frame length");
  }

  @Test
  void aSampleIsCreditedOnlyWithWholeCommands() {
    host.run("80 00 3B 80 10 3B 80 00 3B 80 00 3B 83 80 10 3B 80 00 3B 81");
    assertThat(rules()).isEmpty();
    host.run("80 10 3B 80 00 3B 83");
    assertThat(rules()).containsExactly("tPD");
  }

  @Test
  void aWm8192NeedsTwoCommandsAndAWm8152LeavesFourPinsFloating() {
    SimulatedBoard slow = new SimulatedBoard(ChipModel.WM8192);
    host.ftdi.connect(0, slow, WIRING);
    host.run("80 00 3B 80 10 3B 80 00 3B 81 81 83");
    assertThat(slow.violations()).isEmpty();
    host.run("80 10 3B 80 00 3B 81 83");
    assertThat(slow.violations()).extracting(Violation::rule).containsExactly("tPD");

    host.ftdi.connect(0, Bench.board(ChipModel.WM8152, "01=0E"), WIRING);
    assertThat(host.ftdi.pins(0) >> 8).isEqualTo(0xF0);
  }

  @Test
  void theSensorIsClockedFromItsPins() {
    host.run("80 00 FB 80 C0 FB 80 80 FB");
    assertThat(rules()).isEmpty();
    host.run("80 C0 FB 80 00 FB");
    assertThat(rules()).containsExactly("sensor start");
  }

  @Test
  void drivingTheBusIsContentionUnlessTheChipHasLetGo() {
    host.board.inject(BoardFault.oebHigh());
    host.run("82 00 01");
    assertThat(rules()).isEmpty();
    host.board.clearFaults();
    host.run("82 00 01");
    assertThat(rules()).containsExactly("bus contention");
  }

  @Test
  void impossibleWiringsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> WIRING.withOeb(8));
    assertThatIllegalArgumentException().isThrownBy(() -> WIRING.withPixelBus(4, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> WIRING.withPixelBus(4, 5, new int[9]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new UsbHost(Model.FT4232H, 512, 0, WIRING));
    assertThat(Wiring.standard().withPixelBus(4, 5, -1, -1, 9))
        .hasToString("SEN on pin 3, MCLK on pin 4, VSMP on pin 5, OP0 upwards on pins [-1, -1, 9]");
  }
}
