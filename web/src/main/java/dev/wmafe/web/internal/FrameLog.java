package dev.wmafe.web.internal;

import dev.wmafe.Snapshot;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A transport that remembers its newest exchanges, in words. */
final class FrameLog implements Transport {
  private static final int MOST_LINES = 300;

  /** A write with its meaning, or the reads of one exchange. */
  record Line(String frames, String meaning, boolean failed) {}

  private final Transport transport;
  private final Deque<Line> lines = new ArrayDeque<>();
  private final Supplier<Snapshot<?>> state;

  FrameLog(Transport transport, Supplier<Snapshot<?>> state) {
    this.transport = transport;
    this.state = state;
  }

  List<Line> lines() {
    return List.copyOf(lines);
  }

  @Override
  public int[] exchange(List<? extends Frame> frames) {
    int[] words = null;
    try {
      words = transport.exchange(frames);
      return words;
    } finally {
      note(frames, words);
    }
  }

  private void note(List<? extends Frame> frames, int @Nullable [] words) {
    Snapshot<?> after = state.get().after(frames);
    List<String> reads = new ArrayList<>();
    for (Frame frame : frames) {
      if (frame instanceof Frame.Write write) {
        lines.add(new Line(write.toString(), after.describe(write), words == null));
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

  @Override
  public void prepare(SerialTiming timing) {
    transport.prepare(timing);
  }

  @Override
  public boolean canReadBack() {
    return transport.canReadBack();
  }

  @Override
  public Optional<String> id() {
    return transport.id();
  }

  @Override
  public void close() {
    transport.close();
  }
}
