package dev.wmafe.imaging;

import dev.wmafe.AfeException;

/** Calibration could not meet its targets. The registers have been put back. */
public final class CalibrationException extends AfeException {
  private static final long serialVersionUID = 1;

  /** Why. Later releases may add reasons. */
  public enum Reason {
    /** The codes never change, or do not follow the registers. */
    NO_SIGNAL,
    /** The converter is alive, but white looks like black. */
    LAMP_OFF,
    /** No gain and offset put the levels on the targets. */
    OUT_OF_REACH,
    /** The levels move too much between captures to be placed within the tolerance. */
    UNSTEADY,
    /** There is light, but the dark pixels are lit, or CDS cancels the sensor's signal. */
    WRONG_SETUP
  }

  private final Reason reason;

  /** A failure, with a message that says what to try. */
  public CalibrationException(Reason reason, String message) {
    super(Kind.CALIBRATION, message);
    this.reason = reason;
  }

  /** Why. */
  public Reason reason() {
    return reason;
  }
}
