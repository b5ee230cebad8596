package dev.wmafe.imaging.shared;

/** What a serial capture can show by the order of its edges alone. */
public enum Oddity {
  /** A SEN pulse after fewer than 14 clocks. */
  SHORT,
  /** A frame of two or three whole bytes. */
  PADDED,
  /** A frame that is longer than 14 clocks in any other way. */
  ODD_LENGTH,
  /** Clocks at the end that no SEN pulse follows. */
  UNLATCHED,
  /** SCK and SEN are high together. */
  SCK_DURING_SEN,
  /** A frame in which SDI changes at the same time as SCK rises. */
  SDI_ON_THE_EDGE
}
