package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.shared.converter.Converter;

/**
 * The output codes that black and white should land on. White may be the lower.
 *
 * @param black the code for no light
 * @param white the code for the brightest part of a white line
 */
public record Targets(int black, int white) {
  /** About 3% and 92% of the range, which leaves room for noise and for a brighter page. */
  public static Targets usual(Chip<?> chip) {
    int shift = 16 - Converter.of(chip).bits();
    return new Targets(2000 >> shift, 60_000 >> shift);
  }

  void requireWithin(Chip<?> chip) {
    int highest = Converter.of(chip).highestCode();
    if (Math.min(black, white) < 1 || Math.max(black, white) >= highest || black == white) {
      throw AfeException.invalid(
          "Black and white must be two different codes from 1 to "
              + (highest - 1)
              + " on a "
              + chip
              + ", not "
              + black
              + " and "
              + white
              + ". A level at either end could not be told from a clipped one.");
    }
  }
}
