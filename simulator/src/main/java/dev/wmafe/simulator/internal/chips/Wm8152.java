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
import dev.wmafe.simulator.shared.datasheets.Role;
import dev.wmafe.simulator.shared.datasheets.SerialTiming;
import dev.wmafe.simulator.shared.datasheets.Tolerances;
import java.util.Set;

/** The WM8152: one channel, and a four-bit bus. */
public final class Wm8152 extends SixteenBit {
  private static final String MAP =
      """
      000001 0F RW 0    MODE3 PGAFS     PGAFS   1       1     CDS  EN
      000010 23 RW DEL  DEL   RLCDACRNG 0       VRLCEXT INVOP 1    1
      000011 1F RW 0    0     CDSREF    CDSREF  RLCV    RLCV  RLCV RLCV
      000100 00 COMMAND RESET
      000110 05 RW 0    0     INTM      INTM    RLCINT  1     0    1
      000111 41 R  REV
      001000 00 RW 0    0     0         POSNNEG VDEL    VDEL  VDEL VSMPDET
      001001 00 RW TCLK 0     0         0       0       0     0    0
      001010 00 RW 0
      001011 00 RW 0
      001100 00 RW 0
      """;

  public Wm8152() {
    super(
        new RegisterMap(MAP + COLOUR_ROWS)
            .role(Role.CLAMP_LEVEL, "RLCV")
            .role(Role.EXTERNAL_CLAMP_LEVEL, "VRLCEXT")
            .role(Role.CLAMP_BY_REGISTER, "RLCINT")
            .role(Role.FASTEST_RATIO, "MODE3")
            .role(Role.TEST_CLOCKS, "TCLK"));
  }

  @Override
  public SerialTiming timing() {
    return SerialTiming.nanos(41.6, 18.8, 18.8, 6, 6, 12, 12, 25, 30, 30, 30, 0);
  }

  @Override
  public Set<Contradiction> contradictions() {
    return Set.of(
        Contradiction.FULL_SCALE_CODE_1_IS_POSITIVE, Contradiction.CLAMP_REACHES_THE_TABLES_TOP);
  }

  @Override
  public InputRatings inputRatings() {
    return new InputRatings(1, 4.75, 5.0, 5.25, 0.3);
  }

  @Override
  public AnalogueLaws laws() {
    return new Laws(code -> 0.78 + code * 7.57 / 255, 0.39, 0.25, 0.26, 0.16);
  }

  @Override
  double fullScaleVolts(Fields chip) {
    return 2.5;
  }

  @Override
  double clampTableExcess(boolean lowRange) {
    return lowRange ? 0 : 0.02;
  }

  /** The step error is taken to be the WM8199's. */
  @Override
  public Tolerances tolerances() {
    return new Tolerances(0.01, 0.010, 0.01, 4.5, 14);
  }

  /** There is no pin for it. */
  @Override
  public Clamping clamping(Fields chip, boolean pinHigh) {
    return Clamping.everyPixelIf(chip.isOn(Role.CLAMP_BY_REGISTER));
  }

  @Override
  public double highestMclkHertz() {
    return 24e6;
  }

  @Override
  public ClockTiming clockTiming() {
    return ClockTiming.nanos(41.6, 18.8, 6, 3, 0);
  }

  @Override
  public BusFormat busFormat(Fields chip) {
    return BusFormat.LOW_NIBBLES;
  }

  @Override
  public DelayRange outputDelay(int code) {
    return new DelayRange(0, 20);
  }
}
