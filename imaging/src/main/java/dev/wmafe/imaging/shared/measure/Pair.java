package dev.wmafe.imaging.shared.measure;

import java.util.ArrayList;
import java.util.List;

/** Two images under one light, which give each colour's mean and temporal variance. */
public final class Pair {
  /** In codes. {@code clipped} is the fraction of samples at either end of the range. */
  public record Figures(double mean, double variance, double clipped) {}

  private Pair() {}

  /** The images have the same length, and their pixels follow each other. */
  public static List<Figures> of(char[] one, char[] other, int columns, int highestCode) {
    List<Figures> figures = new ArrayList<>();
    double count = (double) one.length / columns;
    for (int column = 0; column < columns; column++) {
      long sum = 0;
      long difference = 0;
      long squares = 0;
      long clipped = 0;
      for (int i = column; i < one.length; i += columns) {
        long step = (long) one[i] - other[i];
        sum += (long) one[i] + other[i];
        difference += step;
        squares += step * step;
        clipped += one[i] == 0 || one[i] >= highestCode ? 1 : 0;
      }
      // A change of the whole image's level between the two is no noise of a pixel.
      double drift = (double) difference / count;
      figures.add(
          new Figures(
              (double) sum / 2 / count,
              (double) squares / 2 / count - drift * drift / 2,
              (double) clipped / count));
    }
    return figures;
  }
}
