package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.imaging.internal.analogue.SharedSettings;
import dev.wmafe.imaging.shared.InputStage;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.roles.Setup;
import java.util.Optional;

/**
 * From input volts to output code, for one colour of an ideal part that is powered up, at its
 * nominal AVDD. Immutable.
 */
public final class TransferCurve {
  private final InputStage stage;
  private final SharedSettings<?> shared;
  private final Converter converter;
  private final double gain;
  private final double offset;
  private final double reference;

  private <C> TransferCurve(
      Snapshot<C> state, Colour colour, Optional<Voltage> given, Coupling coupling) {
    Setup<C> setup = new Setup<>(state, coupling);
    stage = new InputStage(setup, given);
    shared = new SharedSettings<>(setup);
    converter = setup.converter();
    gain = state.get(state.chip().gain(colour)).ratio();
    offset = state.get(state.chip().offset(colour)).volts();
    reference = stage.zero();
  }

  /**
   * The curve for levels at the input pin. With CDS or an external reference, levels are relative
   * to the reset level or to that reference, so only their size is held against the input limits.
   */
  public static TransferCurve of(Snapshot<?> state, Colour colour) {
    return new TransferCurve(state, colour, Optional.empty(), Coupling.DC);
  }

  /**
   * The curve for levels at the input pin, given the reset level or the external reference.
   *
   * @throws AfeException if the chip supplies the reference itself
   */
  public static TransferCurve of(Snapshot<?> state, Colour colour, Voltage reference) {
    return of(state, colour, reference, Coupling.DC);
  }

  /**
   * The curve for levels at the sensor's output. Behind a capacitor the reference is the sensor's
   * reset level, and the pin sees the clamp level plus the input less that reference.
   *
   * @throws AfeException if the chip would not use the reference, or if the registers have the
   *     clamp off behind a capacitor
   */
  public static TransferCurve of(
      Snapshot<?> state, Colour colour, Voltage reference, Coupling coupling) {
    return new TransferCurve(state, colour, Optional.of(reference), coupling);
  }

  /** What input levels are measured against. */
  public Voltage reference() {
    return Voltage.ofVolts(reference);
  }

  /** The chip's highest code. */
  public int highestCode() {
    return converter.highestCode();
  }

  /**
   * What becomes of this input level. Outside the chip's input range it counts as clipped.
   *
   * @throws AfeException if it, or the reference, puts a pin past its absolute maximum
   */
  public Prediction at(Voltage input) {
    boolean inRange = stage.pins(input.volts()).requireSafe().isInRange();
    double sampled = input.volts() - reference;
    double atTheAdc = shared.amplified(sampled, gain, offset);
    // The datasheets' INT drops the fraction, towards zero.
    double code =
        shared.zeroCode()
            + (double) (long) (atTheAdc / converter.fullScale() * converter.codesInSpan());
    double within = Math.max(0, Math.min(highestCode(), code));
    return new Prediction(
        Voltage.ofVolts(sampled),
        Voltage.ofVolts(converter.offsetAfterGain() ? sampled * gain : sampled + offset),
        Voltage.ofVolts(atTheAdc),
        (int) shared.withPolarity(within),
        within != code || !inRange);
  }

  /** Below this input the ADC clips, or the input range ends. */
  public Voltage lowestInput() {
    return Voltage.ofVolts(stage.withinRange(reference + shared.sampledFor(0, gain, offset)));
  }

  /** Above this input the ADC clips, or the input range ends. */
  public Voltage highestInput() {
    return Voltage.ofVolts(
        stage.withinRange(reference + shared.sampledFor(highestCode(), gain, offset)));
  }
}
