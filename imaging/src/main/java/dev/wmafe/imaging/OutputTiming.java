package dev.wmafe.imaging;

import java.util.OptionalDouble;

/** When a chip's outputs changed in a logic capture. */
public final class OutputTiming {
  private final OptionalDouble delayNanos;
  private final OptionalDouble marginNanos;

  /** Decoders make these; a program needs to only to test its own listener. */
  public OutputTiming(OptionalDouble delayNanos, OptionalDouble marginNanos) {
    this.delayNanos = delayNanos;
    this.marginNanos = marginNanos;
  }

  /**
   * From the edge of MCLK to the change of the outputs, as a mean of the pins. Empty if the capture
   * has no time base.
   */
  public OptionalDouble delayNanos() {
    return delayNanos;
  }

  /** From the moment of sampling to the nearest change. Empty if the capture has no time base. */
  public OptionalDouble marginNanos() {
    return marginNanos;
  }
}
