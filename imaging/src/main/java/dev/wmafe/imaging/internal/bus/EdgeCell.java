package dev.wmafe.imaging.internal.bus;

/**
 * What a few pixels say about where a pixel starts. At an edge in the picture a pixel's colours
 * step together. A phase is the index of a red sample, modulo the number of colours.
 */
final class EdgeCell {
  static final int SAMPLES = 24;

  /** How many samples are looked at before a cell, and after it. */
  static final int BEFORE = 12;

  static final int AFTER = 2;
  static final int NO_VOTE = -1;

  /** An edge must stand this many times the noise, and this many codes, above the other phases. */
  private static final int CLEARANCE = 8;

  private static final int LEAST_LEAD = 24;

  private final int columns;

  /** For each phase, how far a pixel's worth of samples step together. */
  private final int[] together = new int[3];

  private final int[] steps = new int[SAMPLES + AFTER];

  EdgeCell(int columns) {
    this.columns = columns;
  }

  /** The votes for each phase in a stretch that starts at phase 0, up to a total. */
  int[] count(int[] samples, int from, int to, int most) {
    int[] votes = new int[columns];
    int total = 0;
    for (int at = from + BEFORE; at + SAMPLES + AFTER <= to && total < most; ) {
      int vote = vote(samples, at);
      if (vote != NO_VOTE) {
        votes[vote]++;
        total++;
      }
      at += stride(vote);
    }
    return votes;
  }

  /** Cells overlap so that every edge is whole in one, but no edge votes twice. */
  int stride(int vote) {
    return vote == NO_VOTE ? SAMPLES / 2 : SAMPLES - columns;
  }

  /** Measures the cell at phase 0. Returns the phase that a clear edge in it shows. */
  int vote(int[] samples, int at) {
    int noise = columns == 2 ? sumPairs(samples, at) : sumTriples(samples, at);
    int first = together[0];
    int second = together[1];
    int third = together[2];
    int best = first >= second && first >= third ? 0 : second >= third ? 1 : 2;
    int lead = together[best] - Math.max(together[(best + 1) % 3], together[(best + 2) % 3]);
    boolean clear = 4 * lead > together[best] && lead > CLEARANCE * noise + LEAST_LEAD;
    return clear && isWhole(best) ? best : NO_VOTE;
  }

  /** Callers give a constant, which the JIT folds into this busy loop. */
  private void measureSteps(int[] samples, int at, int pixel) {
    for (int i = 0; i < steps.length; i++) {
      // The offsets of a sensor's two or four outputs are no step from the same output's last.
      int here = samples[at + i];
      int near =
          Math.min(
              Math.abs(here - samples[at + i - pixel]),
              Math.abs(here - samples[at + i - 2 * pixel]));
      steps[i] = Math.min(near, Math.abs(here - samples[at + i - 4 * pixel]));
    }
  }

  /** Fills {@link #together}. Returns the noise, as the largest step among a few quiet ones. */
  private int sumTriples(int[] samples, int at) {
    measureSteps(samples, at, 3);
    int quietest = Integer.MAX_VALUE;
    int noise = Integer.MAX_VALUE;
    int first = 0;
    int second = 0;
    int third = 0;
    for (int i = 0; i < SAMPLES; i += 3) {
      int shared = Math.min(steps[i + 1], steps[i + 2]);
      first += Math.min(steps[i], shared);
      second += Math.min(shared, steps[i + 3]);
      third += Math.min(steps[i + 2], Math.min(steps[i + 3], steps[i + 4]));
      int largest = Math.max(steps[i], Math.max(steps[i + 1], steps[i + 2]));
      noise = Math.min(noise, Math.max(quietest, largest));
      quietest = Math.min(quietest, largest);
    }
    together[0] = first;
    together[1] = second;
    together[2] = third;
    return noise;
  }

  /** As {@link #sumTriples}. Two steps agree by chance more often, so noise is judged over more. */
  private int sumPairs(int[] samples, int at) {
    measureSteps(samples, at, 2);
    int quietest = Integer.MAX_VALUE;
    int noise = Integer.MAX_VALUE;
    together[0] = 0;
    together[1] = 0;
    for (int i = 0; i < SAMPLES; i += 4) {
      int largest = 0;
      for (int j = i; j < i + 4; j++) {
        together[j % 2] += Math.min(steps[j], steps[j + 1]);
        largest = Math.max(largest, steps[j]);
      }
      noise = Math.min(noise, Math.max(quietest, largest));
      quietest = Math.min(quietest, largest);
    }
    return noise;
  }

  /** Half of a blurred edge favours whichever phase takes in most of the other half. */
  private boolean isWhole(int phase) {
    return 8 * Math.max(sharedStep(0), sharedStep(SAMPLES - 1)) < together[phase];
  }

  private int sharedStep(int from) {
    return Math.min(steps[from], Math.min(steps[from + 1], steps[from + columns - 1]));
  }

  /** From -1 to 1, how far the last cell favours one phase over another, clear edge or not. */
  double leaning(int phase, int other) {
    return (together[phase] - together[other]) / (together[phase] + together[other] + 8.0);
  }
}
