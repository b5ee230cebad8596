package dev.wmafe.simulator.shared.datasheets;

/** What an address does. */
public enum Access {
  RW,
  R,
  /** Holds a value that cannot be read back. */
  W,
  /** Acts on any write and holds nothing. */
  COMMAND,
  /** Writes the three addresses below it and holds nothing. */
  RGB;

  public boolean holdsValue() {
    return this != COMMAND && this != RGB;
  }
}
