package dev.wmafe.web.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.board.shared.Board;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.web.internal.Actions;
import dev.wmafe.web.internal.PageModel;
import dev.wmafe.web.internal.RequestGuard;
import dev.wmafe.web.internal.Routes;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bench page for one chip, on loopback. */
public final class BenchServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BenchServer.class);
  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration PROBE_PERIOD = Duration.ofMillis(500);
  private static final int MOST_THREADS = 24;

  private final RequestGuard guard = new RequestGuard();
  private final Server server = new Server(new QueuedThreadPool(MOST_THREADS, 4));
  private final ServerConnector connector;

  /**
   * Reads the chip if it can, and has the board keep its bridge connected. The caller closes the
   * board.
   *
   * @param port where to listen; 0 picks a free one
   */
  public BenchServer(Board board, Chip<?> chip, Optional<LineSource> source, int port) {
    PageModel<?> page = new PageModel<>(board, chip, source);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(LOOPBACK);
    connector.setPort(port);
    server.addConnector(connector);
    server.setHandler(new Routes(new Actions<>(page), guard));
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

  /** What to open, token included. */
  public String address() {
    return "http://" + LOOPBACK + ":" + connector.getLocalPort() + "/?token=" + guard.token();
  }

  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      LOG.warn("The bench page did not stop cleanly: {}", e.getMessage());
    }
  }
}
