package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import dev.wmafe.imaging.Targets;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.text.Names;
import java.util.Collections;
import java.util.Comparator;

/** Says which target the nearest settings miss, and what would help. */
public final class Shortfall {
  private Shortfall() {}

  public static <C> String describe(Planner<C> planner, Plan<C> plan, Targets targets) {
    Stage<C> stage = plan.stage();
    Colour worst =
        Collections.max(
            plan.trims().keySet(),
            Comparator.comparingDouble(
                colour ->
                    planner.miss(
                        stage,
                        plan.trim(colour),
                        planner.predicted(plan, colour, Light.DARK),
                        planner.predicted(plan, colour, Light.WHITE))));
    Trim trim = plan.trim(worst);
    double black = planner.predicted(plan, worst, Light.DARK);
    double white = planner.predicted(plan, worst, Light.WHITE);
    String cause;
    if (Math.abs(trim.offset()) > stage.largestOffset - 2 * stage.offsetStep) {
      cause =
          "The offset is at the end of its range: bring the sensor's black level closer to the"
              + " reference, or change the black target.";
    } else if (Math.abs(white - black) < Math.abs(targets.white() - targets.black())) {
      cause =
          "The signal is too weak for the highest gain: use more light or a longer exposure, or"
              + " bring the targets closer together.";
    } else {
      cause = "The signal is too strong for the lowest gain: use less light or a shorter exposure.";
    }
    return "The targets are out of reach"
        + (plan.trims().size() == 1 ? "" : " in " + Names.of(worst))
        + ": the nearest is black "
        + code(stage, black)
        + " and white "
        + code(stage, white)
        + ", for "
        + targets.black()
        + " and "
        + targets.white()
        + ". "
        + cause;
  }

  private static String code(Stage<?> stage, double code) {
    return code < 0 || code > stage.converter.highestCode()
        ? "clipped"
        : Long.toString(Math.round(code));
  }
}
