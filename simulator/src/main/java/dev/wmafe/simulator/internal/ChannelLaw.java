package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Adc;

/**
 * One channel's equation with the registers already decoded, so that the loop is only arithmetic.
 *
 * @param before volts added before the gain
 * @param after volts added after it
 * @param noise rms, in LSB
 */
record ChannelLaw(double before, double gain, double after, double noise, Adc adc, boolean invert) {

  /** Set above the code of a sample that was clipped. */
  static final int OVER_RANGE = 1 << 16;

  /** Fills every {@code stride}th sample, from {@code first}. */
  void convert(
      double[] video, double[] reference, SplitMix random, int[] samples, int first, int stride) {
    double fullScale = adc.fullScaleVolts();
    double span = adc.span();
    int zeroCode = adc.zeroCode();
    int lowest = -zeroCode;
    int highest = adc.topCode() - zeroCode;
    int flip = invert ? adc.topCode() : 0;
    for (int pixel = 0; pixel < video.length; pixel++) {
      // The steps keep the datasheets' order, so that rounding falls as it does in their equations.
      double volts = (video[pixel] - reference[pixel] + before) * gain + after;
      double steps = volts / fullScale * span;
      int whole = (int) (noise == 0 ? steps : steps + noise * random.gaussian());
      int clipped = Math.max(lowest, Math.min(highest, whole));
      samples[first + pixel * stride] =
          ((clipped + zeroCode) ^ flip) | (clipped == whole ? 0 : OVER_RANGE);
    }
  }
}
