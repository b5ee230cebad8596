package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.internal.bus.BusClocks.Edge;
import dev.wmafe.imaging.internal.files.LogicFile;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/** The start of a logic capture, kept to learn from. Long idle stretches are cut short. */
final class Head {
  private static final int MOST_PIXELS = 2048;
  private static final int MOST_LEVELS = 1 << 19;

  /** Half periods with no change of VSMP. They cover the longest ratio and latency. */
  private static final int LONGEST_IDLE = 1 << 14;

  /** Changes of the outputs while the clocks stand still. */
  private static final int MOST_UNCLOCKED = 256;

  private final BusClocks clocks;
  private final Map<Integer, Integer> spacings = new TreeMap<>();
  private long[] times = new long[1024];
  private short[] levels = new short[1024];
  private int size;
  private int halves;
  private int pulses;
  private int lastPulse;
  private int idle;
  private int idleFrom = -1;
  private int unclocked;
  private int lateFalls;

  Head(BusFormat bus) {
    clocks = new BusClocks(bus);
  }

  void add(long time, int now) {
    int changed = size == 0 ? ~0 : now ^ levels[size - 1];
    if (changed == 0) {
      return;
    }
    lateFalls +=
        (changed & ~now & BusClocks.VSMP) != 0 && (now & ~changed & BusClocks.MCLK) != 0 ? 1 : 0;
    Edge edge = clocks.next(now);
    if (edge != Edge.NONE) {
      halves++;
      idle++;
    }
    if (edge == Edge.PIXEL) {
      if (pulses++ > 0) {
        spacings.merge((halves - lastPulse) / 2, 1, Integer::sum);
      }
      lastPulse = halves;
    }
    unclocked = (changed & (BusClocks.MCLK | BusClocks.VSMP)) == 0 ? unclocked + 1 : 0;
    if (unclocked > MOST_UNCLOCKED) {
      unclocked--;
      size--;
    } else if ((changed & BusClocks.VSMP) != 0) {
      idle = 0;
      idleFrom = -1;
    } else if (edge == Edge.FALLING && idle > LONGEST_IDLE) {
      if (idleFrom < 0) {
        idleFrom = size;
      } else {
        size = idleFrom;
        halves -= 2;
        idle -= 2;
      }
    }
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      levels = Arrays.copyOf(levels, 2 * size);
    }
    times[size] = time;
    levels[size++] = (short) now;
  }

  boolean isFull() {
    return pulses >= MOST_PIXELS || size >= MOST_LEVELS;
  }

  int size() {
    return size;
  }

  long time(int index) {
    return times[index];
  }

  int levels(int index) {
    return levels[index];
  }

  boolean hasClock() {
    return halves > 0;
  }

  int pulses() {
    return pulses;
  }

  /** Whether VSMP mostly falls while MCLK is high. */
  boolean vsmpFallsLate() {
    return 2 * lateFalls > pulses;
  }

  /** The commonest spacing of VSMP in MCLK periods; it may pause between lines. */
  OptionalInt ratio() {
    return spacings.isEmpty()
        ? OptionalInt.empty()
        : OptionalInt.of(
            Collections.max(spacings.entrySet(), Map.Entry.comparingByValue()).getKey());
  }

  /** Whether each tick has a change, as in a table with no times and a row for each change. */
  boolean changesEveryTick() {
    return times[size - 1] - times[0] < size;
  }

  /** Whether an output ever changes other than in the same row as MCLK. */
  boolean hasChangesBetweenEdges() {
    for (int i = 1; i < size; i++) {
      int changed = levels[i] ^ levels[i - 1];
      if ((changed & 1) == 0 && changed >> BusClocks.FIRST_OUTPUT != 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether the outputs are unknown between words, as only a simulation's are. */
  boolean isOftenUnknown() {
    int unknown = 0;
    for (int i = 0; i < size; i++) {
      unknown += (levels[i] & LogicFile.UNKNOWN) != 0 ? 1 : 0;
    }
    return unknown > size / 16;
  }

  /** The ticks between the analyser's samples, which a file may have rounded. */
  double sampleTicks() {
    long least = Long.MAX_VALUE;
    for (int i = 2; i < size; i++) {
      least = times[i] > times[i - 1] ? Math.min(least, times[i] - times[i - 1]) : least;
    }
    long step = least;
    for (int i = 2; i < size; i++) {
      long gap = times[i] - times[i - 1];
      long rest = Math.min(gap % least, least - gap % least);
      step = gap / least < 4 && rest > least / 8 ? Math.min(step, rest) : step;
    }
    return step;
  }

  void replay(Sampler sampler) {
    for (int i = 0; i < size; i++) {
      sampler.levels(times[i], levels[i]);
    }
  }
}
