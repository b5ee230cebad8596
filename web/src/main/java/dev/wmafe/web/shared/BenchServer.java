package dev.wmafe.web.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.BoardState;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.Moment;
import dev.wmafe.web.internal.OwedAnswers;
import dev.wmafe.web.internal.Problems;
import dev.wmafe.web.internal.RequestGuard;
import dev.wmafe.web.internal.Routes;
import dev.wmafe.web.internal.api.Api;
import dev.wmafe.web.internal.released.ReleasedRoutes;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP API and the bench page for one chip, on loopback. */
public final class BenchServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BenchServer.class);
  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration PROBE_PERIOD = Duration.ofMillis(500);
  private static final Duration STOPPING_PATIENCE = Duration.ofSeconds(10);
  private static final int MOST_THREADS = 24;

  private final RequestGuard guard = new RequestGuard();
  private final OwedAnswers owed = new OwedAnswers();
  private final Server server = new Server(new QueuedThreadPool(MOST_THREADS, 4));
  private final ServerConnector connector;
  private final Bench<?> bench;

  /**
   * Reads the chip if it can, and has the board keep its bridge connected. The caller closes the
   * board.
   *
   * @param port where to listen; 0 picks a free one
   */
  public BenchServer(Board board, Chip<?> chip, Optional<LineSource> source, int port) {
    this(board, chip, source, port, new PageWarnings());
  }

  /** The same, with warnings for the page to show. */
  public BenchServer(
      Board board, Chip<?> chip, Optional<LineSource> source, int port, PageWarnings warnings) {
    bench = Bench.open(board, chip, source, warnings);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(LOOPBACK);
    connector.setPort(port);
    server.addConnector(connector);
    server.setHandler(
        new Routes(new Api(bench, guard, owed), new ReleasedRoutes(bench, guard), guard));
    server.setErrorHandler(
        (request, response, callback) -> {
          Problems.reply(
                  response.getStatus(),
                  "The request is not sound HTTP. Check its path and headers.")
              .send(response, callback);
          return true;
        });
    try {
      server.start();
    } catch (Exception e) {
      close();
      throw new AfeException(
          AfeException.Kind.INVALID,
          "Cannot listen on port "
              + port
              + ": it is in use, or not allowed. Give another with --listen, or 0 for any.",
          e);
    }
    board.keepConnected(PROBE_PERIOD);
  }

  /** Why the chip's state is not known, if that is because it does not answer. */
  public Optional<String> silence() {
    Moment<?> now = bench.page().moment();
    return Optional.of(now.notice())
        .filter(notice -> !notice.isEmpty() && now.board().status() == BoardState.Status.UNKNOWN);
  }

  public int tcpPort() {
    return connector.getLocalPort();
  }

  public String token() {
    return guard.token();
  }

  /** What to open in a browser, token included. */
  public String address() {
    return "http://" + LOOPBACK + ":" + tcpPort() + "/?token=" + token();
  }

  /** Refuses the requests that wait, and answers the one in progress. */
  @Override
  public void close() {
    bench.close();
    boolean interrupted = Thread.interrupted();
    try {
      owed.await(STOPPING_PATIENCE);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    try {
      server.stop();
    } catch (Exception e) {
      LOG.warn("The server did not stop cleanly: {}", e.getMessage());
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
