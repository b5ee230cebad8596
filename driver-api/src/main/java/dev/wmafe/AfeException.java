package dev.wmafe;

import org.jspecify.annotations.Nullable;

/**
 * Every failure of this library. The message says what failed, the likely reason and what to try.
 */
public class AfeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong. Later releases may add kinds, so give a switch a default. */
  public enum Kind {
    /** The request is malformed or breaks the datasheet. Nothing was written. */
    INVALID,
    /** The request needs the register contents, and they are not known. Nothing was written. */
    UNKNOWN_STATE,
    /** A file could not be read or written, or is damaged. */
    FILE,
    /** The chip answers, but does not hold what it should. See {@link MismatchException}. */
    MISMATCH,
    /** The chip does not answer properly. See {@link DeviceFaultException}. */
    DEVICE,
    /** No such bridge is attached. */
    NO_BRIDGE,
    /** The operating system denies access to the bridge. */
    NO_PERMISSION,
    /** Another program holds the bridge. */
    BUSY,
    /** The operating system has bound the bridge to a driver that we cannot use. */
    WRONG_DRIVER,
    /** The native library for this platform is missing or will not load. */
    NO_NATIVE_LIBRARY,
    /** The bridge went away. */
    UNPLUGGED,
    /** The bridge did not finish before the deadline. */
    TIMEOUT,
    /** The bridge refused a request or answered nonsense. */
    BRIDGE,
    /** The calling thread was interrupted. Its interrupt flag stays set. */
    INTERRUPTED,
    /** The device or transport was used after it was closed. */
    CLOSED,
    /** The program that captures lines failed, took too long, or printed no line. */
    CAPTURE,
    /** Calibration could not meet its targets. The registers have been put back. */
    CALIBRATION
  }

  private final Kind kind;

  /** A failure with no underlying exception. */
  public AfeException(Kind kind, String message) {
    this(kind, message, null);
  }

  /** A failure caused by another. */
  public AfeException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  /** Shorthand for a failure of kind {@link Kind#INVALID}. */
  public static AfeException invalid(String message) {
    return new AfeException(Kind.INVALID, message);
  }

  /** What went wrong. */
  public Kind kind() {
    return kind;
  }
}
