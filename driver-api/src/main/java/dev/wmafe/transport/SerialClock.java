package dev.wmafe.transport;

import dev.wmafe.AfeException;
import dev.wmafe.Frequency;

/** The rate of SCK. Valid once the transport has been told its chip. */
public interface SerialClock {
  /** The rate in use. */
  Frequency rate();

  /** The fastest rate that the bridge can make within the chip's limits. */
  Frequency fastest();

  /**
   * Changes to the fastest rate that does not exceed this one.
   *
   * @throws AfeException if the rate is past the chip's limits or too low for the bridge
   */
  void set(Frequency atMost);
}
