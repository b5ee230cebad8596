package dev.wmafe.simulator.internal;

/**
 * The electrons in a row of pixels. A flaw is a hash of its place, and so the same in every line.
 */
public record Charge(
    double fullWell,
    long seed,
    double readNoise,
    double dark,
    double darkSpread,
    double responseSpread,
    int dead) {
  private static final double FILLED_BY_WHITE = 0.8;

  /** From this mean on, a normal count is as good as a Poisson one. */
  private static final double NEARLY_NORMAL = 50;

  /**
   * Turns the light on each pixel into what is read from it, both as fractions of white.
   *
   * @param masked how many pixels at the start get no light
   * @param exposure picks the noise
   */
  public void collect(double[] light, int masked, int row, long exposure) {
    double white = FILLED_BY_WHITE * fullWell;
    SplitMix flaws = new SplitMix(seed, 10 + row);
    SplitMix noise = new SplitMix(SplitMix.at(seed, exposure), 20 + row);
    int lit = light.length - masked;
    double[] blind =
        dead == 0 ? new double[0] : new HotPixels(Math.min(dead, lit), ~seed).volts(lit);
    for (int pixel = 0; pixel < light.length; pixel++) {
      double response = 1 + responseSpread * flaws.gaussian();
      boolean sees = pixel >= masked && (dead == 0 || blind[pixel - masked] == 0);
      double mean =
          (sees ? light[pixel] * white * response : 0) + dark + darkSpread * flaws.gaussian();
      light[pixel] =
          (Math.min(fullWell, poisson(mean, noise)) + readNoise * noise.gaussian()) / white;
    }
  }

  private static double poisson(double mean, SplitMix random) {
    if (mean >= NEARLY_NORMAL) {
      return mean + Math.sqrt(mean) * random.gaussian();
    }
    int count = 0;
    double limit = Math.exp(-mean);
    for (double product = random.uniform(); product > limit; product *= random.uniform()) {
      count++;
    }
    return count;
  }
}
