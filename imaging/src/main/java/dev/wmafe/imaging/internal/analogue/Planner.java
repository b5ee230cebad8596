package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import dev.wmafe.chips.FullScale;
import dev.wmafe.imaging.Targets;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Chooses settings for estimated levels. Black comes first: each gain gets the offset that puts
 * black nearest its target, and of those that do not clip, the gain with white nearest wins.
 */
public final class Planner<C> {
  /** An uncertain level is aimed this many of its standard deviations away from clipping. */
  private static final double CAUTION = 1.5;

  /** Settings that need more of the offset's range than this leave too little to correct with. */
  private static final double COMFORTABLE = 0.8;

  /** White keeps this part of the range from either end, or its noise would clip. */
  private static final double NOISE_ROOM = 0.001;

  /** A gain step above this fraction is larger than the error in any estimate of the swing. */
  private static final double COARSE_STEP = 0.03;

  /** The weight of clipping, or of missing black, against a miss of white by as many codes. */
  private static final double PENALTY = 1000;

  private final Targets targets;
  private final Tolerance tolerance;
  private final Map<Colour, Estimate> estimates;

  public Planner(Targets targets, Map<Colour, Estimate> estimates) {
    this.targets = targets;
    tolerance = Tolerance.forPredicted(targets);
    this.estimates = estimates;
  }

  /**
   * Chooses polarity, PGAFS, the offset range and the clamp as well.
   *
   * @param keepClamp whether to leave a clamp level that will do, rather than find the best
   */
  public Plan<C> search(Setup<C> start, boolean keepClamp) {
    boolean negative = estimates.values().stream().mapToDouble(Estimate::swing).sum() < 0;
    Setup<C> polarised =
        start.with(Role.INVERSION, negative == (targets.white() > targets.black()));
    FullScale natural = negative ? FullScale.NEGATIVE_VIDEO : FullScale.POSITIVE_VIDEO;
    Plan<C> best =
        plan(new SharedSettings<>(polarised.withIfPresent(Role.ZERO_PLACEMENT, natural)));
    boolean clampIsSettled = keepClamp || !start.clampIsTheReference();
    if (clampIsSettled && difficulty(best) < COMFORTABLE) {
      return best;
    }
    List<FullScale> placings =
        start.has(Role.ZERO_PLACEMENT) ? List.of(natural, FullScale.MID_SCALE) : List.of(natural);
    for (FullScale placing : placings) {
      for (Setup<C> setup : variants(polarised.withIfPresent(Role.ZERO_PLACEMENT, placing))) {
        // The clamp's other range has an error that no capture has shown, so it is a last resort.
        if (setup.clampRange() != start.clampRange() && difficulty(best) < COMFORTABLE) {
          break;
        }
        Plan<C> plan = plan(new SharedSettings<>(setup));
        best = difficulty(plan) < difficulty(best) ? plan : best;
      }
      if (difficulty(best) < COMFORTABLE) {
        break;
      }
    }
    return best;
  }

  private List<Setup<C>> variants(Setup<C> setup) {
    if (!setup.clampIsTheReference()) {
      return setup.has(Role.WIDE_OFFSETS)
          ? List.of(setup.with(Role.WIDE_OFFSETS, false), setup.with(Role.WIDE_OFFSETS, true))
          : List.of(setup);
    }
    return setup.atEachClampLevel();
  }

  /** The most that any colour uses of the offset's range; above 1 if a target is missed. */
  private double difficulty(Plan<C> plan) {
    double worst = 0;
    for (Colour colour : estimates.keySet()) {
      Trim trim = plan.trim(colour);
      // Where both targets cannot be met, a plan that meets black is the nearer.
      double miss = miss(plan, colour) + PENALTY * Math.max(0, blackMiss(plan, colour) - 1);
      worst =
          Math.max(worst, miss > 1 ? miss : Math.abs(trim.offset()) / plan.shared().largestOffset);
    }
    return worst;
  }

  /** The output code to expect, not clipped. */
  public double predicted(Plan<C> plan, Colour colour, Light light) {
    return plan.shared()
        .withPolarity(
            Objects.requireNonNull(estimates.get(colour))
                .code(plan.shared(), plan.trim(colour), light));
  }

  public boolean reaches(Plan<C> plan) {
    return difficulty(plan) <= 1 + 1e-9;
  }

