package dev.wmafe.capture.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.chips.Chips;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSources;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real transport on an emulated FT232H, against a chip that converts at its pins. */
class BridgeSourceTest {
  private static final int PIXELS = 150;
  private static final String WITH_A_SENSOR = "bridge:?clock=D6&start=D7";

  private final EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
  private SimulatedBoard board;

  private Device<?> start(ChipModel model, Wiring wiring, String settings) {
    board = new SimulatedBoard(model);
    ftdi.connect(0, board, wiring);
    // The sensor's line 0 goes by during the lead-in, before its first start pulse.
    board.signalPath().pins().setInput(line -> Heard.scene(PIXELS, line - 1));
    Device<?> device = Device.reset(Chips.named(model.name()), EmulatedFt232h.open(ftdi));
    Map<String, String> values = new LinkedHashMap<>();
    Stream.of(settings.split(" +"))
        .filter(each -> !each.isEmpty())
        .forEach(each -> values.put(each.split("=")[0], each.split("=")[1]));
    device.set(values);
    return device;
  }

  private Device<?> start(ChipModel model, String settings) {
    return start(model, Wiring.standard().withPixelBus().withSensorClock(6, 7), settings);
  }

  private static Heard read(Device<?> device, String source, int lines) {
    return Heard.from(
        PixelSources.open(source, device.transport()),
        LineRequest.of(device.shadow()).withPixels(PIXELS).withLines(lines));
  }

  private void requireExact(Heard heard, int lines, int mask) {
    assertThat(heard.lines).hasSize(lines);
    heard.lines.forEach(
        (line, codes) ->
            assertThat(codes)
                .isEqualTo(
                    Arrays.stream(board.signalPath().convert(Heard.scene(PIXELS, line)))
                        .map(code -> code & mask)
                        .toArray()));
    assertThat(Arrays.stream(heard.allCodes()).distinct().count()).isGreaterThan(40);
    assertThat(heard.gaps).isEmpty();
    assertThat(board.violations()).isEmpty();
    assertThat(ftdi.misuses()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "WM8146, ''",
    "WM8146, MONO=1 CHAN=blue",
    "WM8146, MONO=1 CDS=0 VSMP6M=1",
    "WM8152, ''",
    "WM8152, CDS=0 MODE3=1 DEL=1",
    "WM8192, ''",
    "WM8192, MUXOP=3 DEL=2",
    "WM8196, MONO=1",
    "WM8199, DEL=3",
    "WM8199, MONO=1 CDS=0 MODE4=1",
    "WM8199, VSMPDET=1 POSNNEG=1 VDEL=0",
    "WM8199, VSMPDET=1 POSNNEG=0 VDEL=7",
    "WM8199, MONO=1 CDS=0 MODE4=1 VSMPDET=1 POSNNEG=1 VDEL=5",
    "WM8213, ''",
    "WM8213, MONO=1 DEL=3",
    "WM8213, TWOCHAN=1",
    "WM8213, OPFORM=high_byte",
    "WM8213, LEGACY=1 OPFORM=high_byte",
    "WM8214, LEGACY=1 OPFORM=3",
    "WM8259, DEL=1",
    "WM8259, CDS=0 MODE3=1"
  })
  void pixelsAreExactAndNoLimitIsBroken(ChipModel model, String settings) {
    try (Device<?> device = start(model, settings)) {
      Heard heard = read(device, WITH_A_SENSOR, 3);
      requireExact(heard, 3, settings.contains("high_byte") ? 0xFF00 : 0xFFFF);
      assertThat(heard.doubts.stream().anyMatch(doubt -> doubt.contains("1MHz or more")))
          .isEqualTo(model == ChipModel.WM8259);
      if (device.canReadBack()) {
        assertThat(device.check()).isEmpty();
      }
    }
  }

