package dev.wmafe.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.simulator.shared.datasheets.Picos;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SigrokTest {
  @Test
  void sigrokDecodesATraceToTheFramesSentAndTheByteRead(@TempDir Path directory)
      throws IOException {
    Prerequisites.require(Prerequisites.succeeds("sigrok-cli", "--version"), "sigrok-cli");
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, null);
    ftdi.connect(0, board, Wiring.standard());
    ftdi.control(0x40, 0x0B, 0x0200, 1, 0);
    send(ftdi, "80000B860500");

    Path vcd = directory.resolve("frames.vcd");
    try (Writer writer = Files.newBufferedWriter(vcd);
        Closeable trace = board.traceTo(writer)) {
      for (int word : new int[] {0x28A5, 0x3800, 0x0103}) {
        send(
            ftdi,
            String.format("1305%02X1307%02X80000B80080B80000B", (word >> 8) << 2, word & 0xFF));
      }
    }

    assertThat(decode(vcd, "mosi-data")).containsExactly(0x28A5, 0x3800, 0x0103);
    assertThat(decode(vcd, "miso-data").get(2) >> 6).isEqualTo(0xA5);
  }

  private static void send(EmulatedFtdi ftdi, String hex) {
    ftdi.bulkOut(0x02, HexFormat.of().parseHex(hex), 100);
    ftdi.elapse(100 * Picos.MICRO);
  }

  private static List<Integer> decode(Path vcd, String annotation) {
    UsbRig.Result result =
        Child.run(
            List.of(
                "sigrok-cli",
                "-I",
                "vcd:compress=1000",
                "-i",
                vcd.toString(),
                "-P",
                "spi:clk=SCK:mosi=SDI:miso=SDO:cs=SEN:wordsize=14",
                "-A",
                "spi=" + annotation),
            Map.of(),
            Duration.ofSeconds(30));
    assertThat(result.exitCode()).as(result.err()).isZero();
    return result
        .out()
        .lines()
        .map(line -> Integer.parseInt(line.replace("spi-1: ", ""), 16))
        .toList();
  }
}
