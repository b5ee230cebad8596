package dev.wmafe.internal.table;

import dev.wmafe.Finding;
import dev.wmafe.Voltage;
import java.util.List;

/**
 * The digital I/O supply, DVDD2.
 *
 * @param lowest the bottom of its 3.3 V range
 * @param takesFiveVolts whether it also has a 5 V range
 * @param highFraction the part of it that an input needs for a high
 */
public record Supply(double lowest, boolean takesFiveVolts, double highFraction) {
  private static final double ABSOLUTE_MARGIN = 0.3;

  List<Finding> check(String chip, Voltage dvdd2, Voltage driven) {
    double volts = dvdd2.volts();
    if (!(volts >= lowest && volts <= 3.63)
        && !(takesFiveVolts && volts >= 4.75 && volts <= 5.25)) {
      return error(
          "The "
              + chip
              + " takes a DVDD2 of "
              + lowest
              + "V to 3.63V"
              + (takesFiveVolts ? " or 4.75V to 5.25V" : "")
              + ", not "
              + dvdd2
              + ". Change the supply.");
    }
    if (driven.volts() > volts + ABSOLUTE_MARGIN + 1e-9) {
      return error(
          "The bridge drives "
              + driven
              + ", above the absolute maximum of "
              + Voltage.ofVolts(volts + ABSOLUTE_MARGIN)
              + " at this DVDD2, and can destroy the "
              + chip
              + ". Disconnect it, and shift SCK, SDI and SEN down.");
    }
    if (driven.volts() < highFraction * volts) {
      return error(
          "The bridge drives "
              + driven
              + ", but at this DVDD2 the "
              + chip
              + " needs "
              + Voltage.ofVolts(highFraction * volts)
              + " for a high. Shift SCK, SDI and SEN up, or run DVDD2 at 3.3V.");
    }
    return List.of();
  }

  private static List<Finding> error(String message) {
    return List.of(Row.error("logic-level", "dvdd2", message));
  }
}
