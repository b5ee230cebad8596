package dev.wmafe.imaging.internal.bus;

/** The mean of each colour over a few pixels, by the phase of its samples. */
final class Levels {
  final int columns;

  private final double[] means;
  private final double brightness;
  private final double chroma;

  /** How far the differences between the colours may be from their true values. */
  final double error;

  /** Over a multiple of four pixels, so that odd and even ones count alike. */
  Levels(int columns, int[] samples, int at, int pixels) {
    this.columns = columns;
    means = new double[columns];
    int half = columns * pixels / 2;
    double share = 1.0 / pixels;
    int unrest = 0;
    for (int column = 0; column < columns; column++) {
      int sum = 0;
      for (int i = at; i < at + half; i += columns) {
        int early = samples[i + column];
        int late = samples[i + half + column];
        sum += early + late;
        unrest += Math.abs(late - early - (samples[i + half + 1] - samples[i + 1]));
      }
      means[(at + column) % columns] = sum * share;
    }
    error = 0.5 + unrest * share * Math.sqrt(share);
    double total = 0;
    for (double mean : means) {
      total += mean;
    }
    brightness = total * (1.0 / columns);
    chroma = Math.sqrt(product(this, 0));
  }

  double brightness() {
    return brightness;
  }

  /** The distance from grey. */
  double chroma() {
    return chroma;
  }

  /** The gap between the two colours that are closest. */
  double separation() {
    double least = Math.abs(means[columns - 1] - means[0]);
    for (int column = 1; column < columns; column++) {
      least = Math.min(least, Math.abs(means[column] - means[column - 1]));
    }
    return least;
  }

  /** The angle in radians between this hue and a later one, if so many samples were lost. */
  double turnTo(Levels later, int lost) {
    return Math.acos(Math.max(-1, Math.min(1, likeness(later, lost))));
  }

  /** The cosine of {@link #turnTo}. */
  double likeness(Levels later, int lost) {
    return product(later, lost) / (chroma() * later.chroma() + 1e-9);
  }

  private double product(Levels later, int lost) {
    double sum = 0;
    for (int column = 0; column < columns; column++) {
      int earlier = column + lost;
      sum +=
          (means[earlier < columns ? earlier : earlier - columns] - brightness)
              * later.means[column];
    }
    return sum + 1e-3;
  }
}
