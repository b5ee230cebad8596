package dev.wmafe.modes;

/** The kind of image sensor. */
public enum Sensor {
  /** Has a reset level in each pixel, and is sampled with CDS. */
  CCD,
  /** A contact image sensor, which is sampled against a fixed reference. */
  CIS
}
