package dev.wmafe.transport;

import java.util.List;

/** A bridge's spare pins, for a lamp, a supply switch or RLC/ACYC. Names ignore case. */
public interface Gpio {
  /** The names of the spare pins, such as {@code D6}. */
  List<String> pins();

  /** Makes a pin an output at this level, and returns once the pin has it. */
  void set(String pin, boolean high);

  /** The level on a pin, whether it is an input or an output. */
  boolean get(String pin);

  /** Makes a pin an input. */
  void release(String pin);
}
