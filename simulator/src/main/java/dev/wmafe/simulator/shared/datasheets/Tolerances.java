package dev.wmafe.simulator.shared.datasheets;

/**
 * The spread of real parts, each figure taken as one standard deviation.
 *
 * @param gain as a fraction
 * @param offsetVolts the zero-scale error, placed where the offset DAC joins the signal
 * @param dacStep the offset DAC's step error, as a fraction
 * @param leastGainNoise at the output, in LSB
 * @param mostGainNoise at the output, in LSB
 */
public record Tolerances(
    double gain, double offsetVolts, double dacStep, double leastGainNoise, double mostGainNoise) {

  /** One source before the amplifier and one after it, adding as powers, fit both figures. */
  double noise(double setGain, double leastGain, double mostGain) {
    double along = (square(setGain) - square(leastGain)) / (square(mostGain) - square(leastGain));
    return Math.sqrt((1 - along) * square(leastGainNoise) + along * square(mostGainNoise));
  }

  private static double square(double value) {
    return value * value;
  }
}
