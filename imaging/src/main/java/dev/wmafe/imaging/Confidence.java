package dev.wmafe.imaging;

/** How well a capture's own data bears out a reading of it. */
public enum Confidence {
  /** The data does not say; the plainest reading was taken. */
  GUESS,
  /** The data leans this way. */
  LIKELY,
  /** No other reading comes close. */
  SURE,
  /** The caller said so, or there is no other reading. */
  GIVEN
}
