package dev.wmafe.imaging.internal.bus;

import java.util.Optional;

/**
 * A place where the colours suddenly trade levels, as they do when samples are lost.
 *
 * @param at the first sample after it
 * @param lost 1 or 2
 * @param exact whether three distinct levels come back so closely that a picture would hardly do it
 */
record LevelSwap(int at, int lost, boolean exact) {
  /** Samples from one look at the levels to the next. */
  static final int STRIDE = 192;

  private static final int SHORT = 4;
  private static final int PROBE = 8;
  private static final int LONG = 32;

  /** A hue is known once its distance from grey is this many times its error. */
  private static final double CLEAR = 6;

  /** Radians by which a hue may change across a loss, besides its error. */
  private static final double HUE_DRIFT = 0.15;

  /** The share of the smallest gap between colours within which the levels must come back. */
  private static final double EXACT_SHARE = 0.02;

  /** The share by which the light may change over the pixels that were lost. */
  private static final double SHADING = 0.1;

  static Optional<LevelSwap> firstExact(int columns, int[] samples, int from, int to) {
    Optional<LevelSwap> swap = first(columns, samples, from, to);
    while (swap.isPresent() && !swap.get().exact) {
      swap = first(columns, samples, swap.get().at, to);
    }
    return swap;
  }

  static Optional<LevelSwap> first(int columns, int[] samples, int from, int to) {
    int last = (from + columns - 1) / columns * columns + columns * PROBE;
    int end = to / columns * columns - columns * PROBE;
    while (last < end) {
      int next = Math.min(end, last + STRIDE);
      if (ranking(columns, samples, last) != ranking(columns, samples, next)) {
        Optional<LevelSwap> swap =
            between(columns, samples, from, to, last - columns * PROBE, next);
        if (swap.isPresent()) {
          return swap;
        }
      }
      last = next;
    }
    return Optional.empty();
  }

  /** Which colours of a pixel are brighter than which. Any rotation changes that. */
  private static int ranking(int columns, int[] samples, int at) {
    int last = samples[at + columns - 1];
    return (samples[at] - samples[at + 1]) >>> 31
        | (samples[at + 1] - last) >>> 31 << 1
        | (last - samples[at]) >>> 31 << 2;
  }

  private static Optional<LevelSwap> between(
      int columns, int[] samples, int from, int to, int left, int right) {
    Levels before = new Levels(columns, samples, left, PROBE);
    Levels after = new Levels(columns, samples, right, PROBE);
    // A probe that lands on an edge shows no hue, but the next one may.
    int start = isClear(before) ? left : Math.max(from, left - columns * PROBE);
    int end = isClear(after) ? right : Math.min(to - columns * PROBE, right + columns * PROBE);
    before = start == left ? before : new Levels(columns, samples, start, PROBE);
    after = end == right ? after : new Levels(columns, samples, end, PROBE);
    if (!isClear(before) || !isClear(after) || before.likeness(after, 0) >= 0) {
      return Optional.empty();
    }
    int lost = columns == 2 || before.likeness(after, 1) > before.likeness(after, 2) ? 1 : 2;
    return before.turnTo(after, lost) > 2 * slack(before, after)
        ? Optional.empty()
        : judge(
            columns,
            samples,
            from,
            to,
            place(columns, samples, start, end + columns * PROBE, lost),
            lost);
  }

  private static boolean isClear(Levels levels) {
    return levels.chroma() >= CLEAR / 2 * levels.error;
  }

  /** The sample in a stretch at which the levels on either side best fit such a loss. */
  static int place(int columns, int[] samples, int from, int to, int lost) {
    int best = (from + to) / 2;
    double most = -Double.MAX_VALUE;
    for (int at = from + columns * SHORT; at + columns * SHORT <= to; at++) {
      Levels before = new Levels(columns, samples, at - columns * SHORT, SHORT);
      Levels after = new Levels(columns, samples, at, SHORT);
      double chroma = Math.min(before.chroma(), after.chroma());
      double fit =
          (before.likeness(after, lost) - before.likeness(after, 0))
              * chroma
              / (chroma + 2 * (before.error + after.error));
      if (fit > most) {
        most = fit;
        best = at;
      }
    }
    return best;
  }

  /** The swap at a sample, if the levels on either side fit one. */
  static Optional<LevelSwap> judge(int columns, int[] samples, int from, int to, int at, int lost) {
    if (at - columns * SHORT < from || at + columns * SHORT > to) {
      return Optional.empty();
    }
    Levels before = new Levels(columns, samples, at - columns * SHORT, SHORT);
    Levels after = new Levels(columns, samples, at, SHORT);
    for (int pixels = PROBE; pixels <= LONG; pixels *= 2) {
      if (at - columns * pixels >= from) {
        before = steadier(before, new Levels(columns, samples, at - columns * pixels, pixels));
      }
      if (at + columns * pixels <= to) {
        after = steadier(after, new Levels(columns, samples, at, pixels));
      }
    }
    if (!keepsHue(before, after, lost)) {
      return Optional.empty();
    }
    double error = before.error + after.error;
    double gap = before.separation();
    // Any red patch beside a green one trades two levels.
    boolean exact =
        columns > 2
            && gap > 2 * CLEAR * error
            && gap > before.chroma() / 8
            && after.chroma() * before.turnTo(after, lost) < EXACT_SHARE * gap + 2 * error
            && keepsLight(before, after);
    return Optional.of(new LevelSwap(at, lost, exact));
  }

  /** Whether both have a clear hue, and the same one if so many samples were lost in between. */
  static boolean keepsHue(Levels before, Levels after, int lost) {
    double weaker = Math.min(before.chroma(), after.chroma());
    return weaker >= CLEAR * (before.error + after.error)
        && 3 * weaker >= Math.max(before.chroma(), after.chroma())
        && before.turnTo(after, lost) <= slack(before, after)
        // Two colours have only two hues, so their levels must match too.
        && (before.columns > 2 || keepsLight(before, after));
  }

  private static boolean keepsLight(Levels before, Levels after) {
    double error = before.error + after.error;
    return Math.abs(after.chroma() - before.chroma()) < SHADING * before.chroma() + error
        && Math.abs(after.brightness() - before.brightness())
            < SHADING * before.brightness() + error;
  }

  /** Few pixels can be steady by luck, so more are taken unless they reach an edge. */
  private static Levels steadier(Levels few, Levels more) {
    return more.error < 2 * few.error ? more : few;
  }

  private static double slack(Levels before, Levels after) {
    return HUE_DRIFT + 2 * (before.error / before.chroma() + after.error / after.chroma());
  }
}
