package dev.wmafe.modes;

/** How the sensor delivers colour. */
public enum ColourMode {
  /** Red, green and blue at once, on three inputs. */
  PIXEL,
  /** A red line, a green line, then a blue line. */
  LINE,
  /** One colour only. */
  MONO,
  /** Red and green at once, on two inputs. */
  RED_GREEN
}
