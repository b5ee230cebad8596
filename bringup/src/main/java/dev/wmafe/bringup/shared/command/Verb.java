package dev.wmafe.bringup.shared.command;

/** One command. */
public interface Verb {
  String name();

  Syntax syntax();

  /** Whether words after the name are never options. */
  default boolean takesFreeText() {
    return false;
  }

  /** Whether the same line is another step in each pass of a script's loop. */
  default boolean usesLoopVariables() {
    return false;
  }

  /** Checks all that can be checked with no port, reading any files that the command names. */
  Step parse(Arguments arguments);
}
