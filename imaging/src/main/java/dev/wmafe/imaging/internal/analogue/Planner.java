package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Voltage;
import dev.wmafe.imaging.Targets;
import dev.wmafe.imaging.shared.Setup;
import dev.wmafe.pixels.Light;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses settings for estimated levels. Black comes first: each gain gets the offset that puts
 * black nearest its target, and of those that do not clip, the gain with white nearest wins.
 */
public final class Planner<C> {
  /** How many standard deviations from clipping a level is aimed, while it is in doubt. */
  private static final double CAUTION = 1.5;

  /** Settings that need more of the offset's range than this leave too little to correct with. */
  private static final double COMFORTABLE = 0.8;

  /** White keeps this part of the range from either end, or its noise would clip. */
  private static final double NOISE_ROOM = 0.001;

  private static final double COARSE_STEP = 0.03;
  private static final double OUT_OF_REACH = 1000;

  private final Targets targets;
  private final Map<Colour, Estimate> estimates;

  public Planner(Targets targets, Map<Colour, Estimate> estimates) {
    this.targets = targets;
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
        start.with("INVOP", negative == (targets.white() > targets.black()) ? 1 : 0);
    int natural = negative ? Stage.NEGATIVE_VIDEO : Stage.POSITIVE_VIDEO;
    Plan<C> best = plan(new Stage<>(polarised.with("PGAFS", natural)));
    boolean clampIsSettled = keepClamp || !start.clampIsTheReference();
    if (clampIsSettled && strain(best) < COMFORTABLE) {
      return best;
    }
    List<Integer> placings =
        start.has("PGAFS") ? List.of(natural, Stage.MID_SCALE) : List.of(natural);
    for (int placing : placings) {
      for (Setup<C> setup : variants(polarised.with("PGAFS", placing))) {
        // The clamp's other range has errors of its own, so it is a last resort.
        if (setup.code("RLCDACRNG") != start.code("RLCDACRNG") && strain(best) < COMFORTABLE) {
          break;
        }
        Plan<C> plan = plan(new Stage<>(setup));
        best = strain(plan) < strain(best) ? plan : best;
      }
      if (strain(best) < COMFORTABLE) {
        break;
      }
    }
    return best;
  }

  private List<Setup<C>> variants(Setup<C> setup) {
    if (!setup.clampIsTheReference()) {
      return List.of(setup.with("DACRNG", 0), setup.with("DACRNG", 1));
    }
    return clampLevels(setup);
  }

  /** The set-up at each level of the clamp DAC, in each of its ranges. */
  public static <C> List<Setup<C>> clampLevels(Setup<C> setup) {
    Field.Adjustable<? super C, Voltage> clamp = setup.chip().clamp();
    return Stream.of(setup.code("RLCDACRNG"), 1 - setup.code("RLCDACRNG"))
        .flatMap(
            range ->
                IntStream.range(0, 1 << clamp.width())
                    .filter(code -> !clamp.isReserved(code))
                    .mapToObj(code -> setup.with("RLCDACRNG", range).with(clamp.name(), code)))
        .toList();
  }

  /** The most that any colour uses of the offset's range; above 1 if a target is missed. */
  private double strain(Plan<C> plan) {
    double worst = 0;
    for (Map.Entry<Colour, Estimate> each : estimates.entrySet()) {
      Trim trim = plan.trim(each.getKey());
      double miss =
          miss(
              plan.stage(),
              trim,
              predicted(plan, each.getKey(), Light.DARK),
              predicted(plan, each.getKey(), Light.WHITE));
      worst =
          Math.max(worst, miss > 1 ? miss : Math.abs(trim.offset()) / plan.stage().largestOffset);
    }
    return worst;
  }

  /** The output code to expect, not clipped. */
  public double predicted(Plan<C> plan, Colour colour, Light light) {
    return plan.stage()
        .polarised(
            Objects.requireNonNull(estimates.get(colour))
                .code(plan.stage(), plan.trim(colour), light));
  }

