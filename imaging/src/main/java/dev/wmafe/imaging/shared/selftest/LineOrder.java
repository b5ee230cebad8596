package dev.wmafe.imaging.shared.selftest;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the wiring under which the sweeps are straight. Slopes are left free, so an error of gain
 * or offset favours none.
 */
final class LineOrder {
  /** Misfits are sums of squares, in units of what a good part may miss a line by. */
  private static final double CLEAR_LEAD = 6;

  private static final double WORST_MEAN_MISFIT = 0.8;

  private final Laws laws;
  private final List<Wiring> wirings;
  private final double[] misfits;
  private boolean straight;

  LineOrder(Laws laws, BusLines lines, List<Channel> channels) {
    this.laws = laws;
    wirings = Wiring.all(lines);
    misfits = new double[wirings.size()];
    channels.stream().filter(each -> each.responds() && each.isInRange()).forEach(this::weigh);
  }

  /** A channel that no wiring makes straight has a fault of its own, and gets no say. */
  private void weigh(Channel channel) {
    double[] offsets = new double[wirings.size()];
    int points = 0;
    for (List<Shot> sweep : List.of(channel.fine, channel.wide, channel.steep)) {
      List<Shot> usable = Shot.unclipped(sweep);
      if (usable.size() > 2) {
        int gain = usable.get(0).trim.gain();
        add(offsets, usable, shot -> shot.trim.step(), laws.bend(gain) + laws.typicalNoise(gain));
        points += usable.size() - 2;
      }
    }
    if (Arrays.stream(offsets).min().orElseThrow() > WORST_MEAN_MISFIT * points) {
      return;
    }
    straight = true;
    Arrays.setAll(misfits, i -> misfits[i] + offsets[i]);

    double[] clamps = new double[wirings.size()];
    List<Shot> usable = Shot.unclipped(channel.clamp);
    if (usable.size() >= Channel.FEWEST_LEVELS) {
      double step =
          Line.through(
                  usable.stream().mapToDouble(shot -> shot.clampCode).toArray(),
                  usable.stream().mapToDouble(shot -> shot.clampVolts).toArray())
              .slope();
      add(clamps, usable, shot -> shot.clampCode, step * laws.lift(0));
      // A faulty clamp DAC could pass for crossed lines, so its sweep only settles ties.
      Arrays.setAll(misfits, i -> misfits[i] + Math.min(clamps[i] / usable.size(), CLEAR_LEAD / 2));
    }
  }

  private void add(double[] sums, List<Shot> sweep, ToDoubleFunction<Shot> setting, double unit) {
    double[] x = sweep.stream().mapToDouble(setting).toArray();
    for (int i = 0; i < sums.length; i++) {
      IntUnaryOperator mend = wirings.get(i).mend();
      double[] y = sweep.stream().mapToDouble(shot -> shot.median(mend)).toArray();
      Line line = Line.through(x, y);
      for (int point = 0; point < x.length; point++) {
        double miss = (y[point] - line.at(x[point])) / unit;
        sums[i] += miss * miss;
      }
    }
  }

  /** Whether any wiring makes any channel's sweeps straight. */
  boolean isStraight() {
    return straight;
  }

  /** The wirings that fit about as well as the best, which comes first. */
  List<Wiring> candidates() {
    double least = Arrays.stream(misfits).min().orElseThrow();
    return IntStream.range(0, misfits.length)
        .filter(i -> misfits[i] < least + CLEAR_LEAD)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> misfits[i]))
        .map(wirings::get)
        .toList();
  }

  /** The best guess, which is the right way unless another is better by more than chance. */
  Wiring likeliest() {
    double least = Arrays.stream(misfits).min().orElseThrow();
    return misfits[0] < least + 1 ? wirings.get(0) : candidates().get(0);
  }
}
