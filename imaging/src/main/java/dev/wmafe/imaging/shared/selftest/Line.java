package dev.wmafe.imaging.shared.selftest;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A straight line, by least squares.
 *
 * @param leverage the most that the slope moves if each point moves by 1
 */
record Line(double intercept, double slope, double leverage) {
  static Line through(double[] x, double[] y) {
    double meanX = Arrays.stream(x).average().orElse(0);
    double meanY = Arrays.stream(y).average().orElse(0);
    double squares = 0;
    double products = 0;
    double distances = 0;
    for (int i = 0; i < x.length; i++) {
      squares += (x[i] - meanX) * (x[i] - meanX);
      products += (x[i] - meanX) * (y[i] - meanY);
      distances += Math.abs(x[i] - meanX);
    }
    return squares == 0
        ? new Line(meanY, 0, Double.POSITIVE_INFINITY)
        : new Line(meanY - products / squares * meanX, products / squares, distances / squares);
  }

  /** Through the levels of those that are not clipped. */
  static Line through(List<Shot> shots, ToDoubleFunction<Shot> x) {
    List<Shot> usable = Shot.unclipped(shots);
    return through(
        usable.stream().mapToDouble(x).toArray(),
        usable.stream().mapToDouble(shot -> shot.level).toArray());
  }

  double at(double x) {
    return intercept + slope * x;
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }
}
