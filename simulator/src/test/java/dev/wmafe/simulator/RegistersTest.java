package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistersTest {
  private static final String WM821X =
      "01=03 02=20 03=1F 06=00 07=00 08=20 09=00 0A=00 0B=00 0C=00 20=80 21=80 22=80 24=00 25=00"
          + " 26=00";

  private final SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
  private final PinHost host = new PinHost(board);

  @ParameterizedTest
  @CsvSource({
    "WM8146, 01=03 02=00 03=11 05=00 20=00 21=00 22=00 24=00 25=00 26=00, 00",
    "WM8152, 01=0F 02=23 03=1F 06=05 07=41 08=00 09=00 0A=00 0B=00 0C=00 20=80 21=80 22=80, 00",
    "WM8192, 01=03 02=20 03=1F 06=00 07=41 08=00 09=00 0A=00 0B=00 0C=00 20=80 21=80 22=80, 00",
    "WM8199, 01=03 02=20 03=1F 06=00 07=41 08=00 09=00 0A=00 0B=00 0C=00 20=80 21=80 22=80, 00",
    "WM8259, 01=03 02=23 03=1F 06=05 07=05 08=00 09=06 0A=00 0B=00 0C=00 0D=00 0E=00 0F=00 20=80"
        + " 21=80 22=80, 00",
    "WM8196, 01=03 02=20 03=1F 06=00 07=41 08=00 09=00 0A=00 0B=00 0C=00 20=80 21=80 22=80, 00",
    "WM8213, " + WM821X + ", 0C",
    "WM8214, " + WM821X + ", 0C"
  })
  void softwareResetRestoresTheDatasheetDefaults(ChipModel model, String defaults, String gain) {
    SimulatedBoard chip = new SimulatedBoard(model);
    PinHost pins = new PinHost(chip);
    SortedMap<Integer, Integer> atPowerOn = chip.registers();
    atPowerOn.keySet().forEach(address -> pins.write(address, 0x5A));

    pins.write(0x04, 0xC3);

    assertThat(chip.registers()).isEqualTo(atPowerOn);
    assertThat(atPowerOn.entrySet())
        .map(entry -> String.format("%02X=%02X", entry.getKey(), entry.getValue()))
        .containsExactly((defaults + " 28=%1$s 29=%1$s 2A=%1$s".formatted(gain)).split(" "));
  }

  @Property(seed = "8199", tries = 300)
  void everyWritableRegisterKeepsAllEightBits(
      @ForAll ChipModel model,
      @ForAll @IntRange(max = 30) int pick,
      @ForAll @IntRange(max = 255) int value) {
    SimulatedBoard chip = new SimulatedBoard(model);
    PinHost pins = new PinHost(chip);
    boolean wm821x = model == ChipModel.WM8213 || model == ChipModel.WM8214;
    List<Integer> writable =
        chip.registers().keySet().stream()
            .filter(a -> (a != 0x07 || wm821x) && a != 0x0E && a != 0x0F)
            .toList();
    int address = writable.get(pick % writable.size());
    Map<Integer, Integer> expected = new TreeMap<>(chip.registers());
    expected.put(address, value);

    pins.write(address, value);

    assertThat(chip.registers()).isEqualTo(expected);
    if (model != ChipModel.WM8146) {
      boolean setsOpd = wm821x && address == 0x02 && (value & 0x08) != 0;
      assertThat(pins.read(address)).isEqualTo(setsOpd ? 0xFF : value);
    }
    assertThat(chip.violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "WM8146, 0x23",
    "WM8146, 0x27",
    "WM8146, 0x2B",
    "WM8152, 0x23",
    "WM8259, 0x2B",
    "WM8196, 0x2B",
    "WM8213, 0x23",
    "WM8213, 0x27",
    "WM8214, 0x2B"
  })
  void anRgbAddressWritesThreeColours(ChipModel model, int address) {
    SimulatedBoard chip = new SimulatedBoard(model);
    new PinHost(chip).write(address, 0x19);
    assertThat(chip.registers().subMap(address - 3, address + 1).values())
        .containsExactly(0x19, 0x19, 0x19);
  }

  @ParameterizedTest
  @CsvSource({
    "WM8199, 0x07",
    "WM8259, 0x0E",
    "WM8199, 0x00",
    "WM8199, 0x27",
    "WM8199, 0x05",
    "WM8146, 0x14",
    "WM8196, 0x07",
    "WM8213, 0x05",
    "WM8214, 0x0D"
  })
  void someAddressesLatchAndChangeNothing(ChipModel model, int address) {
    SimulatedBoard chip = new SimulatedBoard(model);
    chip.load(0x20, 0x12);
    SortedMap<Integer, Integer> before = chip.registers();

    new PinHost(chip).write(address, 0xEE);

    assertThat(chip.registers()).isEqualTo(before);
    assertThat(chip.frames()).containsExactly(new LatchedFrame(14_500_000, address, 0xEE));
    assertThat(chip.violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"WM8213, 02=20", "WM8214, 04=00"})
  void opdFloatsSdoButWritesStillLand(ChipModel model, String remedy) {
    SimulatedBoard chip = Bench.board(model, "02=28 20=12");
    PinHost pins = new PinHost(chip);

    assertThat(chip.register(0x20)).isEqualTo(0x12);
    assertThat(pins.read(0x28)).isEqualTo(0xFF);
    assertThat(pins.shift(0, 16)).isEqualTo(0xFFFF);
    Bench.write(chip, remedy);
    assertThat(pins.read(0x28)).isEqualTo(0x0C);
    assertThat(chip.violations()).isEmpty();
  }

  @Test
  void aLoadedRevisionOutlivesResetAndPower() {
    board.load(0x07, 0x42);
    host.write(0x04, 0);
    board.powerCycle();
    assertThat(host.read(0x07)).isEqualTo(0x42);
  }

  @Test
  void theBackDoorRefusesWhatNoRegisterCouldHold() {
    assertThatIllegalArgumentException().isThrownBy(() -> board.register(0x23));
    assertThatIllegalArgumentException().isThrownBy(() -> board.register(64));
    assertThatIllegalArgumentException().isThrownBy(() -> board.load(0x04, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> board.load(0x01, 256));
  }

  @Test
  void readsOverlap() {
    host.write(0x17, 0);
    int revision = host.shift(0x1300, 14) >> 6;
    host.pulse();
    int setup3 = host.shift(0, 8);

    assertThat(List.of(revision, setup3)).containsExactly(0x41, 0x1F);
    assertThat(board.clockCount()).isEqualTo(2 * 14 + 8);
    assertThat(board.frames()).hasSize(2).allMatch(LatchedFrame::isRead);
    assertThat(board.violations()).isEmpty();
  }

  @Test
  void sdoReturnsToRepeatableNoiseAfterEightBits() {
    PinHost twin = new PinHost(new SimulatedBoard(ChipModel.WM8199));
    host.read(0x28);
    twin.read(0x28);
    int noise = host.shift(0, 32);
    assertThat(Integer.bitCount(noise)).isBetween(8, 24);
    assertThat(twin.shift(0, 32)).isEqualTo(noise);
  }

  @Test
  void theWm8146NeverReadsBack() {
    PinHost pins = new PinHost(new SimulatedBoard(ChipModel.WM8146));
    assertThat(IntStream.range(0, 20).map(i -> pins.read(0x01)).distinct().count())
        .isGreaterThan(10);
  }

  @Test
  void historiesAreBounded() {
    for (int i = 0; i < 100_003; i++) {
      host.shift(0x2000 | (i & 0xFF), 14);
      // SEN rises as SCK falls, which breaks tSCE.
      host.hold(false, false, true, PinHost.HALF_PERIOD);
    }
    assertThat(board.frameCount()).isEqualTo(100_003);
    assertThat(board.frames()).hasSize(100_000).first().extracting(LatchedFrame::data).isEqualTo(3);
    assertThat(board.violations())
        .hasSize(1_000)
        .first()
        .extracting(Violation::timePicos)
        .isEqualTo(14_000_000L);

    board.clearHistory();

    assertThat(board.frames()).isEmpty();
    assertThat(board.violations()).isEmpty();
    assertThat(List.of(board.frameCount(), board.clockCount())).containsOnly(0L);
  }
}
