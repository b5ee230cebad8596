package dev.wmafe.imaging;

import java.util.OptionalDouble;

/** When a chip's outputs changed in a logic capture. */
public final class OutputTiming {
  private final OptionalDouble delayNanos;
  private final OptionalDouble marginNanos;

  OutputTiming(OptionalDouble delayNanos, OptionalDouble marginNanos) {
    this.delayNanos = delayNanos;
    this.marginNanos = marginNanos;
  }

  /** From the edge of MCLK to the change of the outputs. Empty if the capture has no time base. */
  public OptionalDouble delayNanos() {
    return delayNanos;
  }

  /** From the moment of sampling to the nearest change. Empty if the capture has no time base. */
  public OptionalDouble marginNanos() {
    return marginNanos;
  }
}
