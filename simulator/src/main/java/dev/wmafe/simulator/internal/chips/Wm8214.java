package dev.wmafe.simulator.internal.chips;

/**
 * The WM8214: three channels at 40 MS/s. Only its datasheet's first page was at hand. All but its
 * speed is assumed to be the WM8213's.
 */
public final class Wm8214 extends Wm8213 {

  @Override
  public double highestMclkHertz() {
    return 40e6;
  }
}
