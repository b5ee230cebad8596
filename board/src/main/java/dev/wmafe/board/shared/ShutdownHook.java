package dev.wmafe.board.shared;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs an action if the JVM ends, as on Ctrl-C or SIGTERM, before this is closed. */
final class ShutdownHook implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ShutdownHook.class);

  private final Thread thread;

  ShutdownHook(Runnable action) {
    thread = new Thread(action, "wmafe shutdown");
    unlessEnding(() -> Runtime.getRuntime().addShutdownHook(thread));
  }

  @Override
  public void close() {
    unlessEnding(() -> Runtime.getRuntime().removeShutdownHook(thread));
  }

  private static void unlessEnding(Runnable change) {
    try {
      change.run();
    } catch (IllegalStateException e) {
      LOG.debug("The JVM is already ending, so its hooks stay as they are.");
    }
  }
}
