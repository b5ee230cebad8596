package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.Confidence;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds where a loss of whole samples rotated the colours. Levels that trade places point to one,
 * but a picture can do that too. Edges that show red in a new place prove it.
 */
final class RotationFinder {
  /** What speaks for a loss. */
  enum Proof {
    EDGES,
    LEVELS,
    /** It may as well be the picture. */
    NONE
  }

  /**
   * @param at the first sample after the loss
   * @param lost 1 or 2 samples
   * @param seenInEdges whether edges show red in its new place
   */
  record Rotation(int at, int lost, Proof proof, boolean seenInEdges) {}

  /** Samples for each of which the quick look measures the liveliest stride. */
  private static final int SECTION = 16 * LevelSwap.STRIDE;

  /** Swaps that follow each other within this many samples may be coloured bars. */
  private static final int WIDEST_BAR = 3 * 4096;

  /** Where no edge stands out, one section in this many is measured. */
  private static final int SMOOTH_SECTIONS = 4;

  private static final int GLANCE_STRIDE = EdgeCell.SAMPLES - 6;
  private static final int VOTES_HEARD = 4;
  private static final int PROVING_VOTES = 6;
  private static final double RUN = 2.5;

  /** Taken from each cell's leaning, so that noise does not add up to a run. */
  private static final double DRAG = 0.03;

  private static final double SUSPICIOUS_SIGMAS = 2.5;

  private final int columns;
  private final EdgeCell cell;
  private int red;
  private boolean redIsKnown;
  private boolean pictureSwapsLevels;
  private boolean wasBusy;

  RotationFinder(int columns, boolean redIsKnown) {
    this.columns = columns;
    cell = new EdgeCell(columns);
    this.redIsKnown = redIsKnown;
  }

  /** Says that a rotation was left in the samples. */
  void leave(Rotation rotation) {
    if (rotation.seenInEdges) {
      red = phaseAfter(rotation.lost);
      redIsKnown = true;
    }
  }

  private int phaseAfter(int lost) {
    return (red + columns - lost) % columns;
  }

  /** A quick look at a small share of the samples. {@code from} is at phase 0. */
  boolean suspects(int[] samples, int from, int to) {
    double[] sums = new double[3];
    double[] squares = new double[3];
    // Edges that show red in its place vouch for what came before, but a loss can pass for one.
    int[] vouched = new int[VOTES_HEARD];
    Arrays.fill(vouched, from);
    int vouching = 0;
    int skipped = 0;
    int vote = red;
    int end = to - LevelSwap.STRIDE - 2 * EdgeCell.SAMPLES;
    for (int section = from + EdgeCell.SAMPLES; section < end; section += SECTION) {
      int start = liveliest(samples, section, Math.min(end, section + SECTION));
      if (start < 0 && vote == EdgeCell.NO_VOTE && ++skipped % SMOOTH_SECTIONS != 0) {
        continue;
      }
      start = start < 0 ? section : start;
      vote = EdgeCell.NO_VOTE;
      for (int at = start - 6; vote != red && at < start + LevelSwap.STRIDE; at += GLANCE_STRIDE) {
        vote = cell.vote(samples, at);
        if (vote != EdgeCell.NO_VOTE && vote != red && !isStray(samples, at, to)) {
          return true;
        }
        for (int lost = 1; lost < columns; lost++) {
          double leaning = cell.leaning(phaseAfter(lost), red);
          sums[lost] += leaning;
          squares[lost] += leaning * leaning;
        }
      }
      if (vote == red) {
        vouched[vouching++ % VOTES_HEARD] = section - EdgeCell.SAMPLES;
      }
    }
    // Among many edges, levels add nothing. Where edges stop, those last ones need a look too.
    int unvouched = wasBusy ? 0 : vouched[vouching % VOTES_HEARD];
    wasBusy = 4 * vouching * SECTION >= 3 * (to - from);
    return sums[1] > SUSPICIOUS_SIGMAS * Math.sqrt(squares[1])
        || sums[2] > SUSPICIOUS_SIGMAS * Math.sqrt(squares[2])
        || (!wasBusy && byLevels(samples, unvouched, to, to).isPresent());
  }

