package dev.wmafe.imaging.shared.selftest;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** One colour of one captured line, reduced to figures that hot pixels do not move. */
final class Shot {
  private static final int SAMPLES_KEPT = 15;

  /** The standard errors that a level may be out by. */
  private static final double DEVIATIONS = 4;

  final Trim trim;
  final int clampCode;
  final double clampVolts;
  final double level;
  final double noise;
  final boolean clipped;

  /** How far noise and rounding may have moved the level. */
  final double error;

  private final int[] samples = new int[SAMPLES_KEPT];

  Shot(Laws laws, Trim trim, int clampCode, double clampVolts, int[] codes) {
    this.trim = trim;
    this.clampCode = clampCode;
    this.clampVolts = clampVolts;
    Arrays.setAll(samples, i -> codes[(int) ((2L * i + 1) * codes.length / (2 * SAMPLES_KEPT))]);
    int[] sorted = codes.clone();
    Arrays.sort(sorted);
    int quarter = sorted.length / 4;
    level = Arrays.stream(sorted, quarter, sorted.length - quarter).average().orElseThrow();
    noise = noiseOf(codes);
    clipped = laws.isClipped(level);
    error = DEVIATIONS * 1.1 * noise / Math.sqrt(codes.length) + laws.quantum / 2.0;
  }

  /** From pixels two apart, since a sensor's odd and even ones may differ. */
  private static double noiseOf(int[] codes) {
    int[] steps = new int[codes.length - 2];
    Arrays.setAll(steps, i -> Math.abs(codes[i + 2] - codes[i]));
    Arrays.sort(steps);
    int longest = 6 * (steps[steps.length / 2] + 1);
    double power = 0;
    int count = 0;
    for (; count < steps.length && steps[count] <= longest; count++) {
      power += (double) steps[count] * steps[count];
    }
    return Math.sqrt(power / count / 2);
  }

  /** The median of a few pixels, after each has been put right. */
  int median(IntUnaryOperator mend) {
    int[] mended = new int[SAMPLES_KEPT];
    Arrays.setAll(mended, i -> mend.applyAsInt(samples[i]));
    Arrays.sort(mended);
    return mended[SAMPLES_KEPT / 2];
  }

  int median() {
    return median(code -> code);
  }

  static List<Shot> unclipped(List<Shot> shots) {
    return shots.stream().filter(shot -> !shot.clipped).toList();
  }

  /** How many levels there are that lie further apart than this. */
  static int distinct(List<Shot> shots, double gap) {
    int count = 0;
    double last = Double.NEGATIVE_INFINITY;
    for (int level : shots.stream().mapToInt(Shot::median).sorted().toArray()) {
      if (level - last > gap) {
        count++;
        last = level;
      }
    }
    return count;
  }
}
