package dev.wmafe.web.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.server.Request;

/**
 * Counts the requests that have arrived whole and are not yet answered. Jetty's own graceful stop
 * would also wait for streams of events, and for bodies that never come.
 */
public final class OwedAnswers {
  private int owed;

  /** Call it before the request can be answered. */
  public void add(Request request) {
    change(1);
    Request.addCompletionListener(request, failure -> change(-1));
  }

  private synchronized void change(int by) {
    owed += by;
    notifyAll();
  }

  /** Waits until all have been sent, or for {@code patience}. */
  public synchronized void await(Duration patience) throws InterruptedException {
    long end = System.nanoTime() + patience.toNanos();
    for (long left = patience.toNanos(); owed > 0 && left > 0; left = end - System.nanoTime()) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }
}
