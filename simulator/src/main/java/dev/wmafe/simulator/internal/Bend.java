package dev.wmafe.simulator.internal;

/**
 * How an ADC's code edges depart from a straight line, in codes.
 *
 * @param bow how far the edges at mid-scale lie above their places; it falls off as a parabola
 * @param sawtooth how much further up the lower edge of each odd code lies
 */
public record Bend(double bow, double sawtooth) {
  /** The code for a level that is given in ideal codes. It may lie past either end. */
  int code(double level, int codes) {
    double along = Math.max(0, Math.min(1, level / codes));
    double straightened = level - 4 * bow * along * (1 - along);
    int code = (int) Math.floor(straightened);
    return (code & 1) != 0 && straightened - code < sawtooth ? code - 1 : code;
  }
}
