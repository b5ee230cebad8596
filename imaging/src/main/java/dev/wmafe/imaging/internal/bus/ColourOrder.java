package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.Confidence;
import java.util.Arrays;
import java.util.Optional;

/**
 * Which of a pixel's samples is red. A pixel's colours change together, which shows in two ways: at
 * clear edges, which vote, and in what is left of a texture once all that repeats is taken out.
 *
 * @param firstRed 0, 1 or 2
 */
record ColourOrder(int firstRed, Confidence confidence) {
  static final ColourOrder UNKNOWN = new ColourOrder(0, Confidence.GUESS);

  private static final double LIKELY_SIGMAS = 3.5;
  private static final double SURE_SIGMAS = 5;
  private static final int LIKELY_VOTES = 3;
  private static final int SURE_VOTES = 12;

  /** Votes can all come from one repeating pattern, so to be sure takes this much besides. */
  private static final double SUPPORTING_SIGMAS = 2.5;

  /** The share by which a texture must favour a phase. What is left of hum gives less. */
  private static final double LEAST_EFFECT = 0.03;

  private static final int SHORTEST_OPENING = 192;

  /** The order in a stretch that starts at phase 0. With no edges, its first sample is red. */
  static ColourOrder of(int columns, int[] samples, int from, int to) {
    int[] votes = new EdgeCell(columns).count(samples, from, to, Integer.MAX_VALUE);
    double[] sigmas = sigmas(columns, Whitener.surprises(columns, samples, from, to));
    for (int phase = 0; phase < columns; phase++) {
      int against = Arrays.stream(votes).sum() - votes[phase];
      int lead = votes[phase] - 3 * against;
      boolean opposed = against > 1 + votes[phase] / 3;
      if ((sigmas[phase] >= SURE_SIGMAS && !opposed)
          || (lead >= SURE_VOTES && sigmas[phase] >= SUPPORTING_SIGMAS)) {
        return new ColourOrder(phase, Confidence.SURE);
      }
      if (sigmas[phase] >= LIKELY_SIGMAS || lead >= LIKELY_VOTES) {
        return new ColourOrder(phase, Confidence.LIKELY);
      }
    }
    return UNKNOWN;
  }

  /** The order at the start of raw samples, which a loss further on may have rotated. */
  static ColourOrder atStart(int columns, int[] samples) {
    Optional<LevelSwap> swap = LevelSwap.firstExact(columns, samples, 0, samples.length);
    ColourOrder order = opening(columns, samples, swap.map(LevelSwap::at).orElse(samples.length));
    if (order.confidence != Confidence.GUESS || swap.isEmpty()) {
      return order;
    }
    int from = swap.get().at() / columns * columns + EdgeCell.SAMPLES;
    int to =
        LevelSwap.firstExact(columns, samples, from, samples.length)
            .map(LevelSwap::at)
            .orElse(samples.length);
    ColourOrder later = of(columns, samples, from, to);
    return later.confidence == Confidence.GUESS
        ? UNKNOWN
        : new ColourOrder((later.firstRed + swap.get().lost()) % columns, Confidence.LIKELY);
  }

  /** The order in which samples after an overrun go on in the hue that came before it. */
  static ColourOrder following(int columns, Levels before, int[] samples) {
    if (samples.length < EdgeCell.SAMPLES) {
      return UNKNOWN;
    }
    Levels after = new Levels(columns, samples, 0, EdgeCell.SAMPLES / columns);
    for (int lost = 0; lost < columns; lost++) {
      if (LevelSwap.keepsHue(before, after, lost)) {
        return new ColourOrder((columns - lost) % columns, Confidence.LIKELY);
      }
    }
    return UNKNOWN;
  }

  /** Looks no further than it takes to be sure, and is not sure if the start says otherwise. */
  private static ColourOrder opening(int columns, int[] samples, int end) {
    ColourOrder order = UNKNOWN;
    int to = 0;
    while (to < end && order.confidence != Confidence.SURE) {
      to = Math.min(end, Math.max(SHORTEST_OPENING, 2 * to));
      ColourOrder longer = of(columns, samples, 0, to);
      if (longer.confidence != Confidence.GUESS) {
        if (order.confidence != Confidence.GUESS && longer.firstRed != order.firstRed) {
          return order;
        }
        order = longer;
      }
    }
    if (order.confidence != Confidence.SURE) {
      return order;
    }
    int[] first = new EdgeCell(columns).count(samples, 0, to, LIKELY_VOTES);
    int red = order.firstRed;
    boolean doubted =
        first[red] < Arrays.stream(first).sum()
            || LevelSwap.first(columns, samples, 0, to)
                .filter(swap -> new EdgeCell(columns).count(samples, 0, swap.at(), 1)[red] == 0)
                .isPresent();
    return doubted ? new ColourOrder(red, Confidence.LIKELY) : order;
  }

  /** For each phase, by how many standard errors it beats the better of the other two. */
  private static double[] sigmas(int columns, double[] surprises) {
    double[] sums = new double[columns];
    double[] squares = new double[columns];
    double[] cell = new double[columns];
    for (int at = 0; at + EdgeCell.SAMPLES + 2 <= surprises.length; at += EdgeCell.SAMPLES) {
      Arrays.fill(cell, 0);
      for (int i = at, phase = 0; i < at + EdgeCell.SAMPLES; i++) {
        double together =
            Math.min(surprises[i], Math.min(surprises[i + 1], surprises[i + columns - 1]));
        cell[phase] += together * together;
        phase = phase + 1 == columns ? 0 : phase + 1;
      }
      for (int phase = 0; phase < columns; phase++) {
        double lead = Math.sqrt(cell[phase]) - Math.sqrt(cell[(phase + 1) % columns]);
        sums[phase] += Math.sqrt(cell[phase]);
        squares[phase] += lead * lead;
      }
    }
    double[] sigmas = new double[columns];
    for (int phase = 0; phase < columns; phase++) {
      int next = (phase + 1) % columns;
      int last = (phase + columns - 1) % columns;
      double discounted = sums[phase] * (1 - LEAST_EFFECT);
      sigmas[phase] =
          Math.min(
              (discounted - sums[next]) / Math.sqrt(squares[phase] + 1),
              (discounted - sums[last]) / Math.sqrt(squares[last] + 1));
    }
    return sigmas;
  }
}
