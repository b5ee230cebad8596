package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Tolerances;

/** How one channel of one part departs from the equations. The factors are 1 when it does not. */
record ChannelErrors(double gainFactor, double offsetVolts, double dacFactor) {
  static final ChannelErrors NONE = new ChannelErrors(1, 0, 1);

  static ChannelErrors draw(Tolerances spread, SplitMix random) {
    return new ChannelErrors(
        1 + spread.gain() * screened(random),
        spread.offsetVolts() * screened(random),
        1 + spread.dacStep() * screened(random));
  }

  /** Two deviations stay inside every limit that the datasheets guarantee. */
  private static double screened(SplitMix random) {
    double value = random.gaussian();
    while (Math.abs(value) > 2) {
      value = random.gaussian();
    }
    return value;
  }
}
