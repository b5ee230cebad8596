package dev.wmafe.simulator.internal.chips;

import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.shared.datasheets.Adc;
import dev.wmafe.simulator.shared.datasheets.AnalogueLaws;
import dev.wmafe.simulator.shared.datasheets.BusFormat;
import dev.wmafe.simulator.shared.datasheets.ClockTiming;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.DelayRange;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.InputRatings;
import dev.wmafe.simulator.shared.datasheets.RegisterMap;
import dev.wmafe.simulator.shared.datasheets.Role;
import dev.wmafe.simulator.shared.datasheets.SerialTiming;
import dev.wmafe.simulator.shared.datasheets.Tolerances;
import java.util.Set;

/** The WM8146: twelve bits, three channels, and no read-back. */
public final class Wm8146 extends Datasheet {
  private static final double VMID = 2.5;

  private static final String MAP =
      """
      000001 03 W   .    VSMP6M .      .      .   MONO  CDS    ENADC
      000010 00 W   .    .      .      .      .   INVOP .      .
      000011 11 W   CHAN CHAN   CDSREF CDSREF .   .     RLC    RLC
      000100 00 COMMAND RESET
      000101 00 W   .    .      .      .      .   .     DACRNG .
      100000 00 W   DAC_RED
      100001 00 W   DAC_GREEN
      100010 00 W   DAC_BLUE
      100011 00 RGB DAC_RGB
      100100 00 W   . . . . . . . DSIGN_RED
      100101 00 W   . . . . . . . DSIGN_GREEN
      100110 00 W   . . . . . . . DSIGN_BLUE
      100111 00 RGB . . . . . . . DSIGN_RGB
      101000 00 W   . . . PGA_RED   PGA_RED   PGA_RED   PGA_RED   PGA_RED
      101001 00 W   . . . PGA_GREEN PGA_GREEN PGA_GREEN PGA_GREEN PGA_GREEN
      101010 00 W   . . . PGA_BLUE  PGA_BLUE  PGA_BLUE  PGA_BLUE  PGA_BLUE
      101011 00 RGB . . . PGA_RGB   PGA_RGB   PGA_RGB   PGA_RGB   PGA_RGB
      """;

  private static final class Laws implements AnalogueLaws {
    @Override
    public double gain(int code) {
      return 0.5 + code * 0.25;
    }

    @Override
    public double offsetVolts(int code, boolean negative, boolean wideRange) {
      return (negative ? -code : code) / 255.0 * (VMID / 2 + (wideRange ? VMID / 4 : 0));
    }

    // The register description repeats 1.5 V for code 2; the electrical table has 3.5 V.
    @Override
    public double clampVolts(int code, boolean lowRange) {
      return 1.5 + code;
    }
  }

  public Wm8146() {
    super(
        new RegisterMap(MAP)
            .lastCodeReserved("CHAN", "RLC")
            .role(Role.ENABLE, "ENADC")
            .role(Role.DOUBLE_SAMPLING, "CDS")
            .role(Role.RESET_SAMPLE_POSITION, "CDSREF")
            .role(Role.ONE_CHANNEL, "MONO")
            .role(Role.CHANNEL, "CHAN")
            .role(Role.CLAMP_LEVEL, "RLC")
            .colourRoles(Role.OFFSETS, "DAC")
            .colourRoles(Role.OFFSET_SIGNS, "DSIGN")
            .role(Role.WIDE_OFFSET_RANGE, "DACRNG")
            .colourRoles(Role.GAINS, "PGA")
            .role(Role.INVERT, "INVOP")
            .role(Role.FASTEST_RATIO, "VSMP6M"));
  }

  @Override
  public SerialTiming timing() {
    return SerialTiming.nanos(83.3, 37.5, 37.5, 10, 10, 20, 20, 50, 0, 0, 0, 50);
  }

  @Override
  public Set<Contradiction> contradictions() {
    return Set.of(Contradiction.CLAMP_CODE_2_IS_LOWEST);
  }

  /** The datasheet gives no input signal limits. It is taken to have the other chips'. */
  @Override
  public InputRatings inputRatings() {
    return new InputRatings(3, 4.75, 5.0, 5.25, 0.3);
  }

  @Override
  public AnalogueLaws laws() {
    return new Laws();
  }

  @Override
  public Adc adc(Fields chip) {
    return new Adc(2, 4096, 4095, 2047);
  }

  /** The step error is half of the limit of 20 mV in 1.25 V, and the noise is a guess. */
  @Override
  public Tolerances tolerances() {
    return new Tolerances(0.01, 0.025, 0.008, 0.5, 1.5);
  }

  @Override
  public double clampVolts(Fields chip) {
    return chip.code(Role.CLAMP_LEVEL) == 2 && chip.follows(Contradiction.CLAMP_CODE_2_IS_LOWEST)
        ? laws().clampVolts(0, false)
        : super.clampVolts(chip);
  }

  @Override
  public double singleEndedReference(double clampVolts) {
    return VMID;
  }

  @Override
  public boolean offsetFollowsGain() {
    return true;
  }

  @Override
  public double highestMclkHertz() {
    return 12e6;
  }

  @Override
  public ClockTiming clockTiming() {
    return ClockTiming.nanos(83.3, 37.5, 10, 10, 0);
  }

  @Override
  public BusFormat busFormat(Fields chip) {
    return BusFormat.TAGGED_BYTES;
  }

  @Override
  public DelayRange outputDelay(int code) {
    return new DelayRange(0, 75);
  }
}
