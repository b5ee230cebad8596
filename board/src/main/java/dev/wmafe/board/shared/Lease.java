package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import java.time.Duration;

/**
 * One client's sole use of a shared board.
 *
 * @param id a secret that its requests carry
 * @param holder what it calls itself, for those who have to wait
 * @param term how long it lasts after the last sign of life
 */
public record Lease(String id, String holder, Duration term) {
  /** A request carried a lease that has ended. */
  public static final class Lost extends AfeException {
    private static final long serialVersionUID = 1;

    Lost() {
      super(
          Kind.TIMEOUT,
          "The lease on the board has ended or run out, so others may have changed it since. This"
              + " request did nothing. Take a new lease, and renew it in time.");
    }
  }
}
