package dev.wmafe.transport;

import dev.wmafe.Frequency;
import java.util.OptionalDouble;

/**
 * The limits of one chip's serial port. Times are in nanoseconds, and are minimums but for the
 * last.
 *
 * @param chip the part number
 * @param sckPeriod tSPER, from one rising SCK edge to the next
 * @param sckHighOrLow tSCKH and tSCKL
 * @param sdiSetupOrHold tSSU and tSH, around the rising SCK edge
 * @param sckToSen tSCE, from the last SCK edge to SEN rising
 * @param senToSck tSEC, from SEN falling to the next rising SCK edge
 * @param senWidth tSEW
 * @param sdoDelay the longest wait for a bit after SEN or SCK falls; empty if there is no read-back
 */
public record SerialTiming(
    String chip,
    double sckPeriod,
    double sckHighOrLow,
    double sdiSetupOrHold,
    double sckToSen,
    double senToSck,
    double senWidth,
    OptionalDouble sdoDelay) {
  /** Whether the chip can report its registers. */
  public boolean hasReadBack() {
    return sdoDelay.isPresent();
  }

  /**
   * The fastest square-wave SCK that meets the limits for writes, with SDI changing as SCK falls.
   */
  public Frequency fastestWrite() {
    return new Frequency(1e9 / Math.max(sckPeriod, 2 * Math.max(sckHighOrLow, sdiSetupOrHold)));
  }

  /**
   * The fastest SCK that also lets SDO be sampled on the rising edge.
   *
   * @param inputSetup nanoseconds for which the bridge needs SDO steady before it samples
   */
  public Frequency fastestReadBack(double inputSetup) {
    double limit =
        hasReadBack() ? 1e9 / (2 * (sdoDelay.getAsDouble() + inputSetup)) : Double.MAX_VALUE;
    return new Frequency(Math.min(limit, fastestWrite().hertz()));
  }
}
