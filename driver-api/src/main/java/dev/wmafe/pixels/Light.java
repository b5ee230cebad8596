package dev.wmafe.pixels;

/** What the sensor should see during a capture. */
public enum Light {
  /** The lamp is off, or the sensor is covered. */
  DARK,
  /** The lamp is on, and the sensor is over a white reference. */
  WHITE
}
