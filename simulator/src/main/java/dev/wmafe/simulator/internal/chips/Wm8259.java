package dev.wmafe.simulator.internal.chips;

import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.shared.datasheets.AnalogueLaws;
import dev.wmafe.simulator.shared.datasheets.BusFormat;
import dev.wmafe.simulator.shared.datasheets.Clamping;
import dev.wmafe.simulator.shared.datasheets.ClockTiming;
import dev.wmafe.simulator.shared.datasheets.DelayRange;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.InputRatings;
import dev.wmafe.simulator.shared.datasheets.RegisterMap;
import dev.wmafe.simulator.shared.datasheets.RegisterSpec;
import dev.wmafe.simulator.shared.datasheets.Role;
import dev.wmafe.simulator.shared.datasheets.SerialTiming;
import dev.wmafe.simulator.shared.datasheets.Tolerances;
import java.util.Set;

/** The WM8259: one channel with two inputs, a four-bit bus, and a 3.3 V supply. */
public final class Wm8259 extends SixteenBit {
  private static final int TEST_REGISTER_1 = 0b001001;

  /** Test Reg 1 follows the map; the description of OPDLY would make its default 16. */
  private static final String MAP =
      """
      000001 03 RW 0    MODE3 PGAFS     PGAFS   INPTIE  INPSEL CDS  EN
      000010 23 RW DEL  DEL   RLCDACRNG 0       VRLCEXT INVOP  1    1
      000011 1F RW 0    0     CDSREF    CDSREF  RLCV    RLCV   RLCV RLCV
      000100 00 COMMAND RESET
      000110 05 RW 0    0     INTM      INTM    RLCINT  1      0    1
      000111 05 R  REV
      001000 00 RW 0    0     0         POSNNEG VDEL    VDEL   VDEL VSMPDET
      001001 06 RW TCLK 0     0         OPDLY   OPDLY   1      1    INPRES
      001010 00 RW 0
      001011 00 RW 0
      001100 00 RW 0
      001101 00 RW 0
      001110 00 R  0
      001111 00 R  0
      """;

  public Wm8259() {
    super(
        new RegisterMap(MAP + COLOUR_ROWS)
            .lastCodeReserved("OPDLY")
            .role(Role.INPUT, "INPSEL")
            .role(Role.INPUTS_TIED, "INPTIE")
            .role(Role.CLAMP_LEVEL, "RLCV")
            .role(Role.EXTERNAL_CLAMP_LEVEL, "VRLCEXT")
            .role(Role.CLAMP_BY_REGISTER, "RLCINT")
            .role(Role.FASTEST_RATIO, "MODE3")
            .role(Role.OUTPUT_DELAY, "OPDLY")
            .role(Role.TEST_CLOCKS, "TCLK"));
  }

  @Override
  public SerialTiming timing() {
    return SerialTiming.nanos(41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30, 30, 0);
  }

  @Override
  public Set<Contradiction> contradictions() {
    return Set.of(
        Contradiction.OUTPUT_DELAY_RESETS_TO_LONGEST, Contradiction.CLAMP_REACHES_THE_TABLES_TOP);
  }

  @Override
  public int resetValue(RegisterSpec register, Fields chip) {
    return register.address() == TEST_REGISTER_1
            && chip.follows(Contradiction.OUTPUT_DELAY_RESETS_TO_LONGEST)
        ? 0x16
        : register.defaultValue();
  }

  @Override
  public InputRatings inputRatings() {
    return new InputRatings(2, 2.97, 3.3, 3.63, 0.3);
  }

  @Override
  public AnalogueLaws laws() {
    return new Laws(code -> 0.78 + code * 7.57 / 255, 0.3, 0.18, 0.2, 0.123);
  }

  @Override
  double fullScaleVolts(Fields chip) {
    return 2;
  }

  @Override
  double clampTableExcess(boolean lowRange) {
    return lowRange ? 0.005 : 0;
  }

  /** The noise is given at the input, so it grows with the gain. The step error is the WM8199's. */
  @Override
  public Tolerances tolerances() {
    return new Tolerances(0.01, 0.010, 0.01, 13 * 0.78, 13 * 8.35);
  }

  /** There is no pin for it. */
  @Override
  public Clamping clamping(Fields chip, boolean pinHigh) {
    return Clamping.everyPixelIf(chip.isOn(Role.CLAMP_BY_REGISTER));
  }

  @Override
  public double highestMclkHertz() {
    return 18e6;
  }

  @Override
  public ClockTiming clockTiming() {
    return ClockTiming.nanos(55.5, 25, 6, 3, 300);
  }

  @Override
  public BusFormat busFormat(Fields chip) {
    return BusFormat.LOW_NIBBLES;
  }

  /** The invalid code 3 is taken to act as 2. */
  @Override
  public DelayRange outputDelay(int code) {
    return switch (code) {
      case 0 -> new DelayRange(5, 13);
      case 1 -> new DelayRange(8, 16);
      default -> new DelayRange(9, 17);
    };
  }

  /** One period more for each by which the ratio exceeds 8. */
  @Override
  public int latency(Fields chip, int mclkPerPixel) {
    return super.latency(chip, mclkPerPixel) + 2 * Math.max(0, mclkPerPixel - 8);
  }

  @Override
  public boolean needsFastestRatioBit(Fields chip) {
    return chip.isOn(Role.CLAMP_BY_REGISTER);
  }
}
