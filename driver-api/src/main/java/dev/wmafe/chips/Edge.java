package dev.wmafe.chips;

/** An edge of the signal on VSMP. */
public enum Edge {
  FALLING,
  RISING
}
