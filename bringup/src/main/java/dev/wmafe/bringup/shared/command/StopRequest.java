package dev.wmafe.bringup.shared.command;

import dev.wmafe.AfeException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets another thread end a script at a safe point, which an interrupt would not be. */
public final class StopRequest {
  private final CountDownLatch made = new CountDownLatch(1);

  public void make() {
    made.countDown();
  }

  public boolean isMade() {
    return made.getCount() == 0;
  }

  /** Throws if the request has been made, or the thread interrupted. */
  public void check() {
    if (isMade()) {
      throw new AfeException(AfeException.Kind.INTERRUPTED, "The script was stopped here.");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new AfeException(AfeException.Kind.INTERRUPTED, "The thread was interrupted here.");
    }
  }

  /** Waits for this long, unless {@link #check} would throw sooner. */
  public void pause(Duration time) {
    try {
      boolean unused = made.await(time.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    check();
  }
}
