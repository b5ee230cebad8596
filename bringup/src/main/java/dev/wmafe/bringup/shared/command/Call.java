package dev.wmafe.bringup.shared.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A command line or a line of a script, taken apart.
 *
 * @param verb empty if no command was named
 * @param options values by the option's long name; a flag's value is empty
 */
public record Call(Optional<Verb> verb, List<String> operands, Map<String, String> options) {
  public boolean has(Syntax.Option option) {
    return options.containsKey(option.name());
  }

  public Optional<String> value(Syntax.Option option) {
    return Optional.ofNullable(options.get(option.name()));
  }
}
