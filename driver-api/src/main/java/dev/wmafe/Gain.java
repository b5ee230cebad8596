package dev.wmafe;

import dev.wmafe.shared.text.Quantity;

/**
 * A voltage gain.
 *
 * @param ratio output volts per input volt; positive
 */
public record Gain(double ratio) {
  /** Refuses a ratio that is not a positive number. */
  public Gain {
    if (!(ratio > 0) || Double.isInfinite(ratio)) {
      throw AfeException.invalid(
          "A gain must be a positive ratio, such as 2.0x, not " + ratio + ".");
    }
  }

  /** A gain given as a ratio. */
  public static Gain times(double ratio) {
    return new Gain(ratio);
  }

  /** A gain given in decibels. */
  public static Gain decibels(double decibels) {
    return new Gain(Math.pow(10, decibels / 20));
  }

  /** Reads text such as {@code 2.0x} or {@code 6dB}. The unit is required. */
  public static Gain parse(String text) {
    Quantity quantity = Quantity.parse(text, "a gain, such as 2.0x or 6dB", "x", "db");
    return quantity.unit().equals("x") ? times(quantity.number()) : decibels(quantity.number());
  }

  /** This gain in decibels. */
  public double toDecibels() {
    return 20 * Math.log10(ratio);
  }

  @Override
  public String toString() {
    return Quantity.fixed(ratio, 3) + "x";
  }
}
