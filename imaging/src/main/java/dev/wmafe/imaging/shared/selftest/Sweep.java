package dev.wmafe.imaging.shared.selftest;

import java.util.List;

/** Levels that were captured while one setting changed, in rising order of that setting. */
public record Sweep(Kind kind, List<Point> points) {
  /** The setting that changed. */
  public enum Kind {
    OFFSET,
    GAIN,
    CLAMP
  }

  /**
   * One capture. The settings are by their laws, and the level and noise in codes as captured.
   *
   * @param clipped whether it is too near an end of the range to count
   */
  public record Point(
      double gain,
      double offsetVolts,
      double clampVolts,
      double level,
      double noise,
      boolean clipped) {}
}
