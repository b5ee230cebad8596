package dev.wmafe.pixels;

import dev.wmafe.Colour;
import java.util.Optional;

/** Anything that can capture one line of the chip's output, as the registers stand now. */
@FunctionalInterface
public interface LineSource {
  /**
   * Captures a line.
   *
   * @param colour the colour to light, line by line or on a chip with one channel; otherwise empty
   * @return three columns if the chip converts colour pixel by pixel, otherwise one
   */
  PixelLine capture(Light light, Optional<Colour> colour);
}
