package dev.wmafe.board.shared;

import dev.wmafe.transport.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Is told of each exchange with the chip's registers, in the turn of the thread that made it. */
@FunctionalInterface
public interface FrameListener {
  /** {@code words} has the byte of each read, and is null if the exchange failed. */
  void exchanged(List<? extends Frame> frames, int @Nullable [] words);
}
