package dev.wmafe.imaging.shared;

/**
 * How often a serial capture shows something, and one place where it does.
 *
 * @param time in the capture's ticks
 * @param frame counted from 1 among those that could be read; one more than the last is after it
 * @param clocks how many that frame has, where its length is the point
 */
public record Sightings(long count, long time, int frame, long clocks) {
  public static final Sightings NONE = new Sightings(0, 0, 0, 0);

  public boolean any() {
    return count > 0;
  }
}
