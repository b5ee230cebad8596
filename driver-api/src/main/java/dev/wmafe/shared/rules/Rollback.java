package dev.wmafe.shared.rules;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;

/** Puts the registers back after work that did not finish. */
public final class Rollback {
  /** An unplugged bridge takes one try to notice, and an interrupt can spoil another. */
  private static final int TRIES = 3;

  private Rollback() {}

  /**
   * Writes a whole state, even on an interrupted thread, whose flag it keeps.
   *
   * @param cause why the work ended
   * @throws AfeException if the chip will not take it; the message gives the cause and the state
   */
  public static <C> void to(Snapshot<C> state, Device<C> device, Throwable cause) {
    boolean interrupted = false;
    try {
      for (int tries = 1; ; tries++) {
        interrupted |= Thread.interrupted();
        try {
          device.apply(state, WriteOption.FORCE);
          return;
        } catch (AfeException e) {
          if (tries == TRIES) {
            throw new Failed(cause, state, e);
          }
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The chip may hold something between the old state and the work's last. */
  public static final class Failed extends AfeException {
    private static final long serialVersionUID = 1;

    private Failed(Throwable cause, Snapshot<?> state, AfeException failure) {
      super(
          failure.kind(),
          cause.getMessage() + " The registers could not be put back. They were " + state + ".",
          failure);
    }
  }
}
