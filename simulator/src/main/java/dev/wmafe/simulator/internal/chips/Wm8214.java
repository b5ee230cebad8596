package dev.wmafe.simulator.internal.chips;

import dev.wmafe.simulator.shared.datasheets.ClockTiming;

/**
 * The WM8214: three channels at 40 MS/s. Only its datasheet's first page was at hand. All but its
 * speed is assumed to be the WM8213's.
 */
public final class Wm8214 extends Wm8213 {

  @Override
  public double highestMclkHertz() {
    return 40e6;
  }

  /** Taken from the WM8199, which has the same highest MCLK. */
  @Override
  public ClockTiming clockTiming() {
    return ClockTiming.nanos(25, 11.3, 5, 3, 0);
  }
}
