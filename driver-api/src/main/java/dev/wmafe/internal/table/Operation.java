package dev.wmafe.internal.table;

import dev.wmafe.Frequency;
import dev.wmafe.modes.Mode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a datasheet says about running the chip.
 *
 * @param slowestPixelRate in hertz; 0 where there is no limit
 * @param clampNeedsNormalTiming whether clamping at 2:1 works only with the usual reset timing
 */
public record Operation(List<Mode> modes, double slowestPixelRate, boolean clampNeedsNormalTiming) {
  /** The six modes of a three-channel chip. */
  public static Operation threeChannels(double mclkMegahertz) {
    Frequency mclk = Frequency.ofMegahertz(mclkMegahertz);
    return new Operation(
        List.of(
            new Mode(1, true, 6, mclk),
            new Mode(2, false, 6, mclk),
            new Mode(3, false, 3, mclk),
            new Mode(4, false, 2, mclk),
            new Mode(5, true, 8, mclk),
            new Mode(6, false, 8, mclk)),
        0,
        false);
  }

  /** Those six as the legacy timing, and then one, two or three channels on both edges. */
  public static Operation bothTimings(double mclkMegahertz) {
    Frequency mclk = Frequency.ofMegahertz(mclkMegahertz);
    Stream<Mode> bothEdges =
        IntStream.rangeClosed(1, 3)
            .mapToObj(channels -> new Mode(10 + channels, channels > 1, channels, mclk));
    return new Operation(
        Stream.concat(threeChannels(mclkMegahertz).modes.stream(), bothEdges).toList(), 0, false);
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
