package dev.wmafe.bringup.shared.camera;

import dev.wmafe.pixels.LineListener;
import java.util.OptionalLong;

/** Passes on a reading from its second line, which it counts as the first. */
record PastTheFirstLine(LineListener listener) implements LineListener {
  @Override
  public void line(long sequence, int[] codes, int columns) {
    if (sequence > 0) {
      listener.line(sequence - 1, codes, columns);
    }
  }

  @Override
  public void lost(long sequence, OptionalLong lines, String why) {
    if (sequence > 0 || lines.isEmpty()) {
      listener.lost(Math.max(0, sequence - 1), lines, why);
    } else if (lines.getAsLong() > 1) {
      listener.lost(0, OptionalLong.of(lines.getAsLong() - 1), why);
    }
  }

  @Override
  public void doubt(String warning) {
    listener.doubt(warning);
  }

  @Override
  public void guessed(String warning) {
    listener.guessed(warning);
  }

  @Override
  public boolean wantsMore() {
    return listener.wantsMore();
  }
}
