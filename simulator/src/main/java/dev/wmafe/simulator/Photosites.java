package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.Charge;
import dev.wmafe.simulator.internal.Require;

/**
 * How a {@link Sensor}'s pixels turn light into charge, with the noise and the flaws of that.
 * Immutable. White at the centre of the line fills 80% of the well, so the volts of an electron are
 * the sensor's swing over that charge.
 *
 * <p>The charge of light and of the dark signal is a Poisson count, which the well then clips. Bad
 * values are refused with an {@link IllegalArgumentException}.
 */
public final class Photosites {
  private final Charge charge;

  private Photosites(Charge charge) {
    this.charge = charge;
  }

  /** Pixels that are all alike, with only shot noise. The seed gives the flaws and the noise. */
  public static Photosites of(double fullWellElectrons, long seed) {
    return new Photosites(
        new Charge(within("the full well", fullWellElectrons, 1, 1e9), seed, 0, 0, 0, 0, 0));
  }

  /** Adds noise of so many electrons rms after the well. */
  public Photosites withReadNoise(double electrons) {
    return new Photosites(
        new Charge(
            charge.fullWell(),
            charge.seed(),
            within("the read noise", electrons, 0, 1e6),
            charge.dark(),
            charge.darkSpread(),
            charge.responseSpread(),
            charge.dead()));
  }

  /**
   * Adds charge to each line with no light: its mean, and its standard deviation between pixels.
   */
  public Photosites withDarkSignal(double electrons, double spread) {
    within("the dark signal", electrons, 0, 1e9);
    // A wider spread would give some pixels a negative signal.
    within("the dark signal's spread", spread, 0, electrons / 3.5);
    return new Photosites(
        new Charge(
            charge.fullWell(),
            charge.seed(),
            charge.readNoise(),
            electrons,
            spread,
            charge.responseSpread(),
            charge.dead()));
  }

  /** Makes the pixels' response to light differ, with this standard deviation as a fraction. */
  public Photosites withResponseSpread(double fraction) {
    return new Photosites(
        new Charge(
            charge.fullWell(),
            charge.seed(),
            charge.readNoise(),
            charge.dark(),
            charge.darkSpread(),
            within("the response's spread", fraction, 0, 0.25),
            charge.dead()));
  }

  /** Makes so many of the unmasked pixels blind, on every output. */
  public Photosites withDeadPixels(int count) {
    return new Photosites(
        new Charge(
            charge.fullWell(),
            charge.seed(),
            charge.readNoise(),
            charge.dark(),
            charge.darkSpread(),
            charge.responseSpread(),
            Require.atLeast("the dead pixel count", count, 0)));
  }

  Charge charge() {
    return charge;
  }

  private static double within(String what, double value, double least, double most) {
    if (Require.finite(what, value) < least || value > most) {
      throw new IllegalArgumentException(
          what + " must be " + least + " to " + most + ", not " + value);
    }
    return value;
  }
}
