package dev.wmafe;

import dev.wmafe.shared.text.Quantity;

/**
 * The rate of a clock.
 *
 * @param hertz cycles a second; positive
 */
public record Frequency(double hertz) {
  /** Refuses a rate that is not a positive number. */
  public Frequency {
    if (!(hertz > 0) || Double.isInfinite(hertz)) {
      throw AfeException.invalid(
          "A frequency must be above zero, such as 6MHz, not " + hertz + "Hz.");
    }
  }

  /** A frequency given in megahertz. */
  public static Frequency ofMegahertz(double megahertz) {
    return new Frequency(megahertz * 1e6);
  }

  /** Reads text such as {@code 6MHz}, {@code 400kHz} or {@code 4MSPS}. The unit is required. */
  public static Frequency parse(String text) {
    Quantity quantity =
        Quantity.parse(text, "a frequency, such as 6MHz or 400kHz", "hz", "khz", "mhz", "msps");
    return new Frequency(
        quantity.number()
            * switch (quantity.unit()) {
              case "hz" -> 1;
              case "khz" -> 1e3;
              default -> 1e6;
            });
  }

  @Override
  public String toString() {
    if (hertz >= 1e6) {
      return Quantity.plain(hertz / 1e6, 4) + "MHz";
    }
    return hertz >= 1e3 ? Quantity.plain(hertz / 1e3, 4) + "kHz" : Quantity.plain(hertz, 4) + "Hz";
  }
}
