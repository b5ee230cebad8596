package dev.wmafe.internal.table;

import dev.wmafe.Field;
import dev.wmafe.Frequency;
import dev.wmafe.modes.Mode;
import java.util.List;

/**
 * What a datasheet says about running the chip.
 *
 * @param twoToOne the bit that must be set at two MCLK periods a pixel
 * @param slowestPixelRate in hertz; 0 where there is no limit
 * @param clampNeedsNormalTiming whether clamping at 2:1 works only with CDSREF at its default
 */
public record Operation(
    List<Mode> modes,
    Field<?, Boolean> twoToOne,
    double slowestPixelRate,
    boolean clampNeedsNormalTiming) {
  /** The six modes of a three-channel chip. */
  public static Operation threeChannels(double mclkMegahertz, Field<?, Boolean> twoToOne) {
    Frequency mclk = Frequency.ofMegahertz(mclkMegahertz);
    return new Operation(
        List.of(
            new Mode(1, true, 6, mclk),
            new Mode(2, false, 6, mclk),
            new Mode(3, false, 3, mclk),
            new Mode(4, false, 2, mclk),
            new Mode(5, true, 8, mclk),
            new Mode(6, false, 8, mclk)),
        twoToOne,
        0,
        false);
  }

  /** The four modes of a one-channel chip, given the MCLK limits at 6:1 or slower, 3:1 and 2:1. */
  public static List<Mode> oneChannel(double slow, double atThree, double atTwo) {
    return List.of(
        new Mode(1, false, 6, Frequency.ofMegahertz(slow)),
        new Mode(2, false, 3, Frequency.ofMegahertz(atThree)),
        new Mode(3, false, 2, Frequency.ofMegahertz(atTwo)),
        new Mode(4, false, 8, Frequency.ofMegahertz(slow)));
  }
}
