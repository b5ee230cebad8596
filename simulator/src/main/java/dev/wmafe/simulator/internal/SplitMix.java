package dev.wmafe.simulator.internal;

/** SplitMix64, written out so that a seed means the same on every JDK. */
final class SplitMix {
  private static final long GAMMA = 0x9E3779B97F4A7C15L;
  private static final double PER_SIGMA = Math.sqrt(3) / 65_536;

  private long state;

  /** Streams of one seed are unrelated, so drawing from one never moves another. */
  SplitMix(long seed, int stream) {
    state = at(seed, stream);
  }

  /** Any value of a seed's sequence, without drawing those before it. */
  static long at(long seed, long index) {
    return mix(seed + (index + 1) * GAMMA);
  }

  long next() {
    state += GAMMA;
    return mix(state);
  }

  /** From 0 up to, but not including, 1. */
  double uniform() {
    return (next() >>> 11) * 0x1p-53;
  }

  /** Four uniform values from one draw: variance 1, nearly normal, and never beyond 3.47. */
  double gaussian() {
    long bits = next();
    long pairs = (bits & 0x0000FFFF0000FFFFL) + ((bits >>> 16) & 0x0000FFFF0000FFFFL);
    return ((int) pairs + (int) (pairs >>> 32) - 2 * 65_535) * PER_SIGMA;
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
