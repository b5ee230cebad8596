package dev.wmafe.imaging;

import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.util.List;
import java.util.Optional;

/**
 * A calibration that met its targets.
 *
 * @param <C> the chip
 * @param before the registers that it found
 * @param after the registers that it left, which its last captures were made with
 * @param targets what it aimed for
 * @param captures the lines that it took, over all colours
 * @param channels how each colour came out
 */
public record Calibrated<C>(
    Snapshot<C> before, Snapshot<C> after, Targets targets, int captures, List<Channel> channels) {
  /** Copies the list. */
  public Calibrated {
    channels = List.copyOf(channels);
  }

  /** How many pixels of the last white lines are at white's end of the range, over all colours. */
  public int clippedPixels() {
    return clippedRuns(1);
  }

  /** If any pixels clip, how many, what they look like, and what would help. */
  public Optional<String> warning() {
    int clipped = clippedPixels();
    if (clipped == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "The white line clips in "
            + Numbers.count(clipped, "pixel")
            + (clippedRuns(2) > 0
                ? ", some side by side, like the lines of a spectrum. To keep those in range, use "
                    + Term.PEAK
                    + "."
                : ", each alone, like a hot pixel. If light makes them, use "
                    + Term.PEAK
                    + " with a dark capture."));
  }

  /** The places where this many pixels in a row clip. */
  private int clippedRuns(int length) {
    int end = targets.white() < targets.black() ? 0 : Converter.of(after.chip()).highestCode();
    int runs = 0;
    for (Channel channel : channels) {
      int inARow = 0;
      for (int code : channel.after.column(0)) {
        inARow = code == end ? inARow + 1 : 0;
        runs += inARow >= length ? 1 : 0;
      }
    }
    return runs;
  }

  /**
   * One colour.
   *
   * @param colour whose gain and offset were set
   * @param black the level measured at the final settings, or its mean if captures were repeated
   * @param white likewise
   * @param before the white line at the settings found, worked out from the first capture
   * @param after the white line as last captured
   */
  public record Channel(
      Colour colour, double black, double white, PixelLine before, PixelLine after) {}
}