  public boolean reaches(Plan<C> plan) {
    return strain(plan) <= 1 + 1e-9;
  }

  /** How far output codes are from the targets, where 1 is a step of the offset and of the gain. */
  double miss(Stage<C> stage, Trim trim, double black, double white) {
    double offsetStep = stage.codesPerOffsetStep(trim.gainCode());
    double gainStep = Math.abs(white - black) * stage.gainStep(trim.gainCode());
    return Math.max(
        Math.abs(black - targets.black()) / offsetStep,
        Math.abs(white - targets.white()) / (offsetStep + gainStep));
  }

  /** The best trims under these shared settings. */
  Plan<C> plan(Stage<C> stage) {
    Map<Colour, Trim> trims = new EnumMap<>(Colour.class);
    double black = stage.polarised(targets.black());
    double white = stage.polarised(targets.white());
    estimates.forEach((colour, estimate) -> trims.put(colour, best(stage, estimate, black, white)));
    return new Plan<>(stage, trims);
  }

  /** As near to a plan as is safe: a clipped capture would teach next to nothing. */
  Plan<C> cautious(Plan<C> plan) {
    Stage<C> stage = plan.stage();
    Map<Colour, Trim> trims = new EnumMap<>(Colour.class);
    estimates.forEach(
        (colour, estimate) -> {
          Trim trim = plan.trim(colour);
          double black =
              inside(
                  stage,
                  stage.polarised(targets.black()),
                  CAUTION * estimate.doubt(stage, trim, Light.DARK));
          double white =
              inside(
                  stage,
                  stage.polarised(targets.white()),
                  CAUTION * estimate.doubt(stage, trim, Light.WHITE));
          if (!estimate.hasSeenWhite()) {
            trims.put(colour, withBlackAt(stage, estimate, 0, black));
          } else if (stage.gainStep(trim.gainCode()) > COARSE_STEP) {
            // A coarse gain is certain already, and black is better learned at the one that will
            // stay.
            trims.put(colour, withBlackAt(stage, estimate, trim.gainCode(), black));
          } else {
            trims.put(colour, best(stage, estimate, black, white));
          }
        });
    return new Plan<>(stage, trims);
  }

  private static double inside(Stage<?> stage, double code, double wanted) {
    int highest = stage.converter.highestCode();
    double margin = Math.min(wanted, highest * 0.4);
    return Math.max(margin, Math.min(highest - margin, code));
  }

  private static Trim withBlackAt(Stage<?> stage, Estimate estimate, int gain, double black) {
    double atZero = estimate.code(stage, new Trim(gain, 0), Light.DARK);
    double perVolt = estimate.code(stage, new Trim(gain, 1), Light.DARK) - atZero;
    return new Trim(gain, stage.nearestOffset((black - atZero) / perVolt));
  }

  private static Trim best(Stage<?> stage, Estimate estimate, double black, double white) {
    int highest = stage.converter.highestCode();
    double headroom = NOISE_ROOM * highest;
    Trim best = new Trim(0, 0);
    double lowestCost = Double.MAX_VALUE;
    for (int gain = 0; gain < stage.gains.length; gain++) {
      Trim trim = withBlackAt(stage, estimate, gain, black);
      double blackMiss = Math.abs(estimate.code(stage, trim, Light.DARK) - black);
      double whiteCode = estimate.code(stage, trim, Light.WHITE);
      double clippedBy =
          Math.max(0, Math.max(headroom - whiteCode, whiteCode + headroom - highest));
      double cost =
          Math.abs(whiteCode - white)
              + OUT_OF_REACH
                  * (Math.max(0, blackMiss - stage.codesPerOffsetStep(gain))
                      + (clippedBy > 0 ? clippedBy + white + black : 0));
      if (cost < lowestCost) {
        lowestCost = cost;
        best = trim;
      }
    }
    return best;
  }
}
