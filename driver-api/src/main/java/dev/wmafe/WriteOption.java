package dev.wmafe;

/** Changes how one call writes. */
public enum WriteOption {
  /** Reads nothing back. SDO is also a pixel output, so a read-back spoils the pixels in flight. */
  NO_VERIFY,
  /** Sends what the datasheet forbids. */
  FORCE
}
