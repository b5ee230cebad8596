package dev.wmafe;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * The clocks that the board gives the chip, as far as they are known. Some rules need them.
 *
 * @param mclk the master clock
 * @param pixelRate the rate of pulses on VSMP
 */
public record Clocks(Optional<Frequency> mclk, Optional<Frequency> pixelRate) {
  /** Neither clock is known. */
  public static final Clocks UNKNOWN = new Clocks(Optional.empty(), Optional.empty());

  /** Both clocks. */
  public static Clocks of(Frequency mclk, Frequency pixelRate) {
    return new Clocks(Optional.of(mclk), Optional.of(pixelRate));
  }

  /**
   * The MCLK periods in a pixel, if both clocks are known and that is a whole number. Rates may be
   * rounded, as 13.33MHz is for a third of 40MHz.
   */
  public OptionalInt ratio() {
    if (mclk.isEmpty() || pixelRate.isEmpty()) {
      return OptionalInt.empty();
    }
    double exact = mclk.get().hertz() / pixelRate.get().hertz();
    double whole = Math.rint(exact);
    return Math.abs(exact - whole) <= Math.min(0.1, 0.003 * exact)
        ? OptionalInt.of((int) whole)
        : OptionalInt.empty();
  }

  /** These clocks, with any that is unknown taken from others. */
  public Clocks orElse(Clocks others) {
    return new Clocks(mclk.or(others::mclk), pixelRate.or(others::pixelRate));
  }
}