  @Test
  void everySignalCanBeMovedAndALampKeepsItsLevel() {
    Wiring moved = Wiring.standard().withPixelBus(8, 9, 4, 15, 5, 14).withSensorClock(10, 11);
    try (Device<?> device = start(ChipModel.WM8152, moved, "")) {
      device.gpio().set("D6", true);
      device.gpio().set("C4", false);
      requireExact(
          read(device, "bridge:?mclk=C0&vsmp=C1&op0=D4&op1=C7&op2=D5&op3=C6&clock=C2&start=C3", 2),
          2,
          0xFFFF);
      assertThat(ftdi.directions(0) & 0x1040).isEqualTo(0x1040);
      assertThat(ftdi.pins(0) & 0x1040).isEqualTo(0x0040);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {29, 31, 35, 37})
  void aWm8146sLatencyIsFoundFromItsChannelBits(int halfPeriods) {
    try (Device<?> device = start(ChipModel.WM8146, "")) {
      board.signalPath().setLatency(halfPeriods);
      Heard heard = read(device, WITH_A_SENSOR, 1);
      requireExact(heard, 1, 0xFFFF);
      assertThat(heard.doubts).singleElement().asString().contains(halfPeriods / 2.0 + " periods");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "bridge:?vsmp=D4, MCLK and VSMP are both on D4",
    "bridge:?mclk=D3, D3 is not a spare pin",
    "bridge:?op0=D6, D6 is an output",
    "bridge:?mclk=X1, is not a pin",
    "bridge:?start=D7, Give clock= too",
    "bridge:?latency=16, Change latency= by 0.5",
    "bridge:FT1, takes no name"
  })
  void badWiringIsRefusedBeforeAnyPinMoves(String source, String why) {
    try (Device<?> device = start(ChipModel.WM8199, "")) {
      device.gpio().set("D6", false);
      int outputs = ftdi.directions(0);
      assertThatThrownBy(() -> read(device, source, 1))
          .isInstanceOf(AfeException.class)
          .hasMessageContaining(why);
      assertThat(ftdi.directions(0)).isEqualTo(outputs);
    }
  }

  /** In simulated time. At 50 ns a command, USB itself cannot bring them fast enough. */
  @ParameterizedTest
  @CsvSource({"50, 0.75", "100, 0.9", "500, 0.9"})
  void theEngineIsKeptBusy(int commandNanos, double least) {
    try (Device<?> device = start(ChipModel.WM8199, "")) {
      ftdi.setPinCommandNanos(0, commandNanos);
      long start = ftdi.now();
      long busy = ftdi.busyPicos(0);
      assertThat(read(device, "bridge:", 300).lines).hasSize(300);
      assertThat((double) (ftdi.busyPicos(0) - busy) / (ftdi.now() - start)).isBetween(least, 1.0);
    }
  }

  @Test
  void anUnplugInMidStreamIsReportedAndTheNextReadingWorks() {
    try (Device<?> device = start(ChipModel.WM8199, "")) {
      Heard unplugging =
          new Heard() {
            @Override
            public void line(long sequence, int[] codes, int columns) {
              ftdi.unplug();
            }
          };
      assertThatThrownBy(
              () ->
                  PixelSources.open("bridge:", device.transport())
                      .read(LineRequest.of(device.shadow()), unplugging))
          .isInstanceOfSatisfying(
              AfeException.class, e -> assertThat(e.kind()).isEqualTo(AfeException.Kind.UNPLUGGED));
      ftdi.plugIn();
      device.reset();
      board.clearHistory();
      board.signalPath().pins().setInput(line -> Heard.scene(PIXELS, 0));
      assertThat(read(device, WITH_A_SENSOR, 1).allCodes())
          .isEqualTo(board.signalPath().convert(Heard.scene(PIXELS, 0)));
    }
  }

  @Test
  void aListenerThatWantsNoMoreEndsAReadingWithNoEnd() {
    try (Device<?> device = start(ChipModel.WM8199, "")) {
      Heard two =
          new Heard() {
            @Override
            public boolean wantsMore() {
              return lines.size() < 2;
            }
          };
      PixelSources.open(WITH_A_SENSOR, device.transport())
          .read(LineRequest.of(device.shadow()).withPixels(PIXELS), two);
      requireExact(two, two.lines.size(), 0xFFFF);
      assertThat(device.check()).isEmpty();
    }
  }
}
