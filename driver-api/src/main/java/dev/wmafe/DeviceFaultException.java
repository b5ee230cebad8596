package dev.wmafe;

/** What comes back on SDO is not the expected chip answering. */
public final class DeviceFaultException extends AfeException {
  private static final long serialVersionUID = 1;

  /** What was seen on SDO. */
  public enum Symptom {
    /** Every bit was 1. */
    STUCK_HIGH,
    /** Every bit was 0. */
    STUCK_LOW,
    /** Pixel data or noise in place of register contents. */
    NOISE,
    /** The revision, or the state after a reset, belongs to another chip. */
    WRONG_CHIP,
    /** The bits that were going out on SDI at that moment. */
    ECHO
  }

  private final Symptom symptom;

  DeviceFaultException(Symptom symptom, String message) {
    super(Kind.DEVICE, message);
    this.symptom = symptom;
  }

  /** What was seen on SDO. */
  public Symptom symptom() {
    return symptom;
  }
}
