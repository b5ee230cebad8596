package dev.wmafe.bringup.shared.command;

import dev.wmafe.Chip;
import java.util.function.Consumer;

/** A command that has been parsed and is ready to run. */
@FunctionalInterface
public interface Step {
  Report run(CommandContext session);

  /** Fails as {@link #run} would for a reason that can be known beforehand, and writes nothing. */
  default void rehearse(Preflight rehearsal) {}

  static Step of(Consumer<Preflight> rehearse, Step run) {
    return new Step() {
      @Override
      public Report run(CommandContext session) {
        return run.run(session);
      }

      @Override
      public void rehearse(Preflight rehearsal) {
        rehearse.accept(rehearsal);
      }
    };
  }

  /** A step that shows or compares the registers. */
  static Step reading(Chip<?> chip, Step run) {
    return of(rehearsal -> rehearsal.requireReading(chip), run);
  }

  /** Runs a command that stands alone. What can be refused with no port is, before one opens. */
  default Report runAlone(CommandContext session) {
    rehearse(Preflight.offline());
    return run(session);
  }
}
