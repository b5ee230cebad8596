package dev.wmafe.internal.table;

import dev.wmafe.Command;

/** A command and what it does. */
public record Action<C>(int address, String name, String description) implements Command<C> {
  /** Every chip has this one, at the same address. */
  public static final Action<Object> SOFTWARE_RESET =
      new Action<>(0x04, "Software Reset", "Any write puts every register back to its default.");

  @Override
  public String toString() {
    return name;
  }
}
