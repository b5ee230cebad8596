package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.internal.bus.RotationFinder.Proof;
import dev.wmafe.imaging.internal.bus.RotationFinder.Rotation;
import dev.wmafe.shared.text.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Holds raw pixels back for long enough to see whether their colours rotated, puts them in place,
 * and passes them on with their gaps. Pixels whose colours cannot rotate unseen are not held.
 */
final class ColourKeeper {
  /** In samples, and whole pixels at any number of colours. */
  private static final int BLOCK = 3 * 1024;

  private static final int STEP = 16 * BLOCK;
  private static final int HELD = 8 * BLOCK;

  /** Samples kept after they were passed on, to compare the next ones with. */
  private static final int HISTORY = 2 * LevelSwap.STRIDE;

  /** A rotation this near a lost byte is part of the same loss. */
  private static final int SAME_LOSS = 3 * 32;

  private static final int[] USB_PACKETS = {512, 510};

  /** The pixel at a sample stands in for a damaged one. */
  private record Gap(int at, int nibblesLost, String remark) {}

  private final Framing framing;
  private final int columns;
  private final Tally tally;
  private final boolean mayRotate;
  private final boolean repairs;
  private final RotationFinder finder;
  private final List<Gap> gaps = new ArrayList<>();
  private final int[] samples;
  private final int[] block = new int[BLOCK];
  private final int[] lastPixel = new int[3];
  private int length;
  private int passed;
  private int judged;
  private int screened;
  private boolean suspect;

  /** Where in the capture the next pixel to be passed on lies, in nibbles. */
  private long place;

  /** Without {@code repairs}, a rotation is only warned of. */
  ColourKeeper(Framing framing, Tally tally, long place, boolean redIsKnown, boolean repairs) {
    this.framing = framing;
    columns = framing.columns;
    this.tally = tally;
    this.place = place;
    this.repairs = repairs;
    mayRotate = framing.blindShift() < framing.period;
    finder = new RotationFinder(columns, redIsKnown);
    // Each repair adds less than a pixel, and moves on by three or more.
    samples = new int[mayRotate ? (STEP + HELD + 2 * BLOCK) * 5 / 4 : 0];
  }

  /** Takes from 1 to 1024 pixels. */
  void accept(byte[] data, int from, int pixels) {
    if (!mayRotate) {
      framing.read(data, from, pixels, block);
      System.arraycopy(block, (pixels - 1) * columns, lastPixel, 0, columns);
      tally.accept(block, pixels);
      place += (long) pixels * framing.period;
      return;
    }
    framing.read(data, from, pixels, samples, length);
    length += columns * pixels;
    System.arraycopy(samples, length - columns, lastPixel, 0, columns);
    passIfFull();
  }

  /** Takes the place of a pixel in which the alignment changed. */
  void slipped(int nibblesLost) {
    if (!mayRotate) {
      report(new Gap(0, nibblesLost, ""));
      System.arraycopy(lastPixel, 0, block, 0, columns);
      tally.accept(block, 1);
      place += framing.period;
      return;
    }
    gaps.add(new Gap(length / columns * columns, nibblesLost, ""));
    System.arraycopy(lastPixel, 0, samples, length, columns);
    length += columns;
    passIfFull();
  }

  /**
   * Passes on all that is held. After a repair, the last few samples may complete a pixel.
   *
   * @return how many nibbles from {@code from} to {@code end} were used; negative if earlier ones
   *     are left over too
   */
  int finish(byte[] data, int from, int end) {
    if (!mayRotate) {
      return 0;
    }
    int shift = framing.blindShift();
    int column = 0;
    for (; from + framing.span - (columns - 1 - column) * shift <= end; column++) {
      samples[length++] = framing.sample(data, from, column);
    }
    // The quick look needs a long run of pixels, so the end is always judged in full.
    judge(length);
    pass(length / columns * columns);
    return (column - length % columns) * shift;
  }

  /** The levels of the last pixels that were passed on, if the colours can rotate. */
  Optional<Levels> lastLevels() {
    return passed < columns * 8
        ? Optional.empty()
        : Optional.of(new Levels(columns, samples, passed - columns * 8, 8));
  }

