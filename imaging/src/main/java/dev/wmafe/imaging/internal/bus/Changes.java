package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.internal.bus.BusClocks.Edge;
import java.util.Arrays;
import java.util.BitSet;

/** When one output changed, and the edges that start slots. Times are in ticks. */
final class Changes {
  /** More would cost time and tell nothing new. */
  private static final int MOST = 2048;

  private static final int STEPS_A_SLOT = 16;

  private final double[] edges;
  private final double[] times;

  /** For each change, the last edge at or before it. */
  private final int[] after;

  private final int total;

  /** How many changes follow another in the same slot, and well within its length. */
  private final int doubled;

  private Changes(double[] edges, double[] all, int count) {
    this.edges = edges;
    total = count;
    times = new double[Math.min(count, MOST)];
    after = new int[times.length];
    for (int i = 0, edge = 0; i < times.length; i++) {
      times[i] = all[(int) ((long) i * count / times.length)];
      while (edge + 1 < edges.length && edges[edge + 1] <= times[i]) {
        edge++;
      }
      after[i] = edge;
    }
    int twice = 0;
    for (int i = 1, edge = 0; i < count; i++) {
      while (edge + 2 < edges.length && edges[edge + 1] <= all[i]) {
        edge++;
      }
      twice +=
          all[i - 1] >= edges[edge]
                  && 4 * (all[i] - all[i - 1]) < 3 * (edges[edge + 1] - edges[edge])
              ? 1
              : 0;
    }
    doubled = twice;
  }

  /** By pin. Only changes near pixels count, as an idle bus may carry serial read-back. */
  static Changes[] of(Head head, BusFormat bus, int ratio, int latency) {
    BusClocks clocks = new BusClocks(bus);
    double[] times = new double[head.size()];
    boolean[] counts = new boolean[head.size()];
    int edgeCount = 0;
    int lastEdge = 0;
    int half = 0;
    BitSet nearPixels = new BitSet();
    int from = bus.hasRestlessSpares() ? latency : 0;
    int to = latency + (bus.hasRestlessSpares() ? 2 * bus.columns : 2 * ratio + 2);
    for (int i = 0; i < head.size(); i++) {
      Edge edge = clocks.next(head.levels(i));
      half += edge == Edge.NONE ? 0 : 1;
      if (edge == Edge.PIXEL) {
        nearPixels.set(half + from, half + to);
      }
      if (BusClocks.startsSlot(edge, bus, latency)) {
        times[edgeCount++] = (double) (head.time(i) - head.time(0));
        lastEdge = i;
      }
      counts[i] = nearPixels.get(half) && edgeCount > 4;
    }
    double[] edges = Arrays.copyOf(times, edgeCount);
    Changes[] pins = new Changes[bus.pinCount()];
    for (int pin = 0; pin < pins.length; pin++) {
      int bit = 1 << (BusClocks.FIRST_OUTPUT + pin);
      int count = 0;
      for (int i = 1; i < lastEdge; i++) {
        if (counts[i] && ((head.levels(i) ^ head.levels(i - 1)) & bit) != 0) {
          times[count++] = (double) (head.time(i) - head.time(0));
        }
      }
      pins[pin] = new Changes(edges, times, count);
    }
    return pins;
  }

  int count() {
    return total;
  }

  /** Whether the output often changes twice in one slot. */
  boolean changesTwiceASlot() {
    return 16 * doubled > total + 64;
  }

  /** The length of each slot, shortest first. */
  double[] slots() {
    double[] lengths = new double[Math.max(0, edges.length - 1)];
    Arrays.setAll(lengths, i -> edges[i + 1] - edges[i]);
    Arrays.sort(lengths);
    return lengths;
  }

  /** How long after the edge before it each change came, soonest first. */
  double[] lags() {
    double[] lags = new double[times.length];
    Arrays.setAll(lags, i -> times[i] - edges[after[i]]);
    Arrays.sort(lags);
    return lags;
  }

  /** How much later than this delay each change came, leaving out those far from any edge. */
  double[] errors(double delay, double slot) {
    double[] errors = new double[times.length];
    int count = 0;
    for (int i = 0; i < times.length; i++) {
      errors[count] = error(i, delay);
      count += Math.abs(errors[count]) < slot ? 1 : 0;
    }
    return Arrays.copyOf(errors, count);
  }

  /** The delay in a range that puts the changes nearest to edges. The shorter wins a draw. */
  double fit(double from, double to, double slot) {
    double best = from;
    double lowest = Double.MAX_VALUE;
    for (int step = 0; from + step * slot / STEPS_A_SLOT <= to; step++) {
      double delay = from + step * slot / STEPS_A_SLOT;
      double cost = 0;
      for (int i = 0; i < times.length && cost < lowest; i++) {
        // The fourth power minds the farthest changes most, and those set the margin.
        double error = Math.min(Math.abs(error(i, delay)), slot) / slot;
        cost += error * error * error * error;
      }
      if (cost < lowest) {
        lowest = cost;
        best = delay;
      }
    }
    return best;
  }

  private double error(int change, double delay) {
    double cause = times[change] - delay;
    int edge = after[change];
    while (edge > 0 && 2 * cause < edges[edge - 1] + edges[edge]) {
      edge--;
    }
    while (edge + 1 < edges.length && 2 * cause > edges[edge] + edges[edge + 1]) {
      edge++;
    }
    return cause - edges[edge];
  }
}