  /** Whether the edges after the cell that voted against red's place all vote for it. */
  private boolean isStray(int[] samples, int at, int to) {
    return cell.count(samples, at + EdgeCell.SAMPLES, to, VOTES_HEARD)[red] == VOTES_HEARD;
  }

  /** The stride across which one colour steps most, or -1 if none stands out. */
  private static int liveliest(int[] samples, int from, int to) {
    int best = from;
    int most = 0;
    int sum = 0;
    for (int at = from; at < to; at += LevelSwap.STRIDE) {
      int step = Math.abs(samples[at + LevelSwap.STRIDE + 1] - samples[at + 1]);
      sum += step;
      if (step > most) {
        most = step;
        best = at;
      }
    }
    return 4 * most > sum ? best : -1;
  }

  /** The first rotation before {@code limit}, judged by the samples up to {@code to}. */
  Optional<Rotation> first(int[] samples, int from, int limit, int to) {
    Optional<Rotation> levels = byLevels(samples, from, limit, to);
    int swapAt = levels.map(Rotation::at).orElse(to);
    Proof proof = levels.map(Rotation::proof).orElse(Proof.NONE);
    // After a loss, an ordinary change of colour can pass for it, so an earlier one comes first.
    int latest = Math.min(limit, swapAt + (proof == Proof.NONE ? EdgeCell.SAMPLES : -columns));
    int end = proof == Proof.LEVELS ? swapAt : to;
    return byEdges(samples, from, end, true)
        .or(() -> byEdges(samples, from, end, false))
        .filter(rotation -> rotation.at < latest)
        .or(() -> levels)
        .map(this::unlessItUndoesADoubt);
  }

  /** Red back in its first place may only mean that the rotation before was none. */
  private Rotation unlessItUndoesADoubt(Rotation rotation) {
    return phaseAfter(rotation.lost) == 0
        ? new Rotation(rotation.at, rotation.lost, Proof.NONE, true)
        : rotation;
  }

  private Optional<Rotation> byLevels(int[] samples, int from, int limit, int to) {
    Optional<LevelSwap> swap = LevelSwap.first(columns, samples, from, to);
    while (swap.isPresent() && swap.get().at() < limit) {
      Optional<Rotation> rotation = weigh(samples, swap.get(), to);
      if (rotation.isPresent()) {
        return rotation;
      }
      swap = LevelSwap.first(columns, samples, swap.get().at(), to);
    }
    return Optional.empty();
  }

