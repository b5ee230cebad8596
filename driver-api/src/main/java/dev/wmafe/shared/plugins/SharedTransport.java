package dev.wmafe.shared.plugins;

import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Snapshot;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.state.StateFile;
import dev.wmafe.transport.Transport;
import java.util.Optional;

/**
 * A transport to a board that other programs change too, through the server that holds it. Whoever
 * keeps a shadow must work in turns, or it would write back neighbouring bits that are out of date.
 */
public interface SharedTransport extends Transport {
  /**
   * Keeps every other program off the board until {@link #endTurn}. Turns nest.
   *
   * @return whether the board is not as this transport's last turn left it
   */
  boolean beginTurn();

  void endTurn();

  /** Whether the turn has run out at the server, as it does if this program is paused. */
  boolean hasLostTurn();

  /** For another thread: makes a wait for the board fail soon, now and from now on. */
  void stopWaiting();

  /** Has the server told of these, as far as they are known, when the turn ends. */
  void describe(Clocks clocks, Optional<Coupling> coupling);

  /** The server's pixels, if it has any. */
  Optional<LineSource> lineSource();

  /** The server's shadow as the turn began, if it has one. Whoever asks has caught up. */
  Optional<StateFile.Saved> shadow();

  /** The server's last good state, which is trusted only if the chip holds it. */
  Optional<StateFile.Saved> lastGood();

  /** Gives the server a new last good state, in place of saving it to a file. */
  void keep(StateFile.Saved lastGood);

  /** Makes this the last good state, if the turn has written anything. */
  void keepIfWritten(Snapshot<?> held, long guessed);
}
