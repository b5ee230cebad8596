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
import java.util.Optional;
import java.util.Set;

/** The WM8213: three channels at 24 MS/s from 3.3 V, with a nine-bit gain and two pixel timings. */
public class Wm8213 extends SixteenBit {
  private static final double FULL_SCALE_VOLTS = 2;

  /** The datasheet gives the RGB addresses no default; here they have their colours'. */
  private static final String MAP =
      """
      000001 03 RW  LEGACY MODE4LEG  PGAFS     PGAFS     TWOCHAN MONO   CDS    EN
      000010 20 RW  DEL    DEL       RLCDACRNG LOWREFS   OPD     INVOP  OPFORM OPFORM
      000011 1F RW  CHAN   CHAN      CDSREF    CDSREF    RLCDAC  RLCDAC RLCDAC RLCDAC
      000100 00 COMMAND RESET
      000101 00 COMMAND CYCLE
      000110 00 RW  0      0         0         0         INTM    INTM   ACYC   LINEBYLINE
      000111 00 RW  0      VRXPD     ADCREFPD  VRLCDACPD ADCPD   BLUPD  GRNPD  REDPD
      001000 20 RW  0      CLAMPCTRL RLCEN     POSNNEG   VDEL    VDEL   VDEL   VSMPDET
      001001 00 RW  0
      001010 00 RW  0
      001011 00 RW  0
      001100 00 RW  0
      100000 80 RW  DAC_RED
      100001 80 RW  DAC_GREEN
      100010 80 RW  DAC_BLUE
      100011 80 RGB DAC_RGB
      100100 00 RW  0 0 0 0 0 0 0 PGA_RED[0]
      100101 00 RW  0 0 0 0 0 0 0 PGA_GREEN[0]
      100110 00 RW  0 0 0 0 0 0 0 PGA_BLUE[0]
      100111 00 RGB 0 0 0 0 0 0 0 PGA_RGB[0]
      101000 0C RW  PGA_RED[8:1]
      101001 0C RW  PGA_GREEN[8:1]
      101010 0C RW  PGA_BLUE[8:1]
      101011 0C RGB PGA_RGB[8:1]
      """;

  public Wm8213() {
    super(
        new RegisterMap(MAP)
            .lastCodeReserved("CHAN")
            .role(Role.RED_OFF, "REDPD")
            .role(Role.GREEN_OFF, "GRNPD")
            .role(Role.BLUE_OFF, "BLUPD")
            .role(Role.ADC_OFF, "ADCPD")
            .role(Role.ADC_REFERENCES_OFF, "ADCREFPD")
            .role(Role.INPUT_BIAS_OFF, "VRXPD")
            .role(Role.OUTPUTS_OFF, "OPD")
            .role(Role.ONE_CHANNEL, "MONO")
            .role(Role.TWO_CHANNELS, "TWOCHAN")
            .role(Role.CHANNEL, "CHAN")
            .role(Role.LINE_BY_LINE, "LINEBYLINE")
            .role(Role.AUTO_CYCLE, "ACYC")
            .role(Role.CLAMP_LEVEL, "RLCDAC")
            .role(Role.EXTERNAL_CLAMP_LEVEL, "VRLCDACPD")
            .role(Role.CLAMP_ENABLE, "RLCEN")
            .role(Role.CLAMP_BY_REGISTER, "CLAMPCTRL")
            .role(Role.SMALL_FULL_SCALE, "LOWREFS")
            .role(Role.DOUBLE_RATE_CLOCK, "LEGACY")
            .role(Role.FASTEST_RATIO, "MODE4LEG")
            .role(Role.OUTPUT_FORMAT, "OPFORM"));
  }

  @Override
  public SerialTiming timing() {
    return SerialTiming.nanos(83.3, 37.5, 37.5, 6, 6, 12, 12, 60, 30, 30, 30, 0);
  }

  /** It has the pin, though the datasheet gives no time for it to act. */
  @Override
  public boolean hasOeb() {
    return true;
  }

  @Override
  public Set<Contradiction> contradictions() {
    return Set.of(
        Contradiction.CLAMP_REACHES_THE_TABLES_TOP,
        Contradiction.MID_SCALE_IS_32768,
        Contradiction.LONGEST_LATENCY_IS_A_PERIOD_SHORT,
        Contradiction.LEGACY_TIMING_IGNORES_CLAMP_CONTROL,
        Contradiction.LEGACY_AUTO_CYCLING_IGNORES_CLAMP_ENABLE);
  }

  @Override
  public InputRatings inputRatings() {
    return new InputRatings(3, 2.97, 3.3, 3.63, 0.3);
  }

  @Override
  public AnalogueLaws laws() {
    return new Laws(code -> 0.66 + code * 7.34 / 511, 0.4, 0.173, 0.4, 0.11);
  }

