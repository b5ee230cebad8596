package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Adc;
import org.jspecify.annotations.Nullable;

/**
 * One channel's equation with the registers already decoded, so that the loop is only arithmetic.
 *
 * @param before volts added before the gain
 * @param after volts added after it
 * @param noise rms, in LSB
 * @param bend null for the datasheet's own equation
 */
record ChannelLaw(
    double before,
    double gain,
    double after,
    double noise,
    Adc adc,
    boolean invert,
    @Nullable Bend bend) {

  /** Set above the code of a sample that was clipped. */
  static final int OVER_RANGE = 1 << 16;

  /** Fills every {@code stride}th sample, from {@code first}. */
  void convert(
      double[] video, double[] reference, SplitMix random, int[] samples, int first, int stride) {
    for (int pixel = 0; pixel < video.length; pixel++) {
      samples[first + pixel * stride] = sample(video[pixel] - reference[pixel], random);
    }
  }

  int sample(double signalVolts, SplitMix random) {
    // The steps keep the datasheets' order, so that rounding falls as it does in their equations.
    double volts = (signalVolts + before) * gain + after;
    double steps = volts / adc.fullScaleVolts() * adc.span();
    double level = noise == 0 ? steps : steps + noise * random.gaussian();
    int zeroCode = adc.zeroCode();
    int whole =
        bend == null ? (int) level : bend.code(level + zeroCode, adc.topCode() + 1) - zeroCode;
    int clipped = Math.max(-zeroCode, Math.min(adc.topCode() - zeroCode, whole));
    int flip = invert ? adc.topCode() : 0;
    return ((clipped + zeroCode) ^ flip) | (clipped == whole ? 0 : OVER_RANGE);
  }
}