  /** Asks the edges that follow a swap whether it was a loss. */
  private Optional<Rotation> weigh(int[] samples, LevelSwap swap, int to) {
    int after = swap.at() / columns * columns + columns;
    int moved = phaseAfter(swap.lost());
    int[] votes = cell.count(samples, after, to, VOTES_HEARD);
    int total = Arrays.stream(votes).sum();
    boolean unmoved = votes[red] > 0 && votes[red] >= total - total / VOTES_HEARD;
    Proof proof = Proof.NONE;
    if (redIsKnown && votes[moved] == total && total >= (swap.exact() ? 2 : VOTES_HEARD)) {
      proof = Proof.EDGES;
    } else if (!swap.exact()) {
      // With edges to go by, a loss that is real is found from them.
      if (unmoved || (redIsKnown && total == VOTES_HEARD)) {
        return Optional.empty();
      }
    } else {
      // Further losses look like edges too, so only those before the next swap can clear this one.
      int next = LevelSwap.firstExact(columns, samples, after, to).map(LevelSwap::at).orElse(to);
      boolean cleared = unmoved && cell.count(samples, after, next, 1)[red] > 0;
      if (cleared && total > 1 && redIsKnown) {
        pictureSwapsLevels = true;
        return Optional.empty();
      }
      boolean betweenPixels = swap.at() % columns == red;
      pictureSwapsLevels |= betweenPixels && unmoved && total > 1 && next - after < WIDEST_BAR;
      proof = cleared || (pictureSwapsLevels && betweenPixels) ? Proof.NONE : Proof.LEVELS;
    }
    if (proof == Proof.NONE && total == 0) {
      ColourOrder texture = ColourOrder.of(columns, samples, after, Math.min(to, after + SECTION));
      if (texture.confidence() != Confidence.GUESS && (redIsKnown || texture.firstRed() == red)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Rotation(swap.at(), swap.lost(), proof, proof == Proof.EDGES));
  }

  /** Looks for a run of cells that favour another phase: by clear edges, or else by texture. */
  private Optional<Rotation> byEdges(int[] samples, int from, int to, boolean clearOnly) {
    Run[] runs = new Run[columns - 1];
    Arrays.setAll(runs, i -> new Run(i + 1, from));
    int agreeing = 0;
    int at = from + EdgeCell.BEFORE;
    while (at + EdgeCell.SAMPLES + EdgeCell.AFTER <= to) {
      int vote = cell.vote(samples, at);
      for (Run run : runs) {
        int moved = phaseAfter(run.lost);
        if (!clearOnly) {
          run.add(at, cell.leaning(moved, red) - DRAG);
        } else if (vote != EdgeCell.NO_VOTE) {
          run.add(at, vote == moved ? 1 : vote == red ? -2 : -1);
        }
      }
      Optional<Rotation> rotation = earliest(samples, from, to, runs, false);
      if (rotation.isPresent()) {
        return rotation;
      }
      agreeing += vote == red && strongest(runs).peak < RUN ? 1 : 0;
      redIsKnown |= agreeing >= 2 * VOTES_HEARD;
      at += cell.stride(vote);
    }
    return earliest(samples, from, to, runs, true);
  }

  /** After a loss every other phase gains on the old one, and the right one gains most. */
  private static Run strongest(Run[] runs) {
    Run last = runs[runs.length - 1];
    return runs[0].peak > last.peak ? runs[0] : last;
  }

  private Optional<Rotation> earliest(int[] samples, int from, int to, Run[] runs, boolean ended) {
    Run run = strongest(runs);
    if (run.peak < RUN || (!ended && !run.isOver())) {
      return Optional.empty();
    }
    int end = Math.min(to, run.end + EdgeCell.SAMPLES + EdgeCell.AFTER);
    ColourOrder order =
        ColourOrder.of(columns, samples, Math.max(from, run.start - EdgeCell.BEFORE), end);
    if (order.confidence() == Confidence.GUESS || order.firstRed() == red) {
      run.restart(run.end);
      return Optional.empty();
    }
    int lost = (red + columns - order.firstRed()) % columns;
    int at =
        LevelSwap.place(
            columns,
            samples,
            Math.max(from, run.lastAgainst - 2 * EdgeCell.SAMPLES),
            Math.min(to, run.start + 3 * EdgeCell.SAMPLES),
            lost);
    boolean proved =
        redIsKnown
            && (order.confidence() == Confidence.SURE
                || cell.count(samples, at / columns * columns, end, PROVING_VOTES)[order.firstRed()]
                    == PROVING_VOTES
                || LevelSwap.judge(columns, samples, from, to, at, lost).isPresent());
    return Optional.of(new Rotation(at, lost, proved ? Proof.EDGES : Proof.NONE, true));
  }

  /** A running sum of the evidence for a loss, which starts again whenever it falls to 0. */
  private static final class Run {
    /** Evidence past this adds nothing, and may reach the next loss. */
    private static final double PLENTY = 60;

    final int lost;
    int lastAgainst;
    int start;
    int end;
    double peak;
    private double sum;

    Run(int lost, int from) {
      this.lost = lost;
      restart(from);
    }

    void add(int at, double evidence) {
      start = peak == 0 ? at : start;
      sum += evidence;
      if (sum > peak) {
        peak = sum;
        end = at;
      } else if (sum <= 0 && peak < RUN) {
        restart(at);
      }
    }

    boolean isOver() {
      return peak >= PLENTY || sum <= Math.max(0, peak - 3 * RUN);
    }

    void restart(int at) {
      lastAgainst = at;
      sum = 0;
      peak = 0;
    }
  }
}
