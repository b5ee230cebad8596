package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Decides which thread has the board. A thread takes a turn, and within it makes operations.
 * Closing waits for an operation to end but not for a turn, which may last as long as a script
 * does.
 */
final class Turns {
  private @Nullable Thread owner;
  private int turns;
  private int operations;
  private @Nullable Job job;
  private boolean closed;

  /** Waits for an ordinary turn to end, but is refused at once during a job. */
  synchronized void take() {
    while (owner != null && !isMine()) {
      requireOpen();
      if (job != null) {
        throw new AfeException(
            AfeException.Kind.BUSY, job.name() + " is running. Wait for it to end.");
      }
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new AfeException(
            AfeException.Kind.INTERRUPTED,
            "The thread was interrupted while it waited for the board.",
            e);
      }
    }
    owner = Thread.currentThread();
    turns++;
  }

  /** Takes a turn only if nobody has one. */
  synchronized boolean takeIfFree() {
    boolean free = owner == null && !closed;
    if (free) {
      take();
    }
    return free;
  }

  synchronized void release() {
    if (--turns == 0) {
      owner = null;
      notifyAll();
    }
  }

  /** Whether the owner's next release frees the board. */
  synchronized boolean isOutermostTurn() {
    return turns == 1;
  }

  /** Returns whether this operation is not part of another. */
  synchronized boolean beginOperation() {
    if (operations == 0) {
      requireOpen();
    }
    return ++operations == 1;
  }

  synchronized boolean beginOperationIfOpen() {
    return !closed && beginOperation();
  }

  synchronized void endOperation() {
    operations--;
    notifyAll();
  }

  synchronized void beginJob(Job started) {
    requireOpen();
    job = started;
    notifyAll();
  }

  synchronized void endJob() {
    job = null;
  }

  synchronized boolean isRunningAJob() {
    return job != null;
  }

  synchronized boolean cancelJob() {
    return job != null && job.cancel();
  }

  synchronized boolean isClosed() {
    return closed;
  }

  /** Refuses new work, cancels any job, and returns whether all operations ended in time. */
  synchronized boolean close(Duration patience) {
    closed = true;
    cancelJob();
    notifyAll();
    boolean interrupted = false;
    long deadline = System.nanoTime() + patience.toNanos();
    while (operations > 0 && deadline - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return operations == 0;
  }

  private boolean isMine() {
    return Thread.currentThread().equals(owner);
  }

  private void requireOpen() {
    if (closed) {
      throw new AfeException(AfeException.Kind.CLOSED, "The connection to the board was closed.");
    }
  }
}
