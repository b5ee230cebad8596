package dev.wmafe.simulator.internal.chips;

import dev.wmafe.simulator.Contradiction;
import dev.wmafe.simulator.shared.datasheets.AnalogueLaws;
import dev.wmafe.simulator.shared.datasheets.BusFormat;
import dev.wmafe.simulator.shared.datasheets.Clamping;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.InputRatings;
import dev.wmafe.simulator.shared.datasheets.RegisterMap;
import dev.wmafe.simulator.shared.datasheets.RegisterSpec;
import dev.wmafe.simulator.shared.datasheets.Role;
import java.util.Set;

/** What the WM8192 and WM8199 share: the map, the equations and the bus. */
abstract class Wm819x extends SixteenBit {
  private static final Set<Integer> OFFSET_REGISTERS = Set.of(0b100000, 0b100001, 0b100010);

  /** The two maps differ only in that the WM8192's leaves b7 of the first row blank. */
  private static final String MAP =
      """
      000001 03 RW 0    MODE4 PGAFS     PGAFS   SELPD   MONO   CDS      EN
      000010 20 RW DEL  DEL   RLCDACRNG 0       VRLCEXT INVOP  MUXOP    MUXOP
      000011 1F RW CHAN CHAN  CDSREF    CDSREF  RLCV    RLCV   RLCV     RLCV
      000100 00 COMMAND RESET
      000101 00 COMMAND CYCLE
      000110 00 RW FM   FM    INTM      INTM    RLCINT  FME    ACYCNRLC LINEBYLINE
      000111 41 R  REV
      001000 00 RW 0    0     0         POSNNEG VDEL    VDEL   VDEL     VSMPDET
      001001 00 RW 0    0     0         0       SELDIS  SELDIS SELDIS   SELDIS
      001010 00 RW 0
      001011 00 RW 0
      001100 00 RW 0
      """;

  Wm819x() {
    super(
        new RegisterMap(MAP + COLOUR_ROWS)
            .lastCodeReserved("CHAN", "FM")
            .role(Role.SELECTIVE_POWER, "SELPD")
            .bitRoles("SELDIS", Role.RED_OFF, Role.GREEN_OFF, Role.BLUE_OFF, Role.ADC_OFF)
            .role(Role.ONE_CHANNEL, "MONO")
            .role(Role.CHANNEL, "CHAN")
            .role(Role.LINE_BY_LINE, "LINEBYLINE")
            .role(Role.AUTO_CYCLE, "ACYCNRLC")
            .role(Role.FORCE_INPUT, "FME")
            .role(Role.FORCED_INPUT, "FM")
            .role(Role.CLAMP_LEVEL, "RLCV")
            .role(Role.EXTERNAL_CLAMP_LEVEL, "VRLCEXT")
            .role(Role.CLAMP_BY_REGISTER, "RLCINT")
            .role(Role.FASTEST_RATIO, "MODE4")
            .role(Role.OUTPUT_FORMAT, "MUXOP"));
  }

  /** The map has 80 for the offsets, and their descriptions 00. */
  @Override
  public int resetValue(RegisterSpec register, Fields chip) {
    return chip.follows(Contradiction.OFFSETS_RESET_TO_ZERO)
            && OFFSET_REGISTERS.contains(register.address())
        ? 0x00
        : register.defaultValue();
  }

  @Override
  public InputRatings inputRatings() {
    return new InputRatings(3, 4.75, 5.0, 5.25, 0.3);
  }

  @Override
  public AnalogueLaws laws() {
    return new Laws(code -> 208.0 / (283 - code), 0.39, 0.25, 0.26, 0.17);
  }

  @Override
  double fullScaleVolts(Fields chip) {
    return 3;
  }

  /** Auto-cycling takes the pin. */
  @Override
  public Clamping clamping(Fields chip, boolean pinHigh) {
    return Clamping.everyPixelIf(chip.autoCycles() ? chip.isOn(Role.CLAMP_BY_REGISTER) : pinHigh);
  }

  @Override
  public int lineByLineInput(Fields chip, int colour) {
    return chip.isOn(Role.FORCE_INPUT) ? chip.code(Role.FORCED_INPUT) : colour;
  }

  @Override
  public BusFormat busFormat(Fields chip) {
    return chip.code(Role.OUTPUT_FORMAT) == 0b11 ? BusFormat.HIGH_NIBBLES : BusFormat.BYTES;
  }
}
