package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.imaging.internal.analogue.SharedSettings;
import dev.wmafe.imaging.shared.Setup;
import dev.wmafe.shared.converter.Converter;
import java.util.OptionalDouble;

/**
 * From input volts to output code, for one colour of an ideal part that is powered up. Immutable.
 */
public final class TransferCurve {
  private final SharedSettings<?> shared;
  private final Converter converter;
  private final double gain;
  private final double offset;
  private final double reference;

  private <C> TransferCurve(Snapshot<C> state, Colour colour, double reference) {
    shared = new SharedSettings<>(new Setup<>(state));
    converter = Converter.of(state.chip());
    gain = state.get(state.chip().gain(colour)).ratio();
    offset = state.get(state.chip().offset(colour)).volts();
    this.reference = reference;
  }

  /**
   * The curve for levels at the input pin. With CDS or an external reference, levels are relative
   * to the reset level or to that reference.
   */
  public static TransferCurve of(Snapshot<?> state, Colour colour) {
    return new TransferCurve(state, colour, new Setup<>(state).ownReference().orElse(0));
  }

  /**
   * The curve for levels at the input pin, given the reset level or the external reference.
   *
   * @throws AfeException if the chip supplies the reference itself
   */
  public static TransferCurve of(Snapshot<?> state, Colour colour, Voltage reference) {
    OptionalDouble own = new Setup<>(state).ownReference();
    if (own.isPresent()) {
      throw AfeException.invalid(
          "With CDS off, the "
              + state.chip()
              + " measures against its own "
              + Voltage.ofVolts(own.getAsDouble())
              + ". Leave the reference out.");
    }
    return new TransferCurve(state, colour, reference.volts());
  }

  /** What input levels are measured against. */
  public Voltage reference() {
    return Voltage.ofVolts(reference);
  }

  /** The chip's highest code. */
  public int highestCode() {
    return converter.highestCode();
  }

  /** What becomes of this input level. */
  public Prediction at(Voltage input) {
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
        within != code);
  }

  /** Below this input the ADC clips. */
  public Voltage lowestInput() {
    return Voltage.ofVolts(reference + shared.sampledFor(0, gain, offset));
  }

  /** Above this input the ADC clips. */
  public Voltage highestInput() {
    return Voltage.ofVolts(reference + shared.sampledFor(highestCode(), gain, offset));
  }
}
