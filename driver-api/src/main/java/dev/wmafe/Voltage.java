package dev.wmafe;

import dev.wmafe.shared.text.Quantity;

/**
 * A voltage, such as an offset or a clamp level.
 *
 * @param volts the value in volts
 */
public record Voltage(double volts) {
  /** Refuses what is not a finite number. */
  public Voltage {
    if (!Double.isFinite(volts)) {
      throw AfeException.invalid("A voltage must be a finite number, not " + volts + ".");
    }
    volts += 0.0; // makes -0.0 equal to 0.0
  }

  /** A voltage given in volts. */
  public static Voltage ofVolts(double volts) {
    return new Voltage(volts);
  }

  /** A voltage given in millivolts. */
  public static Voltage ofMillivolts(double millivolts) {
    return new Voltage(millivolts / 1000);
  }

  /** Reads text such as {@code -40mV} or {@code 1.8V}. The unit is required. */
  public static Voltage parse(String text) {
    Quantity quantity = Quantity.parse(text, "a voltage, such as -40mV or 1.8V", "v", "mv");
    return quantity.unit().equals("v")
        ? ofVolts(quantity.number())
        : ofMillivolts(quantity.number());
  }

  /** This voltage in millivolts. */
  public double millivolts() {
    return volts * 1000;
  }

  @Override
  public String toString() {
    return Math.abs(volts) < 1
        ? Quantity.fixed(millivolts(), 1) + "mV"
        : Quantity.plain(volts, 4) + "V";
  }
}
