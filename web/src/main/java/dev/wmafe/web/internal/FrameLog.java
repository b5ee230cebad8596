package dev.wmafe.web.internal;

import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.BoardState;
import dev.wmafe.board.shared.FrameListener;
import dev.wmafe.transport.Frame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The newest exchanges, in words. */
public final class FrameLog implements FrameListener {
  private static final int MOST_LINES = 300;

  /** A write with its meaning, or the reads of one exchange. */
  public record Line(String frames, String meaning, boolean failed) {}

  private final Deque<Line> lines = new ArrayDeque<>();
  private final Board board;
  private BoardState published;

  /** The board publishes its state only after an operation, which may have many exchanges. */
  private Snapshot<?> followed;

  FrameLog(Board board, Chip<?> chip) {
    this.board = board;
    published = board.state();
    followed = published.registers(chip);
  }

  List<Line> lines() {
    return List.copyOf(lines);
  }

  @Override
  public void exchanged(List<? extends Frame> frames, int @Nullable [] words) {
    if (!board.state().equals(published)) {
      published = board.state();
      followed = published.registers(followed.chip());
    }
    followed = followed.after(frames);
    List<String> reads = new ArrayList<>();
    for (Frame frame : frames) {
      if (frame instanceof Frame.Write write) {
        lines.add(new Line(write.toString(), followed.describe(write), words == null));
      } else if (words != null) {
        reads.add(new Frame.Write(frame.address(), words[reads.size()] & 0xFF).toString());
      }
    }
    if (!reads.isEmpty()) {
      lines.add(new Line("read", String.join(" ", reads), false));
    }
    while (lines.size() > MOST_LINES) {
      lines.removeFirst();
    }
  }
}
