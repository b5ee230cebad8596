package dev.wmafe.imaging.internal.analogue;

/** What part of a lit line counts as white. */
public enum White {
  /** The brightest part that is wider than a few pixels, as on a white sheet. */
  BROAD,
  /** The brightest pixel, as in a line spectrum. */
  PEAK;

  Level of(double[] lit, double black, int highestCode) {
    return this == PEAK
        ? Level.brightest(lit, 1, black, highestCode)
        : Level.white(lit, black, highestCode);
  }
}
