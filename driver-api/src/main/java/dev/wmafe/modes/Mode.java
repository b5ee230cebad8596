package dev.wmafe.modes;

import dev.wmafe.Frequency;

/**
 * One row of a datasheet's table of operating modes.
 *
 * @param number its number in that datasheet
 * @param pixelByPixel whether all three colours are converted for each pixel, and not just one
 * @param ratio MCLK periods a pixel; 8 stands for any even number from 8 up
 * @param fastestMclk the limit on MCLK
 */
public record Mode(int number, boolean pixelByPixel, int ratio, Frequency fastestMclk) {
  private static final int SLOW = 8;

  /** Whether the mode runs at this many MCLK periods a pixel. */
  public boolean runsAt(int periods) {
    return ratio == SLOW ? periods >= SLOW && periods % 2 == 0 : periods == ratio;
  }

  /** Whether there is time for correlated double sampling. */
  public boolean allowsCds() {
    return ratio > 2;
  }

  /** The limit on the pixel rate. */
  public Frequency fastestPixelRate() {
    return new Frequency(fastestMclk.hertz() / ratio);
  }

  @Override
  public String toString() {
    return "mode "
        + number
        + " ("
        + (pixelByPixel ? "three colours" : "one colour")
        + " a pixel, "
        + (ratio == SLOW ? "8:1, 10:1 and so on" : ratio + ":1")
        + ")";
  }
}
