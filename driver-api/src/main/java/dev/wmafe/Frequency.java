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

  /** Has every digit of a rate as people type one. A rate with endless digits gets four. */
  @Override
  public String toString() {
    if (hertz >= 1e6) {
      return digits(hertz / 1e6) + "MHz";
    }
    return hertz >= 1e3 ? digits(hertz / 1e3) + "kHz" : digits(hertz) + "Hz";
  }

  private static String digits(double number) {
    String typed = Quantity.plain(number, 10);
    return typed.equals(Quantity.plain(number, 14)) ? typed : Quantity.plain(number, 4);
  }
}
