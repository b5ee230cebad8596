package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices a bridge going away, and brings the chip back to its registers when it returns. */
final class Watch {
  private static final Logger LOG = LoggerFactory.getLogger(Watch.class);
  private static final Set<AfeException.Kind> OF_THE_BRIDGE =
      EnumSet.range(AfeException.Kind.NO_BRIDGE, AfeException.Kind.BRIDGE);

  private final Board board;
  private final Registers<?> registers;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private boolean unplugged;

  Watch(Board board, Registers<?> registers) {
    this.board = board;
    this.registers = registers;
  }

  void start(Duration period) {
    Thread thread = new Thread(() -> probeEvery(period), "wmafe bridge watch");
    thread.setDaemon(true);
    thread.start();
  }

  void stop() {
    stopped.countDown();
  }

  private void probeEvery(Duration period) {
    try {
      while (!stopped.await(period.toMillis(), TimeUnit.MILLISECONDS)) {
        board.probe();
      }
    } catch (InterruptedException e) {
      LOG.warn("The bridge is no longer watched: its thread was interrupted.");
    }
  }

  boolean isUnplugged() {
    return unplugged;
  }

  /** Sends no frame, since a read would spoil the pixels that pass. */
  void probe() {
    board.transport().exchange(List.of());
  }

  /** A bridge that was away may have taken the chip's supply with it. */
  void noteFailure(AfeException failure) {
    if (OF_THE_BRIDGE.contains(failure.kind())) {
      unplugged = true;
      registers.distrust();
    }
  }

  /** Throws if the bridge is still away, or the chip will not take its registers. */
  void reconnect() {
    if (unplugged) {
      unplugged = false;
      probe();
      board.publish(
          registers.rewriteIfLost() ? BoardEvent.Kind.REWRITTEN : BoardEvent.Kind.RECONNECTED,
          null);
    }
  }
}
