package dev.wmafe.ft232hmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.Device;
import dev.wmafe.Setting;
import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8146;
import dev.wmafe.chips.Wm8192;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.LatchedFrame;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the FT232H transport puts on USB and on the pins when nothing goes wrong. */
class WireTest {
  @ParameterizedTest
  @ValueSource(ints = {64, 512})
  void theReferenceJobTakesTwoTransfersAnd344Clocks(int packetSize) {
    Bench bench = Bench.of(ChipModel.WM8199, packetSize, Wiring.standard());
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, bench.open(""));
    bench.board().clearHistory();
    List<Setting<? super Wm8199>> job = new ArrayList<>();
    for (String field :
        "CDS INVOP RLCV RLCINT VDEL SELDIS DAC_RED DAC_GREEN DAC_BLUE PGA_RED PGA_GREEN PGA_BLUE"
            .split(" ")) {
      job.add(Wm8199.CHIP.parse(field, "1"));
    }
    assertThat(bench.transfers(() -> afe.apply(job))).containsExactly(1L, 1L);
    assertThat(bench.board().frameCount()).isEqualTo(24);
    assertThat(bench.board().clockCount()).isEqualTo(344);
    bench.assertWellBehaved();
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 512})
  void aSweepOfVerifiedWritesIsSplitOnlyForTheFifo(int packetSize) {
    Bench bench = Bench.of(ChipModel.WM8199, packetSize, Wiring.standard());
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, bench.open(""));
    bench.board().clearHistory();
    List<Frame.Write> sweep =
        IntStream.range(0, 10_000).mapToObj(i -> new Frame.Write(0x20, i & 0xFF)).toList();
    assertThat(bench.transfers(() -> afe.write(sweep))).containsExactly(20L, 20L);
    assertThat(bench.board().frames().stream().filter(LatchedFrame::isRead)).hasSize(10_000);
    assertThat(bench.board().clockCount()).isEqualTo(20_000 * 14 + 8);
    bench.assertWellBehaved();
  }

  @Test
  void writesAloneAreOneRoundTripAndHaveLeftThePinsOnReturn() {
    Bench bench = Bench.of(ChipModel.WM8146);
    Device<Wm8146> afe = Device.open(Wm8146.CHIP, bench.open(""));
    assertThat(
            bench.transfers(() -> afe.write(Collections.nCopies(5000, new Frame.Write(0x20, 7)))))
        .containsExactly(1L, 1L);
    assertThat(bench.board().frameCount()).isEqualTo(5000);
    bench.assertWellBehaved();
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, '', 1", "WM8199, sck=6MHz, 6", "WM8199, sck=7.4MHz, 6", "WM8199, sck=12.5MHz, 10",
        "WM8199, sck=400kHz, 0.4",
    "WM8199, sck=max, 10", "WM8192, sck=MAX, 10", "WM8146, sck=max, 10",
        "WM8259, sck=max&sdo=none, 15", "WM8192, sck=max&sdo=none, 10"
  })
  void sckNeverExceedsTheRequestOrTheChip(ChipModel chip, String options, double megahertz) {
    Bench bench = Bench.of(chip);
    Transport transport = bench.open(options);
    Device.reset(Chips.named(chip.name()), transport);
    bench.board().clearHistory();
    transport.exchange(List.of(new Frame.Write(0x20, 1), new Frame.Write(0x20, 2)));
    long picosPerFrame =
        bench.board().frames().get(1).timePicos() - bench.board().frames().get(0).timePicos();
    assertThat((double) picosPerFrame).isBetween(14e6 / megahertz, 14e6 / megahertz + 400_000);
    assertThat(transport.clock().orElseThrow().rate().hertz())
        .isCloseTo(megahertz * 1e6, within(1.0));
    bench.assertWellBehaved();
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, sck=13MHz, limit of 12.5MHz for read-back",
    "WM8192, sck=12MHz, limit of 11.11MHz",
    "WM8146, sck=13MHz, for writes",
    "WM8199, sck=100Hz, too slow",
    "WM8199, sck=6, has no unit",
    "WM8199, sen=D2, not a free pin",
    "WM8199, sen=D5&oeb=d5, both on D5",
    "WM8199, sdo=D4, only on D2",
    "WM8199, channel=B, no MPSSE on channel B",
    "WM8199, speed=1, no option"
  })
  void badOptionsAreRefusedBeforeAnyFrame(ChipModel chip, String options, String message) {
    Bench bench = Bench.of(chip);
    assertThatThrownBy(() -> Device.reset(Chips.named(chip.name()), bench.open(options)))
        .hasMessageContaining(message);
    assertThat(bench.board().frameCount()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "FT232H, A, 4, D4, 5, D5",
    "FT232H, A, 9, C1, 3, ADBUS3",
    "FT2232H, B, 3, D3, 8, C0",
    "FT4232H, A, 7, D7, 6, D6",
    "FT4232H, B, 3, D3, 4, D4"
  })
  void otherBridgesAndWirings(
      EmulatedFtdi.Model model, char channel, int sen, String senName, int oeb, String oebName) {
    Bench bench =
        Bench.of(
            ChipModel.WM8192,
            new EmulatedFtdi(model, 512, null),
            channel - 'A',
            Wiring.standard().withSen(sen).withOeb(oeb));
    try (Device<Wm8192> afe =
        Device.reset(
            Wm8192.CHIP,
            bench.open("sck=max&channel=" + channel + "&sen=" + senName + "&oeb=" + oebName))) {
      afe.apply(Wm8192.PGA_RED.toCode(0xFA));
    }
    assertThat(bench.board().register(0x28)).isEqualTo(0xFA);
    bench.assertWellBehaved();
  }

  @Test
  void channelsCAndDOfTheFt4232hAreRefused() {
    EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT4232H, 512, "Q");
    assertThatThrownBy(() -> EmulatedFt232h.open(ftdi, "ft232h:?channel=D"))
        .hasMessageContaining("no MPSSE on channel D. Use channel A or B");
  }

  @Test
  void openingAndClosingLatchNothingAndLeaveSenDrivenLow() {
    Bench bench = Bench.of(ChipModel.WM8199);
    for (int i = 0; i < 3; i++) {
      bench.open("").close();
      assertThat(bench.ftdi().directions(0)).isEqualTo(0b1011);
      assertThat(bench.ftdi().pins(0) & 0b1011).isZero();
    }
    assertThat(bench.board().frameCount()).isZero();
    bench.assertWellBehaved();
  }

  @Test
  void reopeningNeverLetsSenFloatEvenWithNoPullDown() {
    Bench bench = Bench.of(ChipModel.WM8199, 512, Wiring.standard().withoutPullDown());
    Device.reset(Wm8199.CHIP, bench.open("")).close();
    bench.board().clearHistory();
    bench.open("").close();
    assertThat(bench.board().frameCount()).isZero();
  }

  @Test
  void gpioMakesNoClockAndOutlivesFramesAndReopening() {
    Bench bench = Bench.of(ChipModel.WM8199);
    try (Device<Wm8199> afe = Device.open(Wm8199.CHIP, bench.open(""))) {
      bench.board().clearHistory();
      afe.gpio().set("D6", true);
      afe.gpio().set("d7", false);
      afe.gpio().set("C2", false);
      bench.ftdi().driveInput(0, 5, false);
      assertThat(List.of(afe.gpio().get("D5"), afe.gpio().get("D6"), afe.gpio().get("C2")))
          .containsExactly(false, true, false);
      assertThat(bench.board().clockCount()).isZero();
      assertThatThrownBy(() -> afe.gpio().set("D3", true)).hasMessageContaining("not a spare pin");
      afe.reset();
    }
    try (Device<Wm8199> afe = Device.attach(Wm8199.CHIP, bench.open(""))) {
      assertThat(bench.ftdi().directions(0)).isEqualTo(0x04CB);
      assertThat(bench.ftdi().pins(0) & 0x04C0).isEqualTo(0x0040);
      afe.gpio().release("D7");
      assertThat(bench.ftdi().directions(0)).isEqualTo(0x044B);
    }
    bench.assertWellBehaved();
  }
}