  private void passIfFull() {
    if (length < STEP + HELD) {
      return;
    }
    boolean suspectNow = finder.suspects(samples, Math.max(0, screened - HISTORY), length);
    if (suspect || suspectNow) {
      judge(STEP);
    }
    suspect = suspectNow;
    pass(STEP);
    int dropped = STEP - HISTORY;
    System.arraycopy(samples, dropped, samples, 0, length - dropped);
    length -= dropped;
    passed -= dropped;
    judged = Math.max(0, judged - dropped);
    screened = length / columns * columns;
    gaps.replaceAll(gap -> new Gap(gap.at - dropped, gap.nibblesLost, gap.remark));
  }

  private void judge(int limit) {
    Optional<Rotation> next = finder.first(samples, judged, limit, length);
    while (next.isPresent()) {
      Rotation rotation = next.get();
      int at = Math.max(Math.max(passed, columns), rotation.at());
      if (repairs && rotation.proof() != Proof.NONE) {
        repair(at, rotation);
      } else {
        finder.leave(rotation);
        warn(at, rotation);
      }
      judged = Math.max(judged + 3 * columns, at / columns * columns + 2 * columns);
      next = finder.first(samples, judged, limit, length);
    }
  }

  private void repair(int at, Rotation rotation) {
    int lost = rotation.lost();
    System.arraycopy(samples, at, samples, at + lost, length - at);
    length += lost;
    int first = at / columns * columns;
    for (int i = first; i < at + lost || i % columns != 0; i++) {
      samples[i] = samples[i - columns];
    }
    int nibbles = lost * framing.blindShift();
    int start = first;
    for (int i = gaps.size() - 1; i >= 0; i--) {
      Gap gap = gaps.get(i);
      if (Math.abs(gap.at - first) <= SAME_LOSS && gap.remark.isEmpty()) {
        nibbles += gaps.remove(i).nibblesLost;
        start = Math.min(start, gap.at);
      } else if (gap.at > first) {
        gaps.set(i, new Gap((gap.at + lost) / columns * columns, gap.nibblesLost, gap.remark));
      }
    }
    gaps.add(new Gap(start, nibbles, remark(nibbles, rotation.proof())));
    gaps.sort(Comparator.comparingInt(Gap::at));
  }

  private String remark(int nibbles, Proof proof) {
    String packet = "";
    for (int packets = 2; packets > 0; packets--) {
      for (int size : USB_PACKETS) {
        if ((2 * packets * size - nibbles) % framing.period == 0) {
          packet = ", as in a USB loss of " + packets * size + " bytes";
        }
      }
    }
    return "Whole pixels may have gone too"
        + packet
        + "."
        + (proof == Proof.LEVELS
            ? " Only the colours' levels show this; if the picture does trade them there, give "
                + Term.START
                + "."
            : "");
  }

  private void warn(int at, Rotation rotation) {
    long where = place + (long) (at - passed) * framing.blindShift();
    for (Gap gap : gaps) {
      where -= gap.at < at ? gap.nibblesLost : 0;
    }
    long pixel = tally.pixels() + (at - passed) / columns;
    String near = "near byte " + where / 2 + " (pixel " + pixel + ")";
    tally.doubt(
        (rotation.seenInEdges()
                ? "Edges suggest that the colours are rotated from " + near + " on."
                : "The colours trade levels " + near + ", in the picture or because data was lost.")
            + " They are left as they came, so check them from there on.");
  }

  private void pass(int end) {
    while (passed < end) {
      while (!gaps.isEmpty() && gaps.get(0).at <= passed) {
        report(gaps.remove(0));
      }
      int count = Math.min(BLOCK, Math.min(end, gaps.isEmpty() ? end : gaps.get(0).at) - passed);
      System.arraycopy(samples, passed, block, 0, count);
      tally.accept(block, count / columns);
      passed += count;
      place += (long) count * framing.blindShift();
    }
  }

  private void report(Gap gap) {
    tally.slipped(place / 2, gap.nibblesLost / 2.0, gap.remark);
    place -= gap.nibblesLost;
  }
}
