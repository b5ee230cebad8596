package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Samples;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** {@code expect}. */
final class ExpectVerb implements Verb {
  @Override
  public String name() {
    return "expect";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Check that fields hold these values; the exit status is 1 if not.",
            "A physical value matches the code that 'set' would give it.")
        .operands("FIELD=VALUE", 1, Syntax.ANY_NUMBER, "As for set.");
  }

  @Override
  public Step parse(Arguments arguments) {
    return parse(arguments, arguments.chip());
  }

  private record Expectation<C>(
      Field.Stored<? super C, ?> field, String value, Predicate<Snapshot<C>> holds) {}

  private static <C> Step parse(Arguments arguments, Chip<C> chip) {
    List<Expectation<C>> expectations = new ArrayList<>();
    for (Map.Entry<String, String> pair : arguments.pairs(Samples.EXPECTATION)) {
      for (Field.Stored<? super C, ?> field : chip.storedFields(chip.field(pair.getKey()))) {
        expectations.add(
            new Expectation<>(field, pair.getValue(), test(chip, field, pair.getValue())));
      }
    }
    return Step.reading(
        chip,
        context -> check(context.registers(chip).read(), context.registers(chip), expectations));
  }

  private static <C> Predicate<Snapshot<C>> test(
      Chip<C> chip, Field.Stored<? super C, ?> field, String value) {
    OptionalInt code = Numbers.parseCode(value);
    if (code.isPresent() && code.getAsInt() >> field.width() == 0) {
      return state -> state.code(field) == code.getAsInt();
    }
    if (!(field instanceof Field.Writable)) {
      throw AfeException.invalid(
          field + ": " + Names.quote(value) + " is not " + field.accepts() + ".");
    }
    List<Setting<? super C>> setting = List.of(chip.parse(field.name(), value));
    return state -> {
      try {
        // Values, not codes: two codes can mean the same.
        return state.with(setting).get(field).equals(state.get(field));
      } catch (AfeException outOfRangeOrReserved) {
        return false;
      }
    };
  }

  private static <C> Report check(
      Snapshot<C> state, Registers<C> registers, List<Expectation<C>> expectations) {
    List<Expectation<C>> unmet =
        expectations.stream().filter(expectation -> !expectation.holds.test(state)).toList();
    List<Field.Stored<? super C, ?>> fields =
        expectations.stream().<Field.Stored<? super C, ?>>map(Expectation::field).toList();
    List<String> lines =
        unmet.isEmpty()
            ? List.of(
                "As expected: "
                    + fields.stream()
                        .map(field -> field + "=" + state.text(field))
                        .collect(Collectors.joining(" ")))
            : unmet.stream()
                .map(
                    each ->
                        "Expected "
                            + each.field
                            + "="
                            + each.value
                            + ", but it is "
                            + Reports.value(state, each.field)
                            + ".")
                .toList();
    return Reports.reading(
            registers,
            lines,
            json ->
                json.put("unmet", Json.each(unmet, each -> each.field.name()))
                    .put("fields", Reports.fieldsJson(state, fields)))
        .passedIf(unmet.isEmpty());
  }
}
