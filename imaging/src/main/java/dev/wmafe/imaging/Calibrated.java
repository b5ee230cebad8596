package dev.wmafe.imaging;

import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.pixels.PixelLine;
import java.util.List;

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
