package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** {@code afe restore}. */
final class RestoreVerb implements Verb {
  @Override
  public String name() {
    return "restore";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("Write the last good state back, after a power loss or a failed command.")
        .with(Syntax.NO_VERIFY);
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    // That state was accepted once, perhaps by force, so it is not checked again.
    WriteOption[] options =
        Stream.concat(Stream.of(WriteOption.FORCE), Arrays.stream(arguments.writeOptions()))
            .toArray(WriteOption[]::new);
    return Step.of(
        rehearsal -> rehearsal.restore(chip), session -> restore(session, chip, options));
  }

  private static <C> Report restore(CommandContext session, Chip<C> chip, WriteOption[] options) {
    Snapshot<C> state = session.requireLastGood(chip);
    Device<C> device = session.device(chip);
    return Reports.change(
        device,
        session.change(device, Clocks.UNKNOWN, () -> device.apply(state, options)),
        List.of());
  }
}
