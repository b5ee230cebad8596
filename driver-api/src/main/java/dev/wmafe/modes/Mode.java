package dev.wmafe.modes;

import dev.wmafe.Frequency;
import java.util.List;

/**
 * One row of a datasheet's table of operating modes.
 *
 * @param number its number in that datasheet. The modes that {@linkplain #usesBothEdges use both
 *     edges} have none there, and are 11, 12 and 13, for one, two and three channels.
 * @param pixelByPixel whether several colours are converted for each pixel, and not just one
 * @param ratio the fewest MCLK periods a pixel; {@link #runsAt} says which others will do
 * @param fastestMclk the limit on MCLK
 */
public record Mode(int number, boolean pixelByPixel, int ratio, Frequency fastestMclk) {
  private static final int SLOW = 8;

  /** Whether a conversion takes one MCLK period, with a byte on each edge, and not two periods. */
  public boolean usesBothEdges() {
    return number > 10;
  }

  /** How many colours are converted for each pixel. */
  public int channels() {
    return usesBothEdges() ? ratio : pixelByPixel ? 3 : 1;
  }

  /** Whether the mode runs at this many MCLK periods a pixel. */
  public boolean runsAt(int periods) {
    if (usesBothEdges()) {
      return periods >= ratio;
    }
    return ratio == SLOW ? periods >= SLOW && periods % 2 == 0 : periods == ratio;
  }

  /** Whether there is time for correlated double sampling. */
  public boolean allowsCds() {
    return usesBothEdges() || ratio > 2;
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
        + List.of("one colour", "two colours", "three colours").get(channels() - 1)
        + " a pixel, "
        + (usesBothEdges()
            ? ratio + ":1 or more, on both edges"
            : ratio == SLOW ? "8:1, 10:1 and so on" : ratio + ":1")
        + ")";
  }
}
