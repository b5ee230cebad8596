package dev.wmafe.imaging.internal.bus;

/** The mean of each colour over a few pixels, by the phase of its samples. */
final class Levels {
  final int columns;

  /** The third is 0 if there are only two colours. */
  private final double[] means = new double[3];

  private final double brightness;
  private final double chroma;

  /** How far the differences between the colours may be from their true values. */
  final double error;

  /** Over a multiple of four pixels, so that odd and even ones count alike. */
  Levels(int columns, int[] samples, int at, int pixels) {
    this.columns = columns;
    // No loop over the colours, which would cost the JIT a second. Of two, the last is read twice.
    int last = columns - 1;
    int first = 0;
    int second = 0;
    int third = 0;
    int unrest = 0;
    int half = columns * pixels / 2;
    for (int i = at; i < at + half; i += columns) {
      first += samples[i] + samples[i + half];
      second += samples[i + 1] + samples[i + half + 1];
      third += samples[i + last] + samples[i + half + last];
      int middle = samples[i + half + 1] - samples[i + 1];
      unrest +=
          Math.abs(samples[i + half] - samples[i] - middle)
              + Math.abs(samples[i + half + last] - samples[i + last] - middle);
    }
    double share = 1.0 / pixels;
    means[at % columns] = first * share;
    means[(at + 1) % columns] = second * share;
    means[(at + last) % columns] = third * share;
    error = 0.5 + unrest * share * Math.sqrt(share);
    brightness = (means[0] + means[1] + means[2]) * (1.0 / columns);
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
    return (means[lost] - brightness) * later.means[0]
        + (means[(1 + lost) % columns] - brightness) * later.means[1]
        + (means[(2 + lost) % columns] - brightness) * later.means[2]
        + 1e-3;
  }
}
