package dev.wmafe.simulator.internal.chips;

import dev.wmafe.simulator.shared.datasheets.ClockTiming;
import dev.wmafe.simulator.shared.datasheets.SerialTiming;

/**
 * The WM8196: three channels at 12 MS/s. Only its datasheet's first page was at hand. It is assumed
 * to have the WM8199's map, revision, analogue figures and output delay, and the WM8192's slower
 * serial port.
 */
public final class Wm8196 extends Wm8199 {

  @Override
  public SerialTiming timing() {
    return new Wm8192().timing();
  }

  @Override
  public double highestMclkHertz() {
    return 24e6;
  }

  /** Taken from the WM8152, which has the same highest MCLK. */
  @Override
  public ClockTiming clockTiming() {
    return ClockTiming.nanos(41.6, 18.8, 6, 3, 0);
  }
}
