package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.Confidence;
import dev.wmafe.imaging.RawLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds, in the start of a raw capture, the framing and phase that its data bears out best. */
final class Aligner {
  /** The head is judged in stretches, so that a lost byte spoils only one. These count nibbles. */
  private static final int FIRST_STRETCH = 512;

  private static final int LONGEST_STRETCH = 8192;

  /** The fewest pixels at the start that are judged alone. */
  private static final int FIRST_PIXELS = 12;

  /** This many must favour the alignment by themselves. Clipped ones would hide a loss. */
  private static final int TELLING_PIXELS = 96;

  /** By chance alone a reading can win by this many bits, and this share of the data. */
  private static final double LUCK_BITS = 16;

  private static final double LUCK_SHARE = 0.005;

  /** A reading that stores in this share of the bits is good enough to beat a mere guess. */
  private static final double SMOOTH = 0.25;

  /** A reading that stores in this share of the bits could be a noisy picture. */
  private static final double PLAUSIBLE = 0.8;

  /**
   * A framing, and the place of its first whole pixel.
   *
   * @param steadyUntil the place up to which that alignment was seen to hold
   */
  record Found(Framing framing, int phase, Confidence confidence, int steadyUntil) {}

  private final byte[] data;
  private final int end;
  private final List<Integer> bounds = new ArrayList<>(List.of(0));

  Aligner(byte[] data, int length) {
    this.data = data;
    end = 2 * length;
    for (int size = FIRST_STRETCH, at = size;
        at + size <= end;
        size = Math.min(LONGEST_STRETCH, 2 * size), at += size) {
      bounds.add(at);
    }
    bounds.add(end);
  }

  /** Where the data does not decide, the earlier framing and the preferred phase win. */
  Found find(List<Framing> framings, int preferredPhase) {
    Framing best = framings.get(0);
    double lowest = Double.MAX_VALUE;
    Map<Framing, double[][]> costs = new LinkedHashMap<>();
    for (Framing framing : framings) {
      if (costs.keySet().stream().noneMatch(framing::isSameAs)) {
        double[][] each = costs(framing);
        costs.put(framing, each);
        if (total(each) < lowest - luck(end)) {
          lowest = total(each);
          best = framing;
        }
      }
    }
    double lead = Double.MAX_VALUE;
    for (Map.Entry<Framing, double[][]> other : costs.entrySet()) {
      lead = other.getKey().equals(best) ? lead : Math.min(lead, total(other.getValue()) - lowest);
    }
    Found found = phase(best, Objects.requireNonNull(costs.get(best)), preferredPhase);
    Confidence layout = confidence(lead, end);
    double[][] plainest = Objects.requireNonNull(costs.get(framings.get(0)));
    if (layout == Confidence.GUESS && total(plainest) < SMOOTH * 4 * end) {
      found = phase(framings.get(0), plainest, preferredPhase);
    }
    Framing plain = framings.get(0);
    // Stripes a few pixels wide look like one pixel and its echoes.
    boolean mayBeStripes =
        found.framing.period > plain.period
            && (plain.anyRatio || found.framing.period % plain.period == 0)
            && total(plainest) < PLAUSIBLE * 4 * end
            && phase(plain, plainest, preferredPhase).confidence == Confidence.SURE;
    Confidence most =
        mayBeStripes || isDoubtful(found, framings) ? Confidence.LIKELY : Confidence.SURE;
    if (plain.highByteOnly && costs.size() > 1) {
      most = mostForHighBytes(found, costs);
    }
    return new Found(
        found.framing,
        found.phase,
        Collections.min(List.of(layout, found.confidence, most)),
        found.steadyUntil);
  }

  /**
   * With no noisy low byte, any bytes could be a picture. Ones that repeat may as well be wide
   * stripes as one pixel and its echoes.
   */
  private Confidence mostForHighBytes(Found found, Map<Framing, double[][]> costs) {
    Framing framing = found.framing;
    int pixels = Math.min(found.steadyUntil, 4 * LONGEST_STRETCH) / framing.period - 4;
    double[][] own = Objects.requireNonNull(costs.get(framing));
    // One lost byte breaks the right reading's echoes, which can cost it the whole head.
    boolean contested = costs.values().stream().anyMatch(other -> winsAStretch(other, own));
    return pixels < 1
            || contested
            || framing.dropsOnlyEchoes(data, found.phase + framing.period, pixels)
        ? Confidence.GUESS
        : Confidence.LIKELY;
  }

  private boolean winsAStretch(double[][] costs, double[][] against) {
    return IntStream.range(0, costs.length)
        .anyMatch(
            i ->
                against[i][lowest(against[i])] - costs[i][lowest(costs[i])]
                    > luck(bounds.get(i + 1) - bounds.get(i)));
  }

