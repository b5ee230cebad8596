package dev.wmafe.imaging.internal.flat;

import dev.wmafe.AfeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one colour's dark and white references show of its pixels. Places count from the picture's
 * first.
 */
public final class ColumnSurvey {
  /** A pixel is compared with this many on each side. */
  private static final int NEIGHBOURS = 7;

  /** More pixels than this with no response, side by side, are masked and not dead. */
  private static final int LONGEST_DEAD_RUN = 8;

  private static final double LEAST_SWING = 0.01;
  private static final double UNLIT = 0.05;
  private static final double LEAST_HOT = 0.02;
  private static final double MOST_CLIPPED = 0.01;

  /** What a pixel is. */
  public enum State {
    GOOD,
    HOT,
    DEAD,
    CLIPPED,
    UNLIT
  }

  private final State[] states;
  private final List<String> warnings = new ArrayList<>();

  /** {@code which} names the colour in messages, with a space after it, or is empty. */
  public ColumnSurvey(int[] dark, int[] white, int highestCode, String which) {
    double[] signed =
        IntStream.range(0, dark.length).mapToDouble(i -> white[i] - dark[i]).toArray();
    double swing = median(signed);
    if (Math.abs(swing) < LEAST_SWING * highestCode) {
      throw AfeException.invalid(
          "The %swhite reference is within %d codes of the dark one. Check the light, and that both files are what they should be."
              .formatted(which, Math.round(Math.abs(swing))));
    }
    double[] response = Arrays.stream(signed).map(each -> each / swing).toArray();
    double[] leak = Arrays.stream(dark).mapToDouble(level -> level / swing).toArray();
    // Odd and even pixels may differ, so each is held against those of its own kind.
    double[] excess =
        IntStream.range(0, dark.length).mapToDouble(i -> leak[i] - around(leak, i, 2)).toArray();
    double hot = Math.max(LEAST_HOT, 12 * median(Arrays.stream(excess).map(Math::abs).toArray()));
    states = new State[dark.length];
    Arrays.setAll(
        states,
        i -> {
          double usual = Math.max(UNLIT * 2, around(response, i, 1));
          if (excess[i] > hot || (response[i] > 1.5 * usual && usual > 0.5)) {
            return State.HOT;
          }
          return response[i] < usual / 2
              ? State.DEAD
              : isAtAnEnd(white[i], highestCode) ? State.CLIPPED : State.GOOD;
        });
    markUnlitRuns(response);
    judge(dark, white, highestCode, which);
  }

  private void markUnlitRuns(double[] response) {
    for (int first = 0, end; first < states.length; first = end + 1) {
      end = first;
      while (end < states.length && (states[end] == State.DEAD || response[end] < UNLIT)) {
        end++;
      }
      if (end - first > LONGEST_DEAD_RUN) {
        Arrays.fill(states, first, end, State.UNLIT);
      }
    }
  }

  private void judge(int[] dark, int[] white, int highestCode, String which) {
    if (count(State.CLIPPED) > MOST_CLIPPED * states.length || count(State.GOOD) == 0) {
      throw AfeException.invalid(
          "The %swhite reference clips in %d of %d pixels, whose response is then unknown. Take it again with less light or gain."
              .formatted(which, count(State.CLIPPED), states.length));
    }
    long floored = Arrays.stream(dark).filter(level -> isAtAnEnd(level, highestCode)).count();
    if (floored > MOST_CLIPPED * states.length) {
      warnings.add(
          "The %sdark reference clips in %d pixels, so shadows come out too dark. Move the offset, and take both again."
              .formatted(which, floored));
    }
    if (count(State.UNLIT) > 0) {
      warnings.add(
          "The white reference has pixels with no light, which are left black. To crop them, give a"
              + " profile with a [sensor].");
    }
    if (spread(dark) > 4 * spread(white) + LEAST_SWING * highestCode) {
      warnings.add(
          "The dark reference is far more uneven than the white one. Check that the two are not"
              + " swapped.");
    }
  }

  private long count(State state) {
    return Arrays.stream(states).filter(state::equals).count();
  }

  private static boolean isAtAnEnd(int level, int highestCode) {
    return level <= 0 || level >= highestCode;
  }

  /** The median of a pixel and its neighbours, which are sorted as they are gathered. */
  private static double around(double[] values, int place, int step) {
    double[] sorted = new double[2 * NEIGHBOURS + 1];
    int count = 0;
    int last = Math.min(values.length - 1, place + step * NEIGHBOURS);
    for (int other = Math.max(place % step, place - step * NEIGHBOURS);
        other <= last;
        other += step) {
      int slot = count++;
      for (; slot > 0 && sorted[slot - 1] > values[other]; slot--) {
        sorted[slot] = sorted[slot - 1];
      }
      sorted[slot] = values[other];
    }
    return sorted[count / 2];
  }

  private static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  /** Between the quartiles. */
  private static int spread(int[] levels) {
    int[] sorted = levels.clone();
    Arrays.sort(sorted);
    return sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
  }

  public State state(int place) {
    return states[place];
  }

  /** The nearest good pixel in a direction, or -1. */
  public int nearestGood(int place, int step) {
    int other = place;
    while (other >= 0 && other < states.length && states[other] != State.GOOD) {
      other += step;
    }
    return other < states.length ? other : -1;
  }

  public List<String> warnings() {
    return warnings;
  }
}
