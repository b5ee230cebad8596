package dev.wmafe.simulator.internal.chips;

import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.shared.datasheets.Adc;
import dev.wmafe.simulator.shared.datasheets.AnalogueLaws;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.RegisterMap;
import dev.wmafe.simulator.shared.datasheets.Role;
import java.util.function.IntToDoubleFunction;

/** What every 16-bit chip has in common. */
abstract class SixteenBit extends Datasheet {
  static final int TOP_CODE = 65_535;

  /** The gains and offsets of the chips whose gain has eight bits. */
  static final String COLOUR_ROWS =
      """
      100000 80 RW  DAC_RED
      100001 80 RW  DAC_GREEN
      100010 80 RW  DAC_BLUE
      100011 80 RGB DAC_RGB
      101000 00 RW  PGA_RED
      101001 00 RW  PGA_GREEN
      101010 00 RW  PGA_BLUE
      101011 00 RGB PGA_RGB
      """;

  /** The clamp DAC has a bottom and a step for RLCDACRNG = 0 and for 1. */
  record Laws(IntToDoubleFunction pga, double bottom0, double step0, double bottom1, double step1)
      implements AnalogueLaws {
    @Override
    public double gain(int code) {
      return pga.applyAsDouble(code);
    }

    @Override
    public double offsetVolts(int code, boolean negative, boolean wideRange) {
      return 0.260 * (code - 127.5) / 127.5;
    }

    @Override
    public double clampVolts(int code, boolean lowRange) {
      return lowRange ? step1 * code + bottom1 : step0 * code + bottom0;
    }
  }

  SixteenBit(RegisterMap map) {
    super(
        map.lastCodeReserved("INTM")
            .role(Role.ENABLE, "EN")
            .role(Role.DOUBLE_SAMPLING, "CDS")
            .role(Role.RESET_SAMPLE_POSITION, "CDSREF")
            .role(Role.COLOUR, "INTM")
            .role(Role.CLAMP_LOW_RANGE, "RLCDACRNG")
            .colourRoles(Role.OFFSETS, "DAC")
            .colourRoles(Role.GAINS, "PGA")
            .role(Role.ZERO_POSITION, "PGAFS")
            .role(Role.INVERT, "INVOP")
            .role(Role.LATENCY, "DEL")
            .role(Role.EDGE_DETECT, "VSMPDET")
            .role(Role.DETECT_RISING_EDGE, "POSNNEG")
            .role(Role.DETECT_DELAY, "VDEL"));
  }

  abstract double fullScaleVolts(Fields chip);

  /** How far the table puts the clamp's top level above the equation's, in volts. */
  abstract double clampTableExcess(boolean lowRange);

  @Override
  public final Adc adc(Fields chip) {
    int middle = chip.follows(Contradiction.MID_SCALE_IS_32768) ? 32_768 : 32_767;
    int zeroCode =
        switch (chip.code(Role.ZERO_POSITION)) {
          case 0b00 -> middle;
          case 0b01 -> chip.follows(Contradiction.FULL_SCALE_CODE_1_IS_POSITIVE) ? 0 : middle;
          case 0b10 -> TOP_CODE;
          default -> 0;
        };
    return new Adc(fullScaleVolts(chip), TOP_CODE, TOP_CODE, zeroCode);
  }

  @Override
  public final double clampVolts(Fields chip) {
    double excess =
        chip.follows(Contradiction.CLAMP_REACHES_THE_TABLES_TOP)
            ? clampTableExcess(chip.isOn(Role.CLAMP_LOW_RANGE))
            : 0;
    return super.clampVolts(chip) + excess * chip.code(Role.CLAMP_LEVEL) / 15;
  }
}
