package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** {@code afe get}. */
final class GetVerb implements Verb {
  @Override
  public String name() {
    return "get";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("Show fields, as the chip holds them.")
        .operands("FIELD", 1, Syntax.ANY_NUMBER, "An RGB field shows its three colours.");
  }

  @Override
  public Step parse(Arguments arguments) {
    return parse(arguments.operands(), arguments.chip());
  }

  private static <C> Step parse(List<String> names, Chip<C> chip) {
    Set<Field.Stored<? super C, ?>> fields = new LinkedHashSet<>();
    names.forEach(name -> fields.addAll(chip.storedFields(chip.field(name))));
    return Step.reading(
        chip,
        context -> {
          Snapshot<C> state = context.registers(chip).read();
          return Reports.reading(
              context.registers(chip),
              Reports.fields(state, fields),
              json -> json.put("fields", Reports.fieldsJson(state, fields)));
        });
  }
}
