package dev.wmafe.shared.converter;

import java.util.OptionalDouble;

/**
 * How far a good part may depart from its equations, by its table of electrical characteristics.
 *
 * @param span the ADC's span, as a factor of the nominal
 * @param lowestGain as a factor of the law's
 * @param highestGain as a factor of the law's
 * @param matching one channel's gain, as a factor of another's
 * @param offsetSpan the offset DAC's span, as a factor of the law's
 * @param offsetInl the offset DAC's integral non-linearity, in its own steps
 * @param zero the volts at the ADC with no signal and no offset, at a gain of 1
 * @param clampStep as a factor of the law's, in either range
 */
public record Accuracy(
    Limit span,
    Limit lowestGain,
    Limit highestGain,
    Limit matching,
    Limit offsetSpan,
    Limit offsetInl,
    Limit zero,
    Limit clampStep,
    Noise noise,
    Linearity linearity) {
  /** Where a datasheet says 1% typical. It is the WM8213's limit for matching. */
  public static final Limit OUR_GAIN = Limit.ourRatio(0.05);

  /** Where a datasheet gives the typical span alone. It is the WM8152's limit. */
  public static final Limit OUR_OFFSET_SPAN = Limit.ourRatio(0.05);

  /** Where a datasheet says 20 mV typical. The others allow four or five times their typical. */
  public static final Limit OUR_ZERO = Limit.oursEitherWay(0.1);

  /** Leaves room for the supply, which one of the clamp's ranges follows. */
  public static final Limit OUR_CLAMP_STEP = Limit.ourRatio(0.2);

  /**
   * In codes rms, with the usual full scale. No datasheet gives a limit.
   *
   * @param ours whether it gives no typical figure either
   */
  public record Noise(double atLowestGain, double atHighestGain, boolean ours) {
    public static Noise typical(double atLowestGain, double atHighestGain) {
      return new Noise(atLowestGain, atHighestGain, false);
    }
  }

  /** The ADC's, in codes. A figure that the datasheet lacks is empty. */
  public record Linearity(
      OptionalDouble typicalInl, OptionalDouble typicalDnl, OptionalDouble highestDnl) {
    public static Linearity typical(double inl, double dnl) {
      return new Linearity(OptionalDouble.of(inl), OptionalDouble.of(dnl), OptionalDouble.empty());
    }
  }
}
