package dev.wmafe.board.shared;

import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.shared.plugins.SharedTransport;
import dev.wmafe.shared.state.StateFile;
import dev.wmafe.transport.Transport;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a server holds the bridge, makes each turn of this program's board a turn at that server.
 * Only the thread whose turn it is uses it.
 */
final class Guest {
  private volatile @Nullable SharedTransport host;
  private @Nullable SharedTransport inTurnAt;

  /** Returns whether another program has changed the board since the last turn. */
  boolean enter(Transport transport) {
    if (inTurnAt != null || !(transport instanceof SharedTransport server)) {
      return false;
    }
    host = server;
    boolean changed = server.beginTurn();
    inTurnAt = server;
    // The board catches up from the last good state, as it would from its file.
    Optional<StateFile.Saved> unused = server.shadow();
    return changed;
  }

  /** Ends a turn that has run out, so that the next operation takes another. */
  void leaveIfLost() {
    SharedTransport server = inTurnAt;
    if (server != null && server.hasLostTurn()) {
      inTurnAt = null;
      server.endTurn();
    }
  }

  /** Any thread may call this. */
  void stopWaiting() {
    SharedTransport server = host;
    if (server != null) {
      server.stopWaiting();
    }
  }

  /** Passes on what this program has learnt of the board, so that the page shows that too. */
  void leave(Clocks clocks, Optional<Coupling> coupling) {
    SharedTransport server = inTurnAt;
    inTurnAt = null;
    if (server != null) {
      server.describe(clocks, coupling);
      server.endTurn();
    }
  }
}
