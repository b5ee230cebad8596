package dev.wmafe.bringup.internal.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.internal.command.Arguments;
import dev.wmafe.bringup.internal.command.Show;
import dev.wmafe.bringup.internal.command.Step;
import dev.wmafe.bringup.internal.command.Syntax;
import dev.wmafe.bringup.internal.command.Verb;
import java.util.ArrayList;
import java.util.List;

/** {@code afe dump}. */
final class DumpVerb implements Verb {
  @Override
  public String name() {
    return "dump";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
        "Show every register and field.", "A star marks a register that is not at its default.");
  }

  @Override
  public Step parse(Arguments arguments) {
    Chip<?> chip = arguments.chip();
    return Step.reading(
        chip,
        session -> {
          Snapshot<?> state = session.snapshot(chip);
          Device<?> device = session.device(chip);
          List<String> lines =
              new ArrayList<>(
                  List.of(chip + ", from the " + Show.source(device) + " (* is not the default)"));
          lines.addAll(Show.state(state));
          return Show.reading(device, lines, json -> Show.putState(json, state));
        });
  }
}
