package dev.wmafe;

/** One of the three colour channels, or its set of gain and offset registers. */
public enum Colour {
  RED,
  GREEN,
  BLUE
}
