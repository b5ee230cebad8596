package dev.wmafe.imaging.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Voltage;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.Optional;
import java.util.OptionalDouble;

/** The way from a sensor's output to the chip's input pin: a wire, or a capacitor and the clamp. */
public final class InputStage {
  /**
   * The volts allowed on either side of a CCD's reset level for the spike of its reset pulse. The
   * front ends' datasheets give no figure; this is a TCD2905D's.
   */
  static final double RESET_SPIKE = 0.3;

  final Setup<?> setup;

  /** Whether the caller's levels count from a reference whose own level was not given. */
  final boolean relative;

  /** The pin's level less the sensor's, if that is known. */
  final OptionalDouble shift;

  /** The sensor's reset level or the external reference, unless the chip has its own. */
  final OptionalDouble reference;

  /**
   * The stage for this reset level or external reference. With none, levels count from it.
   *
   * @throws AfeException if the input would float, or the chip would not use the reference
   */
  public InputStage(Setup<?> setup, Optional<Voltage> given) {
    this.setup = setup;
    Optional<String> floating = setup.floatingInput();
    if (floating.isPresent()) {
      throw AfeException.invalid(floating.get());
    }
    boolean hasItsOwn = !setup.isAcCoupled() && setup.ownReference().isPresent();
    if (hasItsOwn && given.isPresent()) {
      throw AfeException.invalid(
          "With CDS off, the "
              + setup.chip()
              + " measures against its own "
              + Voltage.ofVolts(setup.ownReference().getAsDouble())
              + ". Leave the reference out.");
    }
    double volts = given.map(Voltage::volts).orElse(0.0);
    reference = hasItsOwn ? OptionalDouble.empty() : OptionalDouble.of(volts);
    if (setup.isAcCoupled()) {
      relative = volts == 0;
      shift =
          setup.isOn(Role.EXTERNAL_CLAMP_LEVEL)
              ? OptionalDouble.empty()
              : OptionalDouble.of(setup.clampVolts() - volts);
    } else {
      relative = !hasItsOwn && given.isEmpty();
      shift = relative ? OptionalDouble.empty() : OptionalDouble.of(0);
    }
  }

  /** The sensor's level that the chip samples as 0 V. */
  public double zero() {
    return reference.orElse(0) + setup.ownReference().orElse(0);
  }

  /** What the pins see of video at these levels of the sensor, and of its reference. */
  public PinLevels pins(double... video) {
    double spike = setup.isAcCoupled() ? RESET_SPIKE : 0;
    double low = reference.orElse(Double.POSITIVE_INFINITY) - spike;
    double high = reference.orElse(Double.NEGATIVE_INFINITY) + spike;
    for (double level : video) {
      low = Math.min(low, level);
      high = Math.max(high, level);
    }
    return new PinLevels(this, low, high);
  }

  /** The level of the sensor that is nearest to this one and can be in the input range. */
  public double withinRange(double level) {
    double supply = setup.converter().input().supply();
    double low = shift.isPresent() ? -shift.getAsDouble() : reference.orElseThrow() - supply;
    double high = shift.isPresent() ? low + supply : reference.orElseThrow() + supply;
    if (shift.isEmpty() && setup.isAcCoupled()) {
      return Math.max(low + RESET_SPIKE, Math.min(high - RESET_SPIKE, level));
    }
    return Math.max(low, Math.min(high, level));
  }
}
