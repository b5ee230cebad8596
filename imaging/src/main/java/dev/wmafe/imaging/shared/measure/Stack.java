package dev.wmafe.imaging.shared.measure;

import java.util.stream.IntStream;

/**
 * Many images under one light, which give the variance between pixels with the temporal part gone.
 */
public final class Stack {
  /** In codes. The variance is negative if the pattern is lost in the noise. */
  public record Figures(double mean, double variance) {}

  private int[] first = {};
  private long[] sums = {};
  private final double[] squares = new double[3];
  private int columns = 1;
  private int images;

  public void add(char[] image, int given) {
    if (images++ == 0) {
      columns = given;
      first = IntStream.range(0, image.length).map(i -> image[i]).toArray();
      sums = new long[image.length];
    }
    for (int column = 0; column < columns; column++) {
      long sum = 0;
      for (int i = column; i < image.length; i += columns) {
        long step = (long) image[i] - first[i];
        sums[i] += step;
        sum += step * step;
      }
      squares[column] += (double) sum;
    }
  }

  public Figures figures(int column) {
    int pixels = sums.length / columns;
    double mean = 0;
    double ofSums = 0;
    for (int i = column; i < sums.length; i += columns) {
      mean += level(i) / pixels;
      ofSums += (double) sums[i] * (double) sums[i] / images;
    }
    double between = 0;
    for (int i = column; i < sums.length; i += columns) {
      between += (level(i) - mean) * (level(i) - mean) / (pixels - 1);
    }
    double temporal = (squares[column] - ofSums) / (images - 1) / pixels;
    return new Figures(mean, between - temporal / images);
  }

  private double level(int sample) {
    return first[sample] + (double) sums[sample] / images;
  }
}
