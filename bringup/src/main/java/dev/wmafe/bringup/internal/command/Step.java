package dev.wmafe.bringup.internal.command;

import dev.wmafe.Chip;
import java.util.function.Consumer;

/** A command that has been parsed and is ready to run. */
@FunctionalInterface
public interface Step {
  Report run(Session session);

  /** Fails as {@link #run} would for a reason that can be known beforehand, and writes nothing. */
  default void rehearse(Rehearsal rehearsal) {}

  static Step of(Consumer<Rehearsal> rehearse, Step run) {
    return new Step() {
      @Override
      public Report run(Session session) {
        return run.run(session);
      }

      @Override
      public void rehearse(Rehearsal rehearsal) {
        rehearse.accept(rehearsal);
      }
    };
  }

  /** A step that shows or compares the registers. */
  static Step reading(Chip<?> chip, Step run) {
    return of(rehearsal -> rehearsal.requireReading(chip), run);
  }

  /** Runs a command that stands alone. What can be refused with no port is, before one opens. */
  default Report runAlone(Session session) {
    rehearse(Rehearsal.offline());
    return run(session);
  }
}
