package dev.wmafe.simulator.shared.datasheets;

/**
 * The least times of MCLK and VSMP in picoseconds, under the datasheets' symbols. 0 is no limit.
 */
public record ClockTiming(
    long tPER, long tMCLKH, long tMCLKL, long tVSMPSU, long tVSMPH, long tVPER) {

  /** Every datasheet gives MCLK the same least time high as low. */
  public static ClockTiming nanos(
      double period, double phase, double setUp, double hold, double vsmpPeriod) {
    return new ClockTiming(
        picos(period), picos(phase), picos(phase), picos(setUp), picos(hold), picos(vsmpPeriod));
  }

  private static long picos(double nanos) {
    return Math.round(nanos * Picos.NANO);
  }
}
