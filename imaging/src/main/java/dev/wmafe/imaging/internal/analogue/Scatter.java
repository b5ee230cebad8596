package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import dev.wmafe.imaging.CalibrationException;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/**
 * How much one level moved at fixed settings, and the refusal that says so.
 *
 * @param margin how well the longest series would place it, in codes
 * @param allowed its tolerance, in codes
 */
record Scatter(
    Colour colour, Light light, DoubleSummaryStatistics codes, double margin, double allowed) {
  /** A margin under this part of the tolerance is not why a calibration failed. */
  private static final double NEGLIGIBLE = 0.15;

  /** The level whose margin takes the largest part of its tolerance. */
  static Scatter worst(Map<Colour, Series> series, Plan<?> plan, Tolerance tolerance) {
    List<Scatter> all = new ArrayList<>();
    series.forEach(
        (colour, one) -> {
          Bounds levels = one.bounds(Series.LONGEST);
          all.add(
              new Scatter(
                  colour,
                  Light.DARK,
                  Arrays.stream(one.blacks()).summaryStatistics(),
                  levels.blackMargin(),
                  tolerance.forBlack(plan, colour)));
          all.add(
              new Scatter(
                  colour,
                  Light.WHITE,
                  Arrays.stream(one.whites()).summaryStatistics(),
                  levels.whiteMargin(),
                  tolerance.forWhite(plan, colour, levels.black(), levels.white())));
        });
    // The code of rounding in every margin is no scatter, and would count against a 12-bit black.
    return Collections.max(
        all, Comparator.comparingDouble(each -> (each.margin - 1) / each.allowed));
  }

  boolean isNegligible() {
    return margin < NEGLIGIBLE * allowed;
  }

  CalibrationException failure(boolean nameTheColour, boolean clipsAtTimes) {
    boolean white = light == Light.WHITE;
    return new CalibrationException(
        CalibrationException.Reason.UNSTEADY,
        (white ? "The light is not steady" : "The black level is not steady")
            + (nameTheColour ? " in " + Names.of(colour) : "")
            + ": at fixed settings, "
            + codes.getCount()
            + " captures put "
            + (white ? "white" : "black")
            + " between "
            + Math.round(codes.getMin())
            + " and "
            + Math.round(codes.getMax())
            + (clipsAtTimes
                ? ", and some captures clip. Aim further from the ends of the range, "
                : ", and the tolerance is "
                    + Math.round(allowed)
                    + " codes. Average several lines in each capture, ")
            + (white
                ? "or let the lamp warm up and check its supply."
                : "or check for stray light and for noise on the supplies."));
  }
}
