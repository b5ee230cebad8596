package dev.wmafe;

/**
 * An address where any write is an action, such as a reset. The constants in {@link
 * dev.wmafe.chips} are the only instances.
 *
 * @param <C> the chip, or family of chips, that has it
 */
public interface Command<C> {
  /** The address that is written. */
  int address();

  /** The name in the register map. */
  String name();
}
