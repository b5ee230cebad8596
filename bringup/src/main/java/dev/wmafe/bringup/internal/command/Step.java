package dev.wmafe.bringup.internal.command;

/** A command that has been parsed and is ready to run. */
@FunctionalInterface
public interface Step {
  Report run(Session session);
}
