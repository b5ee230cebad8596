package dev.wmafe.bringup.shared.command;

/** One command. */
public interface Verb {
  String name();

  Syntax syntax();

  /** Checks all that can be checked with no port, reading any files that the command names. */
  Step parse(Arguments arguments);
}
