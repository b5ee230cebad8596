package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import dev.wmafe.imaging.CalibrationException;
import dev.wmafe.imaging.Targets;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Says which target the nearest settings miss, and what would help. */
public final class Shortfall {
  static final String NARROW_LINES =
      "The light is in a few narrow lines, like a spectrum's, which do not count as white. To aim"
          + " the highest at the white target, use "
          + Term.PEAK
          + ".";

  private Shortfall() {}

  /**
   * The refusal for the nearest settings found, given whether the levels clipped, and each colour's
   * last reading.
   */
  static <C> CalibrationException failure(
      Planner<C> planner,
      Plan<C> nearest,
      Targets targets,
      boolean clipped,
      Collection<Reading> last) {
    return new CalibrationException(
        CalibrationException.Reason.OUT_OF_REACH,
        clipped && planner.reaches(nearest)
            ? "The targets are out of reach: the levels clip there. Aim further from the ends of"
                + " the range."
            : describe(planner, nearest, targets, last));
  }

  public static <C> String describe(Planner<C> planner, Plan<C> plan, Targets targets) {
    return describe(planner, plan, targets, List.of());
  }

  private static <C> String describe(
      Planner<C> planner, Plan<C> plan, Targets targets, Collection<Reading> last) {
    SharedSettings<C> shared = plan.shared();
    Colour worst =
        Collections.max(
            plan.trims().keySet(),
            Comparator.comparingDouble(colour -> planner.miss(plan, colour)));
    Trim trim = plan.trim(worst);
    double black = planner.predicted(plan, worst, Light.DARK);
    double white = planner.predicted(plan, worst, Light.WHITE);
    boolean tooWeak = Math.abs(white - black) < Math.abs(targets.white() - targets.black());
    long clipping = last.stream().mapToLong(Reading::clippedPixels).sum();
    String cause;
    if (Math.abs(trim.offset()) > shared.largestOffset - 2 * shared.offsetStep) {
      cause =
          "The offset is at the end of its range: bring the sensor's black level closer to the"
              + " reference, or change the black target.";
    } else if (tooWeak
        && last.stream().anyMatch(one -> one.showsLines(SignalChecks.faintest(plan)))) {
      cause = NARROW_LINES;
    } else if (tooWeak && clipping > 0) {
      cause =
          "White is too weak, yet the line clips in "
              + Numbers.count(clipping, "pixel")
              + ". Even out the light, or bring the targets closer together. If those pixels are a"
              + " spectrum's lines, use "
              + Term.PEAK
              + " with a dark capture.";
    } else if (tooWeak && trim.gainCode() == shared.gains.length - 1) {
      cause =
          "The signal is too weak for the highest gain: "
              + lowerRange(shared.setup)
              + "use more light or a longer exposure, or"
              + " bring the targets closer together.";
    } else if (!tooWeak && trim.gainCode() == 0) {
      cause =
          "The signal is too strong for the lowest gain: use less light or a shorter exposure, or"
              + " move the targets further apart.";
    } else {
      cause =
          "No gain and offset come nearer without clipping: aim for those codes, or change the"
              + " light.";
    }
    return "The targets are out of reach"
        + (plan.trims().size() == 1 ? "" : " in " + Names.of(worst))
        + ": the nearest is black "
        + code(shared, black)
        + " and white "
        + code(shared, white)
        + ", for "
        + targets.black()
        + " and "
        + targets.white()
        + ". "
        + cause;
  }

  private static String lowerRange(Setup<?> setup) {
    return setup.has(Role.LOW_FULL_SCALE) && !setup.isOn(Role.LOW_FULL_SCALE)
        ? "set " + setup.describe(Role.LOW_FULL_SCALE, true) + ", "
        : "";
  }

  /** The ADC drops a fraction towards the code for 0 V. */
  private static String code(SharedSettings<?> shared, double code) {
    return code < 0 || code > shared.converter.highestCode()
        ? "clipped"
        : Long.toString(
            Math.round(
                shared.withPolarity(
                    shared.zeroCode
                        + (double) (long) (shared.withPolarity(code) - shared.zeroCode))));
  }
}
