package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import dev.wmafe.imaging.Targets;

/**
 * How near the targets counts as calibrated. White must be within one gain step, or one offset step
 * if that is more.
 *
 * @param blackSteps the offset steps that black may be from its target
 */
record Tolerance(Targets targets, double blackSteps) {
  /**
   * Past the lowest or highest gain, a step counts as at most this part of the swing. A WM8146's
   * lowest step is 50%, which would pass targets far outside its range.
   */
  private static final double STEP_PAST_THE_END = 0.02;

  /**
   * The best offset is within half a step of the target, so this is within one step of the best.
   */
  static Tolerance forMeasured(Targets targets) {
    return new Tolerance(targets, 1.5);
  }

  /** Tighter, to leave room for the error of a prediction. */
  static Tolerance forPredicted(Targets targets) {
    return new Tolerance(targets, 1);
  }

  /** The furthest that levels within these bounds are from the targets; 1 is the tolerance. */
  double miss(Plan<?> plan, Colour colour, Bounds levels) {

    return Math.max(
        blackMiss(plan, colour, levels),
        Math.max(
            whiteMiss(plan, colour, levels.black(), levels.white() - levels.whiteMargin()),
            whiteMiss(plan, colour, levels.black(), levels.white() + levels.whiteMargin())));
  }

  /** As {@link #miss}, for black alone. */
  double blackMiss(Plan<?> plan, Colour colour, Bounds levels) {
    return (Math.abs(levels.black() - targets.black()) + levels.blackMargin())
        / forBlack(plan, colour);
  }

  private double whiteMiss(Plan<?> plan, Colour colour, double black, double white) {
    return Math.abs(white - targets.white()) / forWhite(plan, colour, black, white);
  }

  /** In codes. The gain step that counts is the one that would move white towards its target. */
  double forWhite(Plan<?> plan, Colour colour, double black, double white) {
    double[] gains = plan.shared().gains;
    int code = plan.trim(colour).gainCode();
    boolean tooDim = (white < targets.white()) == (targets.black() < targets.white());
    int next = tooDim ? code + 1 : code - 1;
    double step =
        next < 0 || next == gains.length
            ? Math.min(STEP_PAST_THE_END, plan.shared().gainStep(code))
            : Math.abs(gains[next] / gains[code] - 1);
    return Math.max(step * Math.abs(white - black), offsetStep(plan, colour));
  }

  /** In codes. */
  double forBlack(Plan<?> plan, Colour colour) {
    return blackSteps * offsetStep(plan, colour);
  }

  private static double offsetStep(Plan<?> plan, Colour colour) {
    return plan.shared().codesPerOffsetStep(plan.trim(colour).gainCode());
  }
}
