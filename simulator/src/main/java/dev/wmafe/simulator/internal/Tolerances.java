package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.ChipModel;

/**
 * The spread of real parts, each figure taken as one standard deviation.
 *
 * @param gain as a fraction
 * @param offsetVolts the zero-scale error, placed where the offset DAC joins the signal
 * @param dacStep the offset DAC's step error, as a fraction
 * @param leastGainNoise at the output, in LSB
 * @param mostGainNoise at the output, in LSB
 */
record Tolerances(
    double gain, double offsetVolts, double dacStep, double leastGainNoise, double mostGainNoise) {

  /**
   * The 16-bit step error is the gap between the WM8199's typical 2.02 mV and its equation's 2.04.
   * The WM8146's is half of its limit of 20 mV in 1.25 V, and its noise is a guess. The WM8259's
   * noise is given at the input, so it grows with the gain.
   */
  static Tolerances of(ChipModel model) {
    return switch (model) {
      case WM8146 -> new Tolerances(0.01, 0.025, 0.008, 0.5, 1.5);
      case WM8152 -> new Tolerances(0.01, 0.010, 0.01, 4.5, 14);
      case WM8192 -> new Tolerances(0.01, 0.020, 0.01, 3.9, 11);
      case WM8199 -> new Tolerances(0.01, 0.020, 0.01, 5, 25);
      case WM8259 -> new Tolerances(0.01, 0.010, 0.01, 13 * 0.78, 13 * 8.35);
    };
  }

  /** One source before the amplifier and one after it, adding as powers, fit both figures. */
  double noise(double setGain, double leastGain, double mostGain) {
    double along = (square(setGain) - square(leastGain)) / (square(mostGain) - square(leastGain));
    return Math.sqrt((1 - along) * square(leastGainNoise) + along * square(mostGainNoise));
  }

  private static double square(double value) {
    return value * value;
  }
}