  /** The cheapest reading can still drop real pixels, or hold only from an early loss on. */
  private boolean isDoubtful(Found found, List<Framing> framings) {
    Framing framing = found.framing;
    int second = found.phase + framing.period;
    int pixels = Math.min(found.steadyUntil, 4 * LONGEST_STRETCH) / framing.period - 4;
    if (pixels < 1 || framing.dropsSteadyData(data, second, pixels)) {
      return true;
    }
    for (int few = FIRST_PIXELS; few <= pixels; few *= 2) {
      double cost = framing.cost(data, second, few, true);
      double excused = few < TELLING_PIXELS ? LUCK_BITS * FIRST_PIXELS / few : 0;
      for (int phase = 0; phase < framing.blindShift(); phase += framing.unit) {
        if (phase != found.phase
            && framing.cost(data, framing.period + phase, few, true) <= cost - excused) {
          return true;
        }
      }
    }
    return !framing.highByteOnly
        && framings.stream().anyMatch(other -> isTwin(found, other, pixels));
  }

  /**
   * The other byte order, one byte on, pairs each high byte with a neighbour's low byte. Only
   * carries that go astray tell the two apart.
   */
  private boolean isTwin(Found found, Framing other, int pixels) {
    Framing framing = found.framing;
    boolean little = framing.layout == RawLayout.LITTLE_ENDIAN;
    if (other.period != framing.period || little == (other.layout == RawLayout.LITTLE_ENDIAN)) {
      return false;
    }
    int second = found.phase + framing.period + (found.phase < 2 ? framing.period : 0);
    int own = framing.jumps(data, second, pixels);
    int others =
        Math.min(other.jumps(data, second + 2, pixels), other.jumps(data, second - 2, pixels));
    // Where the picture itself jumps often, either order can come out ahead.
    boolean busy = 6 * own > pixels * framing.columns;
    return others <= own + (busy ? own : own / 4) + 2;
  }

  private Found phase(Framing framing, double[][] costs, int preferredPhase) {
    int preferred = preferredPhase % framing.blindShift() / framing.unit;
    double[] sums = new double[costs[0].length];
    int stretch = 0;
    for (; stretch < costs.length; stretch++) {
      int leader = lowest(sums);
      double[] next = costs[stretch];
      int size = bounds.get(stretch + 1) - bounds.get(stretch);
      if (sums[lowest(next)] - sums[leader] > luck(bounds.get(stretch))
          && next[leader] - next[lowest(next)] > 2 * luck(size)) {
        break;
      }
      Arrays.setAll(sums, phase -> sums[phase] + next[phase]);
    }
    int until = bounds.get(stretch);
    int chosen = sums[preferred] - sums[lowest(sums)] > luck(until) ? lowest(sums) : preferred;
    return new Found(framing, chosen * framing.unit, confidence(lead(sums, chosen), until), until);
  }

  /** By stretch and then by phase, scaled to the stretch's length. */
  private double[][] costs(Framing framing) {
    int period = framing.period;
    double[][] costs = new double[bounds.size() - 1][framing.blindShift() / framing.unit];
    for (int stretch = 0; stretch < costs.length; stretch++) {
      int size = bounds.get(stretch + 1) - bounds.get(stretch);
      int first = (bounds.get(stretch) / period + 1) * period;
      int pixels = (bounds.get(stretch + 1) - first) / period - 2;
      for (int phase = 0; phase < costs[stretch].length; phase++) {
        costs[stretch][phase] =
            pixels < 1
                ? 4.0 * size
                : framing.cost(data, first + phase * framing.unit, pixels, true)
                    * size
                    / pixels
                    / period;
      }
    }
    return costs;
  }

  private static double total(double[][] costs) {
    return Arrays.stream(costs).mapToDouble(phases -> phases[lowest(phases)]).sum();
  }

  static int lowest(double[] values) {
    int lowest = 0;
    for (int i = 1; i < values.length; i++) {
      lowest = values[i] < values[lowest] ? i : lowest;
    }
    return lowest;
  }

  private static double lead(double[] costs, int chosen) {
    return IntStream.range(0, costs.length)
        .filter(i -> i != chosen)
        .mapToDouble(i -> costs[i] - costs[chosen])
        .min()
        .orElse(Double.MAX_VALUE);
  }

  static double luck(int nibbles) {
    return LUCK_BITS + LUCK_SHARE * 4 * nibbles;
  }

  private static Confidence confidence(double lead, int nibbles) {
    return lead > 3 * luck(nibbles)
        ? Confidence.SURE
        : lead > luck(nibbles) ? Confidence.LIKELY : Confidence.GUESS;
  }
}