  /** How far a colour's predicted levels are from the targets, where 1 is the tolerance. */
  double miss(Plan<C> plan, Colour colour) {
    return tolerance.miss(plan, colour, predicted(plan, colour));
  }

  double blackMiss(Plan<C> plan, Colour colour) {
    return tolerance.blackMiss(plan, colour, predicted(plan, colour));
  }

  Bounds predicted(Plan<C> plan, Colour colour) {
    return new Bounds(
        predicted(plan, colour, Light.DARK), 0, predicted(plan, colour, Light.WHITE), 0);
  }

  /** The best settings after a measurement. The shared ones change only if they must. */
  Plan<C> next(Plan<C> measured) {
    Plan<C> trimmed = plan(measured.shared());
    return reaches(trimmed) ? trimmed : search(measured.shared().setup, true);
  }

  /** The best trims under these shared settings. */
  private Plan<C> plan(SharedSettings<C> shared) {
    Map<Colour, Trim> trims = new EnumMap<>(Colour.class);
    double black = shared.withPolarity(targets.black());
    double white = shared.withPolarity(targets.white());
    estimates.forEach(
        (colour, estimate) -> trims.put(colour, bestTrim(shared, estimate, black, white)));
    return new Plan<>(shared, trims);
  }

  /** A plan moved inwards by its uncertainty, because a clipped level cannot be measured. */
  Plan<C> awayFromClipping(Plan<C> plan) {
    SharedSettings<C> shared = plan.shared();
    Map<Colour, Trim> trims = new EnumMap<>(Colour.class);
    estimates.forEach(
        (colour, estimate) -> {
          Trim trim = plan.trim(colour);
          double black =
              keptFromTheEnds(
                  shared,
                  shared.withPolarity(targets.black()),
                  CAUTION * estimate.standardDeviation(shared, trim, Light.DARK));
          double white =
              keptFromTheEnds(
                  shared,
                  shared.withPolarity(targets.white()),
                  CAUTION * estimate.standardDeviation(shared, trim, Light.WHITE));
          if (!estimate.hasSeenWhite()) {
            trims.put(colour, trimForBlack(shared, estimate, 0, black));
          } else if (shared.gainStep(trim.gainCode()) > COARSE_STEP) {
            // This gain will be the final one, so keep it and measure black at it.
            trims.put(colour, trimForBlack(shared, estimate, trim.gainCode(), black));
          } else {
            trims.put(colour, bestTrim(shared, estimate, black, white));
          }
        });
    return new Plan<>(shared, trims);
  }

  private static double keptFromTheEnds(SharedSettings<?> shared, double code, double wanted) {
    int highest = shared.converter.highestCode();
    double margin = Math.min(wanted, highest * 0.4);
    return Math.max(margin, Math.min(highest - margin, code));
  }

  private static Trim trimForBlack(
      SharedSettings<?> shared, Estimate estimate, int gain, double black) {
    double atZero = estimate.code(shared, new Trim(gain, 0), Light.DARK);
    double perVolt = estimate.code(shared, new Trim(gain, 1), Light.DARK) - atZero;
    return new Trim(gain, shared.nearestOffset((black - atZero) / perVolt));
  }

  private static Trim bestTrim(
      SharedSettings<?> shared, Estimate estimate, double black, double white) {
    int highest = shared.converter.highestCode();
    double headroom = NOISE_ROOM * highest;
    Trim best = new Trim(0, 0);
    double lowestCost = Double.MAX_VALUE;
    for (int gain = 0; gain < shared.gains.length; gain++) {
      Trim trim = trimForBlack(shared, estimate, gain, black);
      double blackMiss = Math.abs(estimate.code(shared, trim, Light.DARK) - black);
      double whiteCode = estimate.code(shared, trim, Light.WHITE);
      double clippedBy =
          Math.max(0, Math.max(headroom - whiteCode, whiteCode + headroom - highest));
      double cost =
          Math.abs(whiteCode - white)
              + PENALTY
                  * (Math.max(0, blackMiss - shared.codesPerOffsetStep(gain))
                      + (clippedBy > 0 ? clippedBy + white + black : 0));
      if (cost < lowestCost) {
        lowestCost = cost;
        best = trim;
      }
    }
    return best;
  }
}
