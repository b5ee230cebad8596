package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.Confidence;

/**
 * Which of three samples is red. At an edge in the picture a pixel's colours step together, so the
 * two neighbours that step a pixel apart are a blue and the next red.
 *
 * @param firstRed 0, 1 or 2
 */
record ColourOrder(int firstRed, Confidence confidence) {
  private static final double LIKELY_SIGMAS = 3;
  private static final double SURE_SIGMAS = 5;

  /** With no edges to go by, the first sample is taken to be red. */
  static ColourOrder of(int[] samples) {
    double[] sigmas = new double[3];
    for (int first = 0; first < 3; first++) {
      double sum = 0;
      double squares = 0;
      for (int i = first + 3; i + 3 < samples.length; i += 3) {
        int nextColour = samples[i + 1] - samples[i - 2];
        double together = Math.abs(samples[i] - samples[i - 3] - nextColour);
        double apart = Math.abs(samples[i + 3] - samples[i] - nextColour);
        sum += apart - together;
        squares += (apart - together) * (apart - together);
      }
      sigmas[first] = squares == 0 ? 0 : sum / Math.sqrt(squares);
    }
    int blue = Aligner.lowest(sigmas);
    double evidence =
        Math.min(-sigmas[blue], Math.min(sigmas[(blue + 1) % 3], sigmas[(blue + 2) % 3]));
    if (evidence < LIKELY_SIGMAS) {
      return new ColourOrder(0, Confidence.GUESS);
    }
    return new ColourOrder(
        (blue + 1) % 3, evidence < SURE_SIGMAS ? Confidence.LIKELY : Confidence.SURE);
  }
}
