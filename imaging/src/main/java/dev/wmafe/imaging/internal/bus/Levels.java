package dev.wmafe.imaging.internal.bus;

/** The mean of each colour over a few pixels, by the index of its samples modulo 3. */
final class Levels {
  private final double[] means = new double[3];

  /** How far the differences between the colours may be from their true values. */
  final double error;

  /** Over a multiple of four pixels, so that odd and even ones count alike. */
  Levels(int[] samples, int at, int pixels) {
    int first = 0;
    int second = 0;
    int third = 0;
    int unrest = 0;
    int half = 3 * pixels / 2;
    for (int i = at; i < at + half; i += 3) {
      first += samples[i] + samples[i + half];
      second += samples[i + 1] + samples[i + half + 1];
      third += samples[i + 2] + samples[i + half + 2];
      int middle = samples[i + half + 1] - samples[i + 1];
      unrest +=
          Math.abs(samples[i + half] - samples[i] - middle)
              + Math.abs(samples[i + half + 2] - samples[i + 2] - middle);
    }
    double share = 1.0 / pixels;
    means[at % 3] = first * share;
    means[(at + 1) % 3] = second * share;
    means[(at + 2) % 3] = third * share;
    error = 0.5 + unrest * share * Math.sqrt(share);
  }

  double brightness() {
    return (means[0] + means[1] + means[2]) * (1.0 / 3);
  }

  /** The distance from grey. */
  double chroma() {
    return Math.sqrt(product(this, 0));
  }

  /** The gap between the two colours that are closest. */
  double separation() {
    return Math.min(
        Math.abs(means[0] - means[1]),
        Math.min(Math.abs(means[1] - means[2]), Math.abs(means[2] - means[0])));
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
    double grey = brightness();
    return (means[lost] - grey) * later.means[0]
        + (means[(1 + lost) % 3] - grey) * later.means[1]
        + (means[(2 + lost) % 3] - grey) * later.means[2]
        + 1e-3;
  }
}
