package dev.wmafe.simulator.shared.datasheets;

import dev.wmafe.simulator.Contradiction;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All that the simulator knows of one chip. Each chip is a subclass, which overrides a method that
 * has a body only where it differs from most. Immutable.
 */
public abstract class Datasheet {
  private final List<RegisterSpec> registers;
  private final List<FieldSpec> fields;
  private final Map<Role, List<FieldSpec>> roles;
  private final int softwareReset;
  private final int autoCycleReset;

  protected Datasheet(RegisterMap map) {
    registers = List.copyOf(map.registers);
    fields = List.copyOf(map.fields);
    roles = new EnumMap<>(map.roles);
    softwareReset = map.softwareReset;
    autoCycleReset = map.autoCycleReset;
  }

  // The serial port

  /** In order of address. */
  public final List<RegisterSpec> registers() {
    return registers;
  }

  public final List<FieldSpec> fields() {
    return fields;
  }

  public final boolean has(Role role) {
    return roles.containsKey(role);
  }

  public final boolean isSoftwareReset(int address) {
    return address == softwareReset;
  }

  public final boolean isAutoCycleReset(int address) {
    return address == autoCycleReset;
  }

  public abstract SerialTiming timing();

  public final boolean hasReadBack() {
    return timing().tSERD() > 0;
  }

  public boolean hasOeb() {
    return timing().tPZE() > 0;
  }

  public abstract Set<Contradiction> contradictions();

  public int resetValue(RegisterSpec register, Fields chip) {
    return register.defaultValue();
  }

  // From volts to codes

  public abstract InputRatings inputRatings();

  public abstract AnalogueLaws laws();

  public abstract Adc adc(Fields chip);

  public abstract Tolerances tolerances();

  /** The pin is the one by which a board asks for the clamp. */
  public Clamping clamping(Fields chip, boolean pinHigh) {
    return Clamping.everyPixelIf(pinHigh);
  }

  /** The level of the chip's own clamp DAC. */
  public double clampVolts(Fields chip) {
    return laws().clampVolts(chip.code(Role.CLAMP_LEVEL), chip.isOn(Role.CLAMP_LOW_RANGE));
  }

  /** What is taken from the video while there is no reset sample. */
  public double singleEndedReference(double clampVolts) {
    return clampVolts;
  }

  /** Which pin is sampled line by line, while this colour's gain and offset apply. */
  public int lineByLineInput(Fields chip, int colour) {
    return 0;
  }

  public boolean offsetFollowsGain() {
    return false;
  }

  public final int highestGainCode() {
    return (1 << pieces(Role.RED_GAIN).stream().mapToInt(FieldSpec::width).sum()) - 1;
  }

  /** A typical part's noise at a gain: rms, in LSB. */
  public double noise(Fields chip, double gain) {
    return tolerances().noise(gain, laws().gain(0), laws().gain(highestGainCode()));
  }

  /** Whether these settings make the codes meaningless. */
  public boolean garbles(Fields chip) {
    return false;
  }

  // The pixel bus

  public abstract double highestMclkHertz();

  public abstract ClockTiming clockTiming();

  public abstract BusFormat busFormat(Fields chip);

  /** The limits of tPD, for a code of {@link Role#OUTPUT_DELAY} if the chip has that. */
  public abstract DelayRange outputDelay(int code);

  /**
   * Half periods of MCLK to a pixel's first word. These are the WM8199's, whose figures are known
   * up to 8:1.
   */
  public int latency(Fields chip, int mclkPerPixel) {
    int steps = chip.has(Role.LATENCY) ? chip.code(Role.LATENCY) : 0;
    return mclkPerPixel == 3 ? 47 + 6 * steps : 33 + 4 * steps;
  }

  /** Whether two MCLK periods a pixel need {@link Role#FASTEST_RATIO}. */
  public boolean needsFastestRatioBit(Fields chip) {
    return true;
  }

  /** Why these settings give no pixel bus at any ratio. */
  public Optional<String> whyNoBus(Fields chip) {
    return chip.isOn(Role.TEST_CLOCKS)
        ? Optional.of(
            chip.name(Role.TEST_CLOCKS) + " puts test clocks on the bus; they are not simulated")
        : Optional.empty();
  }

  final List<FieldSpec> pieces(Role role) {
    List<FieldSpec> pieces = roles.get(role);
    if (pieces == null) {
      throw new IllegalStateException(getClass().getSimpleName() + " has no field for " + role);
    }
    return pieces;
  }
}
