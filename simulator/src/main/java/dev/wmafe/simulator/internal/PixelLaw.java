package dev.wmafe.simulator.internal;

import java.util.List;

/** The whole analogue path with the registers already decoded, for one pixel at a time. */
final class PixelLaw {
  /** What becomes of one of a pixel's samples. */
  interface Sampler {
    int code(InputPins.Levels seen, int pixel);
  }

  final double clampVolts;
  final int[] channels;
  private final List<Sampler> samplers;

  PixelLaw(double clampVolts, int[] channels, List<Sampler> samplers) {
    this.clampVolts = clampVolts;
    this.channels = channels;
    this.samplers = samplers;
  }

  int[] convert(InputPins.Levels seen, int pixel) {
    int[] samples = new int[channels.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = samplers.get(i).code(seen, pixel);
    }
    return samples;
  }
}
