package dev.wmafe.imaging.internal.serial;

import dev.wmafe.imaging.shared.Sightings;
import java.util.Arrays;

/**
 * The lengths of one kind of interval, in picoseconds. Short ones are counted by length, because
 * the chip and the resolution that they are judged by are known only after the last.
 */
public final class Intervals {
  private final int ceiling;
  private long[] counts = {};
  private long shortest = Long.MAX_VALUE;
  private long shortestAt;
  private int shortestFrame;

  /** No limit is above {@code ceiling}. */
  Intervals(int ceiling) {
    this.ceiling = ceiling;
  }

  void add(long picos, long time, int frame) {
    if (picos < shortest) {
      shortest = picos;
      shortestAt = time;
      shortestFrame = frame;
    }
    if (picos < ceiling) {
      counts = counts.length == 0 ? new long[ceiling] : counts;
      counts[(int) picos]++;
    }
  }

  public boolean isEmpty() {
    return shortest == Long.MAX_VALUE;
  }

  public long shortest() {
    return shortest;
  }

  /** How many are no longer than {@code picos}, and where the shortest of all ends. */
  public Sightings upTo(long picos) {
    int end = (int) Math.max(0, Math.min(counts.length, picos + 1));
    return new Sightings(Arrays.stream(counts, 0, end).sum(), shortestAt, shortestFrame, 0);
  }
}
