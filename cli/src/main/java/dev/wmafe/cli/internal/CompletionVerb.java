package dev.wmafe.cli.internal;

import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandGroup;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.List;
import java.util.function.Supplier;

/** {@code afe completion}. */
record CompletionVerb(Supplier<List<CommandGroup>> commands) implements Verb {
  @Override
  public String name() {
    return "completion";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
        "Print a completion script for bash and zsh.", "Example: source <(afe completion)");
  }

  @Override
  public Step parse(Arguments arguments) {
    String script = Help.completionScript(CommandGroup.verbsOf(commands.get()));
    return context -> Report.of(script.lines().toList(), () -> new Json().put("script", script));
  }
}