  @Override
  double fullScaleVolts(Fields chip) {
    return chip.isOn(Role.SMALL_FULL_SCALE) ? 1.2 : FULL_SCALE_VOLTS;
  }

  @Override
  double clampTableExcess(boolean lowRange) {
    return lowRange ? 0 : 0.005;
  }

  /** The step error is taken to be the WM8199's. */
  @Override
  public Tolerances tolerances() {
    return new Tolerances(0.01, 0.020, 0.01, 12.4, 105);
  }

  /** The figures are taken to be for the 2 V range, and the noise to be the same volts in both. */
  @Override
  public double noise(Fields chip, double gain) {
    return super.noise(chip, gain) * FULL_SCALE_VOLTS / fullScaleVolts(chip);
  }

  /** The pin is RSMP. */
  @Override
  public Clamping clamping(Fields chip, boolean pinHigh) {
    if (chip.autoCycles()) {
      return Clamping.everyPixelIf(clampsWhileAutoCycling(chip));
    }
    if (!chip.isOn(Role.CLAMP_ENABLE)) {
      return Clamping.NEVER;
    }
    boolean cds = chip.isOn(Role.DOUBLE_SAMPLING);
    if (!chip.singleRateClock()) {
      return Clamping.everyPixelIf(cds && pinHigh);
    }
    // CDS pulses RSMP in every pixel, and never while VSMP is high.
    if (chip.isOn(Role.CLAMP_BY_REGISTER)) {
      return pinHigh && !cds ? Clamping.BLACK_PIXEL : Clamping.NEVER;
    }
    return Clamping.everyPixelIf(cds || pinHigh);
  }

  private static boolean clampsWhileAutoCycling(Fields chip) {
    boolean legacy = !chip.singleRateClock();
    if (legacy && chip.follows(Contradiction.LEGACY_TIMING_IGNORES_CLAMP_CONTROL)) {
      return false;
    }
    return chip.isOn(Role.CLAMP_BY_REGISTER)
        && (chip.isOn(Role.CLAMP_ENABLE)
            || (legacy && chip.follows(Contradiction.LEGACY_AUTO_CYCLING_IGNORES_CLAMP_ENABLE)));
  }

  /** Auto-cycling takes the pin that times the reset sample. The board supplies no references. */
  @Override
  public boolean garbles(Fields chip) {
    return oneChannelAndTwo(chip)
        || (chip.autoCycles() && chip.isOn(Role.DOUBLE_SAMPLING))
        || chip.isOn(Role.ADC_REFERENCES_OFF)
        || chip.isOn(Role.INPUT_BIAS_OFF);
  }

  /** Line by line forces MONO. */
  private static boolean oneChannelAndTwo(Fields chip) {
    return chip.isOn(Role.TWO_CHANNELS)
        && (chip.isOn(Role.ONE_CHANNEL) || chip.isOn(Role.LINE_BY_LINE));
  }

  @Override
  public double highestMclkHertz() {
    return 24e6;
  }

  /** Legacy timing has no set-up or hold of its own, and is given the WM8199's. */
  @Override
  public ClockTiming clockTiming() {
    return ClockTiming.nanos(41.6, 18.8, 5, 3, 0);
  }

  @Override
  public BusFormat busFormat(Fields chip) {
    return switch (chip.code(Role.OUTPUT_FORMAT)) {
      case 0b01 -> BusFormat.HIGH_BYTE;
      case 0b11 -> BusFormat.HIGH_NIBBLES;
      default -> BusFormat.BYTES;
    };
  }

  @Override
  public DelayRange outputDelay(int code) {
    return new DelayRange(0, 10);
  }

  @Override
  public int latency(Fields chip, int mclkPerPixel) {
    int steps = chip.code(Role.LATENCY);
    if (chip.singleRateClock()) {
      return 2 * (7 + steps);
    }
    // At 3:1 the table steps by 3 periods, yet ends in 29.5, 31.5.
    boolean asPrinted =
        mclkPerPixel == 3
            && steps == 3
            && chip.follows(Contradiction.LONGEST_LATENCY_IS_A_PERIOD_SHORT);
    return super.latency(chip, mclkPerPixel) - (asPrinted ? 2 : 0);
  }

  @Override
  public Optional<String> whyNoBus(Fields chip) {
    if (oneChannelAndTwo(chip)) {
      return Optional.of("TWOCHAN is invalid with MONO or LINEBYLINE");
    }
    if (chip.singleRateClock() && busFormat(chip) == BusFormat.HIGH_NIBBLES) {
      return Optional.of("OPFORM = 3, the four-bit bus, needs LEGACY");
    }
    if (!chip.singleRateClock() && chip.isOn(Role.TWO_CHANNELS)) {
      return Optional.of("the datasheet has no mode with both TWOCHAN and LEGACY");
    }
    return Optional.empty();
  }
}
