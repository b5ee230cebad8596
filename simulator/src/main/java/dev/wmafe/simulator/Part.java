package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.Bend;
import dev.wmafe.simulator.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * One specimen of a chip: how far it departs from its equations. Immutable.
 *
 * <p>A typical part draws each channel's errors from a bell curve, cut off at twice these figures.
 * Its gain error is 1% on every chip.
 *
 * <table>
 *   <caption>Standard deviations</caption>
 *   <tr><th>Chip<th>Offset<th>Offset DAC step<th>Noise in LSB, lowest to highest gain
 *   <tr><td>WM8146<td>25 mV, after the gain<td>0.8%<td>0.5 to 1.5 (assumed)
 *   <tr><td>WM8152<td>10 mV<td>1%<td>4.5 to 14
 *   <tr><td>WM8192<td>20 mV<td>1%<td>3.9 to 11
 *   <tr><td>WM8196, WM8199<td>20 mV<td>1%<td>5 to 25
 *   <tr><td>WM8213, WM8214<td>20 mV<td>1%<td>12.4 to 105, and 5/3 of that with LOWREFS
 *   <tr><td>WM8259<td>10 mV<td>1%<td>13 times the gain
 * </table>
 *
 * <p>The step errors are inferred. The WM8196's and WM8214's figures are assumed, as is the effect
 * of LOWREFS; the rest are the datasheets' typical figures. Non-linearity has to be asked for, and
 * errors of the clamp DAC are not modelled.
 */
public final class Part {
  private static final Part IDEAL = new Part(0, false, false, null);

  private final long seed;
  private final boolean errors;
  private final boolean noise;
  private final @Nullable Bend bend;

  private Part(long seed, boolean errors, boolean noise, @Nullable Bend bend) {
    this.bend = bend;
    this.seed = seed;
    this.errors = errors;
    this.noise = noise;
  }

  /** A part that follows the equations exactly, with no noise. */
  public static Part ideal() {
    return IDEAL;
  }

  /** A part with errors and noise. The same seed gives the same errors and stream of noise. */
  public static Part typical(long seed) {
    return new Part(seed, true, true, null);
  }

  /** A part with the same errors as this one, and no noise. */
  public Part withoutNoise() {
    return new Part(seed, errors, false, bend);
  }

  /**
   * This part with an ADC that is not straight. Its levels are then rounded down, and not to zero.
   *
   * @param inl how many codes too high the edges at mid-scale lie, which falls off as a parabola
   * @param dnl how much wider each even code is, and so how much narrower each odd one; 1 leaves
   *     the odd ones missing
   * @throws IllegalArgumentException unless the INL is within 1,000 codes and the DNL is 0 to 1
   */
  public Part withNonLinearity(double inl, double dnl) {
    if (Math.abs(Require.finite("the INL", inl)) > 1000
        || Require.finite("the DNL", dnl) < 0
        || dnl > 1) {
      throw new IllegalArgumentException(
          "the INL must be within 1000 and the DNL 0 to 1, not " + inl + " and " + dnl);
    }
    return new Part(seed, errors, noise, new Bend(inl, dnl));
  }

  @Nullable Bend bend() {
    return bend;
  }

  long seed() {
    return seed;
  }

  boolean hasErrors() {
    return errors;
  }

  boolean hasNoise() {
    return noise;
  }
}
