package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the clients of a shared board their turns, in the order that they asked. One thread does
 * all the work and no client's thread waits, so a slow client holds up nobody. While there is a
 * {@link Lease}, only requests that carry it go ahead.
 */
public final class RequestQueue implements AutoCloseable {
  public static final int MOST_WAITING = 256;

  private static final Logger LOG = LoggerFactory.getLogger(RequestQueue.class);

  /** {@code deadline} is by {@link System#nanoTime}, and is for waiting on another's lease. */
  private record Request(
      Optional<String> lease, long deadline, Runnable work, Consumer<AfeException> refuse) {}

  private final Board board;
  private final Consumer<Optional<Lease>> onLease;
  private final List<Request> waiting = new ArrayList<>();
  private volatile @Nullable Lease lease;
  private long leaseEnds;
  private boolean closed;

  /** {@code onLease} is told each time that a lease starts or ends. */
  public RequestQueue(Board board, Consumer<Optional<Lease>> onLease) {
    this.board = board;
    this.onLease = onLease;
    Thread thread = new Thread(this::serve, "wmafe requests");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Has work done in its turn. The result completes on the queue's thread, so what follows from it
   * must not block.
   *
   * @param patience how long to wait for another's lease to end
   */
  public synchronized <T> CompletableFuture<T> submit(
      Optional<String> underLease, Duration patience, Supplier<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    if (closed) {
      result.completeExceptionally(stopping());
    } else if (waiting.size() >= MOST_WAITING && !isCurrent(underLease)) {
      result.completeExceptionally(
          new AfeException(
              AfeException.Kind.BUSY,
              MOST_WAITING + " requests are waiting for the board already. Try again later."));
    } else {
      waiting.add(
          new Request(
              underLease,
              System.nanoTime() + patience.toNanos(),
              () -> result.completeAsync(work, Runnable::run),
              result::completeExceptionally));
      notifyAll();
    }
    return result;
  }

  /** Starts a lease. Only for submitted work. State is saved when it ends, as a script's is. */
  public Lease grant(String holder, Duration term) {
    if (lease != null) {
      throw AfeException.invalid("This request has a lease already. Use that one, or end it.");
    }
    board.postponeSaving(true);
    Lease granted = new Lease(UUID.randomUUID().toString(), holder, term);
    lease = granted;
    onLease.accept(Optional.of(granted));
    return granted;
  }

  /** Ends the lease. Only for submitted work that carries it. */
  public void release() {
    try {
      board.postponeSaving(false);
    } finally {
      lease = null;
      onLease.accept(Optional.empty());
    }
  }

  /** Starts the lease's term again. Never waits. */
  public synchronized Lease renew(String id) {
    Lease held = lease;
    if (held == null || !held.id().equals(id)) {
      throw new Lease.Lost();
    }
    leaseEnds = System.nanoTime() + held.term().toNanos();
    return held;
  }

  public Optional<Lease> lease() {
    return Optional.ofNullable(lease);
  }

  private boolean isCurrent(Optional<String> id) {
    return id.isPresent() && id.equals(lease().map(Lease::id));
  }

  private void serve() {
    try {
      for (Runnable work = next(); work != null; work = next()) {
        work.run();
      }
    } catch (InterruptedException e) {
      close();
    }
  }

  /** Null once the queue is closed. */
  private synchronized @Nullable Runnable next() throws InterruptedException {
    while (!closed) {
      long now = System.nanoTime();
      Lease held = lease;
      long sleep = held == null ? Long.MAX_VALUE : leaseEnds - now;
      for (Iterator<Request> each = waiting.iterator(); each.hasNext(); ) {
        Request request = each.next();
        if (request.lease.isPresent() && !isCurrent(request.lease)) {
          each.remove();
          return () -> request.refuse.accept(new Lease.Lost());
        } else if (held == null || request.lease.isPresent()) {
          each.remove();
          return () -> runAndRenew(request);
        } else if (request.deadline - now <= 0 && leaseEnds - now > 0) {
          each.remove();
          return () -> request.refuse.accept(leased(held));
        }
        sleep = Math.min(sleep, request.deadline - now);
      }
      if (held != null && leaseEnds - now <= 0) {
        return () -> expire(held);
      }
      TimeUnit.NANOSECONDS.timedWait(this, sleep);
    }
    return null;
  }

  /** Any lease that there is now was either carried by the request or granted to it. */
  private void runAndRenew(Request request) {
    request.work.run();
    lease().ifPresent(held -> renew(held.id()));
  }

  private void expire(Lease held) {
    LOG.warn("The lease of {} ran out, so the board is free again.", Names.quote(held.holder()));
    try {
      release();
    } catch (RuntimeException e) {
      LOG.warn("{}", e.getMessage());
    }
  }

  private static AfeException leased(Lease held) {
    return new AfeException(
        AfeException.Kind.BUSY,
        "The board is leased to " + Names.quote(held.holder()) + ". Try again when that is done.");
  }

  private static AfeException stopping() {
    return new AfeException(
        AfeException.Kind.CLOSED, "The server is stopping, and did nothing. Start it again.");
  }

  /** Refuses what is waiting. The request in progress goes on to its end. */
  @Override
  public void close() {
    List<Request> refused;
    synchronized (this) {
      closed = true;
      refused = List.copyOf(waiting);
      waiting.clear();
      notifyAll();
    }
    refused.forEach(request -> request.refuse.accept(stopping()));
  }
}
