package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.LatchedFrame;
import dev.wmafe.simulator.Violation;
import dev.wmafe.simulator.shared.datasheets.Picos;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The newest frames and the first violations. Frames are packed, so latching makes no object. */
public final class History {
  private static final int MAX_FRAMES = 100_000;
  private static final int MAX_VIOLATIONS = 1_000;
  private static final long[] NO_TIMES = {};
  private static final short[] NO_WORDS = {};

  private final List<Violation> violations = new ArrayList<>();
  private long[] times = NO_TIMES;
  private short[] words = NO_WORDS;
  private long frameCount;
  private long clockCount;

  void addClock() {
    clockCount++;
  }

  void addFrame(long time, int word) {
    int slot = (int) (frameCount++ % MAX_FRAMES);
    if (slot == times.length) {
      int length = Math.min(MAX_FRAMES, Math.max(32, 2 * slot));
      times = Arrays.copyOf(times, length);
      words = Arrays.copyOf(words, length);
    }
    times[slot] = time;
    words[slot] = (short) word;
  }

  void addViolation(long time, String rule, String detail) {
    if (violations.size() < MAX_VIOLATIONS) {
      violations.add(new Violation(time, rule, detail));
    }
  }

  /** Reports an interval that ends now and is shorter than its limit. */
  void requireGap(long now, long since, long limit, String rule, String what) {
    if (now - since < limit && violations.size() < MAX_VIOLATIONS) {
      addViolation(
          now,
          rule,
          what + " was " + Picos.inNanos(now - since) + ", needs " + Picos.inNanos(limit));
    }
  }

  public List<LatchedFrame> frames() {
    List<LatchedFrame> frames = new ArrayList<>();
    for (long n = Math.max(0, frameCount - MAX_FRAMES); n < frameCount; n++) {
      int slot = (int) (n % MAX_FRAMES);
      frames.add(new LatchedFrame(times[slot], Word.address(words[slot]), Word.data(words[slot])));
    }
    return Collections.unmodifiableList(frames);
  }

  public List<Violation> violations() {
    return List.copyOf(violations);
  }

  public long frameCount() {
    return frameCount;
  }

  public long clockCount() {
    return clockCount;
  }

  public void clear() {
    frameCount = 0;
    clockCount = 0;
    violations.clear();
  }
}
