package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Tells whether the lamp is steady from the measurements that calibration takes anyway. Under a
 * steady lamp the swing divided by the gain is the same in each, whatever the other settings.
 */
final class LampHistory {
  /** Two swings agree within this many standard errors. More would let more flicker through. */
  private static final double AGREEMENT = 3.8;

  /**
   * Agreement shows little if noise could hide a change of more than this part of the tolerance.
   */
  private static final double RESOLUTION = 0.2;

  /** In codes at a gain of 1. */
  private record Swing(double size, double standardError, double rounding) {
    double allowance(Swing other) {
      return Math.hypot(
          AGREEMENT * Math.hypot(standardError, other.standardError), rounding + other.rounding);
    }
  }

  private final Map<Colour, List<Swing>> swings = new EnumMap<>(Colour.class);
  private final int needed;
  private int measurements;

  /**
   * Two measurements can agree by chance, so it takes three. Line by line, two for each colour are
   * three comparisons already.
   */
  LampHistory(boolean lineByLine) {
    needed = lineByLine ? 2 : 3;
  }

  void add(Plan<?> plan, Map<Colour, Reading> readings) {
    measurements++;
    readings.forEach(
        (colour, reading) -> {
          List<Swing> seen = swings.computeIfAbsent(colour, unused -> new ArrayList<>());
          if (!reading.black.clipped() && !reading.brightness.clipped()) {
            double gain = plan.gain(colour);
            double size = Math.abs(reading.brightness.code() - reading.black.code());
            seen.add(new Swing(size / gain, reading.brightnessError() / gain, 1.5 / gain));
          }
        });
  }

  /** A clipped measurement shows no swing, and each colour needs two to compare. */
  boolean isLongEnough() {
    return measurements >= needed && swings.values().stream().allMatch(seen -> seen.size() >= 2);
  }

  /** Whether any two swings differ. A part that departs from its gain law looks the same. */
  boolean showsChange() {
    for (List<Swing> seen : swings.values()) {
      for (Swing one : seen) {
        if (seen.stream()
            .anyMatch(other -> Math.abs(one.size - other.size) > one.allowance(other))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the last two swings would show a change that is small beside this, at a gain of 1. */
  boolean resolves(Colour colour, double tolerance) {
    List<Swing> seen = swings.getOrDefault(colour, List.of());
    return seen.size() >= 2
        && seen.get(seen.size() - 1).allowance(seen.get(seen.size() - 2)) <= RESOLUTION * tolerance;
  }
}
