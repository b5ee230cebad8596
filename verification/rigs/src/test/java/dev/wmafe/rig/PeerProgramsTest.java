package dev.wmafe.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.EmulatedFtdi.Model;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs written by others, for the real chip, vouch for the emulated one. */
class PeerProgramsTest {
  private static final String EVERY_BYTE =
      String.join(
          "", IntStream.range(0, 256).mapToObj(value -> String.format("%02x", value)).toList());

  @BeforeAll
  static void needsThePeers() {
    Scripts.requireRigAnd("pyftdi.spi, ftdi1", "python3-ftdi python3-ftdi1");
  }

  @ParameterizedTest
  @CsvSource({"WM8199, 512", "WM8259, 64"})
  void pyftdisSpiControllerWritesAndReadsBack(ChipModel chip, int packetSize) {
    SimulatedBoard board = new SimulatedBoard(chip);
    EmulatedFtdi ftdi = new EmulatedFtdi(Model.FT232H, packetSize, "FT1");
    ftdi.connect(0, board, Wiring.standard().withSen(5));
    try (UsbRig rig = UsbRig.start(ftdi)) {
      assertThat(Scripts.run(rig, "pyftdi_spi.py", "20=A5", "2A=3C")).containsExactly("a5", "3c");
    }
    assertThat(board.registers()).containsEntry(0x20, 0xA5).containsEntry(0x2A, 0x3C);
    assertThat(board.violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "WM8192, FT232H, 512, 0, pyftdi_raw.py, ftdi://ftdi:232h/1",
    "WM8152, FT2232H, 64, 1, pyftdi_raw.py, ftdi://ftdi:2232h/2",
    "WM8199, FT232H, 512, 0, libftdi.py, ''",
    "WM8259, FT232H, 64, 0, libftdi.py, ''"
  })
  void aBatchLargerThanTheFifoReadsBackEveryValue(
      ChipModel chip, Model model, int packetSize, int channel, String script, String url) {
    SimulatedBoard board = new SimulatedBoard(chip);
    EmulatedFtdi ftdi = new EmulatedFtdi(model, packetSize, "FT1");
    ftdi.connect(channel, board, Wiring.standard());
    try (UsbRig rig = UsbRig.start(ftdi)) {
      assertThat(Scripts.run(rig, script, url)).containsExactly(EVERY_BYTE);
    }
    assertThat(board.frameCount()).isEqualTo(512);
    assertThat(board.register(0x29)).isEqualTo(0xFF);
    assertThat(board.violations()).isEmpty();
    assertThat(ftdi.misuses()).isEmpty();
  }
}
