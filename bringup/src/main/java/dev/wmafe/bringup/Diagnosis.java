package dev.wmafe.bringup;

import dev.wmafe.Frequency;
import java.util.List;
import java.util.Optional;

/**
 * What {@link Doctor} found.
 *
 * @param passed the checks that passed, in order
 * @param fault the first thing that is wrong, if anything is
 * @param fastestCleanSck the fastest rate at which the bit patterns came back whole, if they ran
 * @param unknown what cannot be known from the serial port
 */
public record Diagnosis(
    List<String> passed,
    Optional<Fault> fault,
    Optional<Frequency> fastestCleanSck,
    List<String> unknown) {
  /** Copies the lists. */
  public Diagnosis {
    passed = List.copyOf(passed);
    unknown = List.copyOf(unknown);
  }

  /** The things that can be wrong, from USB to silicon. Later releases may add to them. */
  public enum Cause {
    NO_BRIDGE,
    NO_PERMISSION,
    BUSY,
    /** The wrong Windows driver, or no native library. */
    HOST_SET_UP,
    /** The bridge is there but does not answer, or went away. */
    NO_BRIDGE_ANSWER,
    LOGIC_LEVELS,
    SDO_STUCK_LOW,
    SDO_STUCK_HIGH,
    /** SDO reads high on a chip that has OEB. A stuck or open SDO looks the same. */
    OEB_HIGH_OR_SDO_STUCK_HIGH,
    SEN_NOT_ARRIVING,
    WRONG_CHIP,
    /** Bit patterns do not come back whole at the port's clock rate. */
    BIT_ERRORS,
    /** The bridge reads back its own SDI, as with a breakout's I2C switch on. */
    SDO_JOINED_TO_SDI
  }

  /**
   * One thing that is wrong.
   *
   * @param cause which
   * @param message what was seen and what to try
   */
  public record Fault(Cause cause, String message) {}
}
