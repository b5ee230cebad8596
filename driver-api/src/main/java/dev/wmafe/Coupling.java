package dev.wmafe;

/** How a sensor's output reaches the chip's input. */
public enum Coupling {
  /** Through a capacitor. The chip's clamp then sets the level that the video swings from. */
  AC,
  /** Directly, so that the pin is at the sensor's own level. */
  DC
}
