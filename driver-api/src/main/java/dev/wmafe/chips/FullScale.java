package dev.wmafe.chips;

/** The output code for zero volts into the gain stage. */
public enum FullScale {
  /** The middle of the range, for video that swings both ways. */
  MID_SCALE,
  /** The top of the range, for video that falls with light, as a CCD's does. */
  NEGATIVE_VIDEO,
  /** The bottom of the range, for video that rises with light, as a CIS's does. */
  POSITIVE_VIDEO
}
