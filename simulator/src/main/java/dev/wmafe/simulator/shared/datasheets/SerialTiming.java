package dev.wmafe.simulator.shared.datasheets;

import java.util.Arrays;

/**
 * A datasheet's serial limits in picoseconds, named by their symbols. Those from tSERD on are
 * longest output delays, 0 where the datasheet has none; the others are minimums.
 */
public record SerialTiming(
    long tSPER,
    long tSCKH,
    long tSCKL,
    long tSSU,
    long tSH,
    long tSCE,
    long tSEC,
    long tSEW,
    long tSERD,
    long tSCRD,
    long tSCRDZ,
    long tPZE) {

  /** Reads the figures in nanoseconds, in the order of the components. */
  public static SerialTiming nanos(double... figures) {
    long[] t = Arrays.stream(figures).mapToLong(nanos -> Math.round(nanos * Picos.NANO)).toArray();
    return new SerialTiming(
        t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8], t[9], t[10], t[11]);
  }
}
