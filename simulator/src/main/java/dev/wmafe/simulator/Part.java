package dev.wmafe.simulator;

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
 * of LOWREFS; the rest are the datasheets' typical figures. Non-linearity and errors of the clamp
 * DAC are not modelled.
 */
public final class Part {
  private static final Part IDEAL = new Part(0, false, false);

  private final long seed;
  private final boolean errors;
  private final boolean noise;

  private Part(long seed, boolean errors, boolean noise) {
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
    return new Part(seed, true, true);
  }

  /** A part with the same errors as this one, and no noise. */
  public Part withoutNoise() {
    return new Part(seed, errors, false);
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
