package dev.wmafe.simulator.internal;

/** Argument checks that word their refusals alike. */
public final class Require {
  private Require() {}

  public static int between(String what, int value, int lowest, int highest) {
    if (value < lowest || value > highest) {
      throw new IllegalArgumentException(
          what + " must be " + lowest + " to " + highest + ", not " + value);
    }
    return value;
  }

  public static int atLeast(String what, int value, int lowest) {
    if (value < lowest) {
      throw new IllegalArgumentException(what + " must be at least " + lowest + ", not " + value);
    }
    return value;
  }

  public static double finite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(what + " must be a finite number, not " + value);
    }
    return value;
  }
}
