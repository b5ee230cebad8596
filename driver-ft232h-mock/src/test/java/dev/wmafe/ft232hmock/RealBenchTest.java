package dev.wmafe.ft232hmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.DeviceFaultException;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.UsbFault;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a bridge meets on a bench: other programs, its own UART mode, and a breakout's switch. */
class RealBenchTest {
  private static final long MILLI = 1_000_000_000L;

  private final Bench bench = Bench.of(ChipModel.WM8199);

  private long millisToOpenAndReset() {
    bench.board().clearHistory();
    long start = bench.ftdi().now();
    Device.reset(Wm8199.CHIP, bench.open("")).close();
    return (bench.ftdi().now() - start) / MILLI;
  }

  /** Bit modes 00 and 40 are the UART and the FIFO. Neither request touches the latency timer. */
  @ParameterizedTest
  @ValueSource(ints = {0x0000, 0x4000})
  void aParkedNoteOnABridgeThatLeftMpsseCostsNoByteAndNoWait(int bitMode) {
    bench.open("").close();
    bench.ftdi().control(0x40, 0x0B, bitMode, 1, 0);
    assertThat(millisToOpenAndReset()).isLessThan(10);
    bench.assertWellBehaved();
  }

  @Test
  void aParkedEngineThatWaitsForMoreDataIsRestartedSoon() {
    bench.open("").close();
    bench.ftdi().inject(UsbFault.leftovers(HexFormat.of().parseHex("11FFFF")));
    assertThat(millisToOpenAndReset()).isLessThan(250);
    assertThat(bench.board().frames().stream().filter(frame -> !frame.isRead()))
        .singleElement()
        .satisfies(frame -> assertThat(frame.address()).isEqualTo(0x04));
  }

  /** 0.1.0 did not look at the pins of a parked bridge, so its logs lack that request. */
  @Test
  void aLogOfAParkedBridgeReplaysWithOrWithoutTheLookAtItsPins(@TempDir Path folder)
      throws IOException {
    Path log = folder.resolve("usb.log");
    Device.reset(Wm8199.CHIP, bench.open("")).close();
    bench.board().load(0x28, 77);
    Device.attach(Wm8199.CHIP, bench.open("record=" + log)).close();
    List<String> lines = Files.readAllLines(log);
    List<String> older = lines.stream().filter(line -> !line.contains("query 0C")).toList();
    assertThat(older).hasSize(lines.size() - 1);
    for (Path each : List.of(log, Files.write(folder.resolve("older.log"), older))) {
      try (Device<Wm8199> afe = Device.attach(Wm8199.CHIP, Transports.open("replay:" + each))) {
        assertThat(afe.shadow().register(0x28)).isEqualTo(77);
      }
    }
  }

  @Test
  void d4IsHighFromPlugInAndSenOnItLatchesAFrame() {
    Bench onD4 = Bench.of(ChipModel.WM8199, 512, Wiring.standard().withSen(4));
    onD4.open("sen=D4").close();
    assertThat(onD4.board().frameCount()).isZero();
    onD4.ftdi().unplug();
    onD4.ftdi().plugIn();
    assertThat(Drive.at(onD4.ftdi(), "D4")).isEqualTo(Drive.HIGH);
    assertThat(onD4.board().frameCount()).isOne();
  }

  @Test
  void aRestartNeverDrivesALowD4High() throws IOException {
    // SEN's pull-down stands in for a lamp driver's, and the board's trace for a probe.
    Bench probed = Bench.of(ChipModel.WM8199, 512, Wiring.standard().withSen(4));
    Transport transport = probed.open("");
    Gpio gpio = transport.gpio().orElseThrow();
    gpio.set("D4", false);
    StringWriter trace = new StringWriter();
    try (Closeable tracing = probed.board().traceTo(trace)) {
      probed.ftdi().inject(UsbFault.timeout());
      assertThat(catchThrowableOfType(AfeException.class, () -> gpio.set("D6", true)))
          .hasMessageContaining("as before");
    }
    String code = trace.toString().replaceAll("(?s).*\\$var wire 1 (\\S+) SEN.*", "$1");
    assertThat(trace.toString().lines()).contains("0" + code).doesNotContain("1" + code);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theI2cSwitchIsNamedByAReadingAndByAReset(boolean reset) {
    bench.board().inject(BoardFault.sdoJoinedToSdi());
    Transport transport = bench.open("");
    DeviceFaultException fault =
        catchThrowableOfType(
            DeviceFaultException.class,
            () ->
                (reset
                        ? Device.reset(Wm8199.CHIP, transport)
                        : Device.attach(Wm8199.CHIP, transport))
                    .close());
    assertThat(fault.symptom()).isEqualTo(DeviceFaultException.Symptom.ECHO);
    assertThat(fault).hasMessageContaining("I2C switch");
  }
}
