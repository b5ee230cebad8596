package dev.wmafe.bringup.shared.command;

import dev.wmafe.Chip;
import java.util.function.Consumer;

/** A command that has been parsed and is ready to run. */
@FunctionalInterface
public interface Step {
  Report run(CommandContext context);

  /** Fails as {@link #run} would for a reason that can be known beforehand, and writes nothing. */
  default void foresee(Preflight preflight) {}

  static Step of(Consumer<Preflight> foresee, Step run) {
    return new Step() {
      @Override
      public Report run(CommandContext context) {
        return run.run(context);
      }

      @Override
      public void foresee(Preflight preflight) {
        foresee.accept(preflight);
      }
    };
  }

  /** A step that shows or compares the registers. */
  static Step reading(Chip<?> chip, Step run) {
    return of(preflight -> preflight.requireReading(chip), run);
  }

  /** Runs a command that stands alone. What can be refused with no port is, before one opens. */
  default Report runAlone(CommandContext context) {
    foresee(Preflight.offline());
    return run(context);
  }
}
