package dev.wmafe.web.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.AfeException;
import dev.wmafe.web.internal.EventLog;
import dev.wmafe.web.internal.Reply;
import dev.wmafe.web.shared.JsonPrinter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingCallback;

/**
 * Sends one client the board's events, as server-sent events. It writes only when the last write
 * has gone, so a client that stops reading merely falls behind.
 */
final class EventStream extends IteratingCallback {
  private static final int MOST_AT_ONCE = 32;

  /** Well within the time after which a quiet connection is closed. */
  private static final Duration HEARTBEAT = Duration.ofSeconds(5);

  private final EventLog log;
  private final Request request;
  private final Response response;
  private final Callback whole;
  private final AtomicBoolean woken = new AtomicBoolean();
  private final AtomicBoolean heartbeatDue = new AtomicBoolean(true);
  private final Runnable reader = this::wake;
  private volatile boolean ended;

  /** Negative until the client has been sent a state to start from. */
  private long seen;

  private EventStream(EventLog log, Request request, Response response, Callback whole, long seen) {
    this.log = log;
    this.request = request;
    this.response = response;
    this.whole = whole;
    this.seen = seen;
  }

  static void start(EventLog log, Request request, Response response, Callback whole) {
    String last = request.getHeaders().get("Last-Event-ID");
    if (last != null && !last.matches("\\d{1,18}")) {
      throw AfeException.invalid("Last-Event-ID takes the id of an event. Give one, or none.");
    }
    EventStream stream =
        new EventStream(log, request, response, whole, last == null ? -1 : Long.parseLong(last));
    Reply.start(response, HttpStatus.OK_200, "text/event-stream");
    log.addReader(stream.reader);
    request.addFailureListener(stream::abort);
    stream.beat();
  }

  /** Leaves the formatting to another thread than the board's. */
  private void wake() {
    if (woken.compareAndSet(false, true)) {
      request
          .getComponents()
          .getExecutor()
          .execute(
              () -> {
                woken.set(false);
                iterate();
              });
    }
  }

  /** Shows the client that the server lives, and the server when the client has gone. */
  private void beat() {
    if (!ended) {
      heartbeatDue.set(true);
      wake();
      request.getComponents().getScheduler().schedule(this::beat, HEARTBEAT);
    }
  }

  @Override
  protected IteratingCallback.Action process() {
    StringBuilder text = new StringBuilder();
    for (EventLog.Event event : seen < 0 ? List.of(log.present()) : log.after(seen, MOST_AT_ONCE)) {
      text.append("id: ").append(event.revision()).append("\nevent: ").append(event.type());
      text.append("\ndata: ").append(JsonPrinter.text(event.data().get())).append("\n\n");
      seen = event.revision();
    }
    if (heartbeatDue.getAndSet(false) && text.isEmpty()) {
      text.append(":\n\n");
    }
    if (text.isEmpty()) {
      return IteratingCallback.Action.IDLE;
    }
    response.write(false, UTF_8.encode(text.toString()), this);
    return IteratingCallback.Action.SCHEDULED;
  }

  @Override
  protected void onCompleteFailure(Throwable cause) {
    ended = true;
    log.removeReader(reader);
    whole.failed(new EofException(cause));
  }
}
