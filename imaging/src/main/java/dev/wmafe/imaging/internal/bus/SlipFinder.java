package dev.wmafe.imaging.internal.bus;

import java.util.Arrays;
import java.util.Optional;

/** Watches the end of each block of raw pixels, and finds where its alignment changed. */
final class SlipFinder {
  /** The pixels at the end of a block that are looked at. */
  static final int PROBE = 32;

  /** The pixels from there on that must bear a suspicion out. */
  static final int PROOF = 192;

  /** Bits a pixel in favour of the old reading, which stands for as long as both look right. */
  private static final double BENEFIT = 0.25;

  private static final int GLANCE = 8;
  private static final int STRIDE = 16;
  private static final int LEVEL_PIXELS = 12;

  /** The damaged pixel's index in the block, and how many nibbles were lost there. */
  record Slip(int pixel, int lost) {}

  private final Framing framing;
  private final int period;
  private double usualCost = Double.NaN;

  SlipFinder(Framing framing) {
    this.framing = framing;
    period = framing.period;
  }

  /** Looks at {@code pixels} from {@code place}; the data must go on for two pixels each way. */
  Optional<Slip> find(byte[] data, int place, int pixels, int available) {
    int probe = place + (pixels - PROBE) * period;
    double cost = framing.cost(data, probe, PROBE);
    double margin = PROBE * framing.columns / 2.0;
    boolean suspect =
        !(cost < usualCost + 3 * margin)
            || framing.cost(data, probe - framing.unit, PROBE) < cost - margin
            || framing.cost(data, probe + framing.unit, PROBE) < cost - margin
            || (framing.hasUnusedSlots() && anyShiftIsCheaper(data, probe));
    usualCost = cost;
    if (!suspect) {
      return Optional.empty();
    }
    int proof = Math.min(PROOF, available - pixels + PROBE);
    double[] costs = new double[framing.blindShift() / framing.unit];
    Arrays.setAll(costs, steps -> framing.cost(data, probe - steps * framing.unit, proof));
    int steps = Aligner.lowest(costs);
    if (costs[0] - costs[steps]
        < 2 * Aligner.luck(proof * period) + proof * framing.columns / 4.0) {
      return Optional.empty();
    }
    int lost = fewest(steps * framing.unit);
    int pixel = where(data, place, pixels - PROBE + proof, lost);
    usualCost = Double.NaN;
    return pixel >= pixels
        ? Optional.empty()
        : Optional.of(new Slip(pixel, keepingColours(data, place, pixel, lost, available)));
  }

  /** A loss of whole samples can bring an unused slot into the pixel, at little extra cost. */
  private boolean anyShiftIsCheaper(byte[] data, int probe) {
    double cost = framing.cost(data, probe, GLANCE);
    for (int shift = 2 * framing.unit; shift < period; shift += 2 * framing.unit) {
      if (framing.cost(data, probe - shift, GLANCE) < cost - GLANCE) {
        return true;
      }
    }
    return false;
  }

  private int fewest(int lost) {
    return 2 * lost > period ? lost - period : lost;
  }

  /** Roughly, by which reading costs less; then exactly, by where the two join up best. */
  private int where(byte[] data, int place, int pixels, int lost) {
    int turn = 0;
    double sum = 0;
    double lowest = 0;
    for (int from = 0; from + STRIDE <= pixels; from += STRIDE) {
      int at = place + from * period;
      sum +=
          framing.cost(data, at, STRIDE)
              - framing.cost(data, at - lost, STRIDE)
              - 4 * BENEFIT * STRIDE;
      if (sum < lowest) {
        lowest = sum;
        turn = from + STRIDE;
      }
    }
    int first = Math.max(0, turn - 2 * STRIDE);
    int count = Math.min(pixels, turn + 2 * STRIDE) - first;
    return first + join(data, place + first * period, count, lost);
  }

  private int join(byte[] data, int place, int pixels, int lost) {
    double[] old = roughness(data, place, pixels);
    double[] fresh = roughness(data, place - lost, pixels);
    // A wrong reading can be smoother than the right one, and gets no credit for that.
    double usual = Arrays.stream(fresh, pixels - STRIDE / 2, pixels).average().orElseThrow() + 3;
    // At 3:1 a wrong reading can be one word twice, which has no noise at all.
    Arrays.setAll(fresh, pixel -> fresh[pixel] == 0 && usual > 6 ? usual + 2 : fresh[pixel]);
    double[] totals = new double[pixels - 1];
    for (int damaged = 0; damaged < totals.length; damaged++) {
      totals[damaged] = -BENEFIT * damaged;
      for (int pixel = 0; pixel < pixels; pixel++) {
        totals[damaged] +=
            Math.max(usual, pixel < damaged ? old[pixel] : pixel > damaged + 1 ? fresh[pixel] : 0);
      }
      for (int column = 0; column < framing.columns; column++) {
        totals[damaged] +=
            framing.stepBits(
                framing.sample(data, place + (damaged - 1) * period, column),
                framing.sample(data, place + (damaged + 1) * period - lost, column));
      }
    }
    return Aligner.lowest(totals);
  }

  private double[] roughness(byte[] data, int place, int pixels) {
    double[] bits = new double[pixels];
    for (int pixel = 0; pixel < pixels; pixel++) {
      for (int column = 0; column < framing.columns; column++) {
        int from = framing.sample(data, place + (pixel - 1) * period, column);
        int to = framing.sample(data, place + pixel * period, column);
        bits[pixel] += framing.stepBits(from, to) + framing.tagBits(from, to, column);
      }
    }
    return bits;
  }

  /** Of the losses that look alike, the smallest, unless another keeps the colours' levels. */
  private int keepingColours(byte[] data, int place, int pixel, int lost, int available) {
    int count = Math.min(LEVEL_PIXELS, Math.min(pixel, available - pixel - 2));
    int best = lost;
    for (int shift = framing.blindShift();
        shift < period && count > 0;
        shift += framing.blindShift()) {
      int other = fewest(Math.floorMod(lost + shift, period));
      int here = place + pixel * period;
      best = 4 * jump(data, here, count, other) < jump(data, here, count, best) ? other : best;
    }
    return best;
  }

  private long jump(byte[] data, int here, int count, int lost) {
    long jump = 0;
    for (int column = 0; column < framing.columns; column++) {
      for (int i = 1; i <= count; i++) {
        jump +=
            Math.abs(
                framing.sample(data, here - i * period, column)
                    - framing.sample(data, here + i * period - lost, column));
      }
    }
    return jump;
  }
}
