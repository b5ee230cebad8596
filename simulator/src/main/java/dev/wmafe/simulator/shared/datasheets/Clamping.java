package dev.wmafe.simulator.shared.datasheets;

/** When an input's clamp switch closes, which decides what its capacitor takes away. */
public enum Clamping {
  NEVER,
  /** During each pixel's reset level. */
  EVERY_PIXEL,
  /** During the video of the black pixel that starts a line. */
  BLACK_PIXEL;

  public static Clamping everyPixelIf(boolean clamps) {
    return clamps ? EVERY_PIXEL : NEVER;
  }
}
