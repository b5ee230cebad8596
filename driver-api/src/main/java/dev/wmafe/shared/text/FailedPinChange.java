package dev.wmafe.shared.text;

import dev.wmafe.AfeException;

/**
 * Adds to a bridge's failure what became of the pin that it was changing, in the same words for
 * every bridge. A pin may switch a supply, so the user has to know.
 */
public final class FailedPinChange {
  private final String pin;
  private final String oldLevel;

  /** {@code output} and {@code high} say what the pin was, and is to be again. */
  public FailedPinChange(String pin, boolean output, boolean high) {
    this.pin = pin;
    oldLevel = !output ? "an input" : high ? "high" : "low";
  }

  /** Ends a change before anything is sent, if the thread has been interrupted. */
  public static void refuseIfInterrupted(String pin) {
    if (Thread.currentThread().isInterrupted()) {
      throw new AfeException(
          AfeException.Kind.INTERRUPTED,
          "The thread was interrupted, so " + pin + " was not changed.");
    }
  }

  /** The bridge has confirmed the old level. */
  public AfeException undone(AfeException failure) {
    return with(failure, pin + " is " + oldLevel + ", as before.");
  }

  /** The bridge has confirmed the level, but cannot tell whether it is the old one. */
  public AfeException released(AfeException failure) {
    return with(failure, pin + " is an input now, whatever an earlier connection left on it.");
  }

  /** The bridge could not be reached to put the pin back. */
  public AfeException unknown(AfeException failure) {
    return with(
        failure,
        "The level of "
            + pin
            + " is unknown, as are those of the other spare pins. If this connection reaches the"
            + " bridge again, it first makes "
            + pin
            + " "
            + oldLevel
            + ".");
  }

  private static AfeException with(AfeException failure, String outcome) {
    return new AfeException(failure.kind(), failure.getMessage() + " " + outcome, failure);
  }
}
