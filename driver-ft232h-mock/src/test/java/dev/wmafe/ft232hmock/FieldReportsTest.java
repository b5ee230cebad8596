package dev.wmafe.ft232hmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.UsbFault;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Transport;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What has gone wrong for users of other FTDI libraries. */
class FieldReportsTest {
  private final Bench bench = Bench.of(ChipModel.WM8199);

  private static List<Frame> writeAndReadBack(int count) {
    return IntStream.range(0, count)
        .boxed()
        .<Frame>flatMap(i -> Stream.of(new Frame.Write(0x20, i & 0xFF), new Frame.Read(0x20)))
        .toList();
  }

  private static int[] counting(int count) {
    return IntStream.range(0, count).map(i -> i & 0xFF).toArray();
  }

  /** eblot/pyftdi#346 */
  @Test
  void theDeadlineGrowsWithASlowClock() {
    Transport transport = bench.open("sck=500Hz");
    long start = bench.ftdi().now();
    assertThat(transport.exchange(writeAndReadBack(200))).isEqualTo(counting(200));
    assertThat((bench.ftdi().now() - start) / 1e12).isGreaterThan(200 * 28 / 500.0);
  }

  /** eblot/pyftdi#346 */
  @Test
  void repliesThatMissedTheirDeadlineAreNotTakenForTheNextOnes() {
    Transport transport = bench.open("");
    bench.ftdi().inject(UsbFault.lateReply(2500));
    assertThatThrownBy(() -> transport.exchange(List.of(new Frame.Read(0x07))))
        .hasMessageContaining("timed out");
    assertThat(transport.exchange(List.of(new Frame.Read(0x01)))).containsExactly(0x03);
  }

  /** eblot/pyftdi#244 */
  @Test
  void readsAreSampledAwayFromTheEdgeThatChangesSdo() {
    Transport transport = bench.open("sck=max");
    transport.prepare(Wm8199.CHIP.timing());
    assertThat(transport.exchange(writeAndReadBack(256))).isEqualTo(counting(256));
    bench.assertWellBehaved();
  }

  /** adafruit/Adafruit_Python_GPIO#103 */
  @Test
  void anOutputNeverShowsALevelThatWasNotAskedFor() {
    // OEB stands in for a probe on D6: the board traces it.
    Bench probed = Bench.of(ChipModel.WM8199, 512, Wiring.standard().withOeb(6));
    Gpio gpio = probed.open("").gpio().orElseThrow();
    StringWriter trace = new StringWriter();
    try (Closeable tracing = probed.board().traceTo(trace)) {
      gpio.set("D6", true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String code = trace.toString().replaceAll("(?s).*\\$var wire 1 (\\S+) OEB.*", "$1");
    assertThat(trace.toString().lines()).contains("1" + code).doesNotContain("0" + code);
    assertThat(probed.ftdi().directions(0) & 0x40).isEqualTo(0x40);
  }

  /** adafruit/Adafruit_Python_GPIO#40, and the libftdi list of 2009 for the packet sizes. */
  @ParameterizedTest
  @ValueSource(ints = {64, 512})
  void thousandsOfRepliesNeitherLockTheChipNorKeepStatusBytes(int packetSize) {
    Bench sized = Bench.of(ChipModel.WM8199, packetSize, Wiring.standard());
    assertThat(sized.open("").exchange(writeAndReadBack(5000))).isEqualTo(counting(5000));
    sized.assertWellBehaved();
  }

  @Test
  void oneRestoreReachesABridgeThatWasRepluggedUnnoticed() {
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, bench.open(""));
    afe.apply(Wm8199.PGA_RED.toCode(9));
    afe.gpio().set("D6", true);
    bench.ftdi().unplug();
    bench.board().powerCycle();
    bench.ftdi().plugIn();
    afe.restore();
    assertThat(bench.board().register(0x28)).isEqualTo(9);
    assertThat(bench.ftdi().pins(0) & bench.ftdi().directions(0) & 0x40).isEqualTo(0x40);
    assertThat(bench.ftdi().misuses()).isEmpty();
  }
}
