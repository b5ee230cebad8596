package dev.wmafe.bringup.shared.command;

import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Difference;
import dev.wmafe.Field;
import dev.wmafe.Finding;
import dev.wmafe.Gain;
import dev.wmafe.Register;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** How fields, registers and changes look in results, as text and as JSON. */
public final class Reports {
  private static final int WRITES_PER_LINE = 16;

  private Reports() {}

  /** A field's value, with the decibels of a gain and the code of a physical value. */
  public static <C> String value(Snapshot<C> state, Field.Stored<? super C, ?> field) {
    int code = state.code(field);
    Object value = field.isReserved(code) ? code : state.get(field);
    if (value instanceof Gain gain) {
      return gain + " (" + Quantity.fixed(gain.toDecibels(), 2) + "dB, code " + code + ")";
    }
    return state.text(field) + (value instanceof Voltage ? " (code " + code + ")" : "");
  }

  public static <C> List<String> fields(
      Snapshot<C> state, Collection<Field.Stored<? super C, ?>> fields) {
    Columns columns = new Columns();
    for (Field.Stored<? super C, ?> field : fields) {
      columns.add(field.name(), "= " + value(state, field));
    }
    return columns.lines();
  }

  public static <C> Json fieldsJson(
      Snapshot<C> state, Collection<Field.Stored<? super C, ?>> fields) {
    Json all = new Json();
    for (Field.Stored<? super C, ?> field : fields) {
      int code = state.code(field);
      Object value = field.isReserved(code) ? null : state.get(field);
      Json one = new Json().put("code", code);
      if (value instanceof Gain gain) {
        one.put("value", gain.ratio()).put("unit", "x");
      } else if (value instanceof Voltage voltage) {
        one.put("value", Math.round(voltage.volts() * 1e9) / 1e9).put("unit", "V");
      } else {
        one.put("value", value instanceof Enum<?> constant ? Names.of(constant) : value);
      }
      all.put(field.name(), one.put("text", state.text(field)));
    }
    return all;
  }

  public static Json registersJson(Map<Integer, Integer> registers) {
    Json all = new Json();
    registers.forEach((address, value) -> all.put(Numbers.hex(address), value));
    return all;
  }

  /** Every register with its fields; a star marks a byte that is not the default. */
  public static <C> List<String> state(Snapshot<C> state) {
    Columns columns = new Columns();
    state
        .registers()
        .forEach(
            (address, value) -> {
              Register register = state.chip().register(address).orElseThrow();
              StringJoiner fields = new StringJoiner(" ");
              for (Field<?, ?> field : register.fields()) {
                Field.Stored<? super C, ?> stored = state.chip().storedFields(field).get(0);
                fields.add(
                    field
                        + "="
                        + (register.fields().size() == 1
                            ? value(state, stored)
                            : state.text(stored)));
              }
              columns.add(
                  Numbers.hex(address),
                  register.name(),
                  Numbers.hex(value) + (value == register.defaultValue() ? " " : "*"),
                  fields.toString());
            });
    return columns.lines();
  }

  public static <C> Json putState(Json json, Snapshot<C> state) {
    return json.put("registers", registersJson(state.registers()))
        .put("fields", fieldsJson(state, state.chip().storedFields()));
  }

  /** "chip" if values come from the silicon, or "shadow". */
  public static String source(Registers<?> registers) {
    return registers.canReadBack() ? "chip" : "shadow";
  }

  /** A result that says where its values came from. */
  public static Report reading(
      Registers<?> registers, List<String> values, UnaryOperator<Json> json) {
    List<String> lines = new ArrayList<>(values);
    if (!registers.canReadBack()) {
      lines.add("From the shadow, not read from the chip: " + registers.whyNoReadBack() + ".");
    }
    return Report.of(
        lines, () -> json.apply(Json.about(registers.chip()).put("source", source(registers))));
  }

  /** The fields that a change set, then what went out and whether the chip confirmed it. */
  public static <C> Report change(
      Registers<C> registers,
      Change<C> change,
      Collection<Field.Stored<? super C, ?>> fields,
      Arguments arguments) {
    List<String> lines = new ArrayList<>(fields(change.after(), fields));
    List<Frame.Write> writes = change.writes();
    String sent =
        writes.size() > WRITES_PER_LINE
            ? Numbers.count(writes.size(), "frame")
            : writes.stream().map(Frame.Write::toString).collect(Collectors.joining(" "));
    lines.add(
        "Wrote "
            + sent
            + " to the "
            + registers.chip()
            + "; "
            + verification(registers, change, arguments));
    return Report.of(
        lines,
        () ->
            Json.about(registers.chip())
                .put("verified", change.verified())
                .put(
                    "unverified",
                    Json.each(unverified(registers, change, arguments), Reports::writeJson))
                .put("writes", Json.each(writes, Reports::writeJson))
                .put("fields", fieldsJson(change.after(), fields)));
  }

  /** Ends a sentence about a change with how far the chip has confirmed it. */
  public static String verification(Registers<?> registers, Change<?> change, Arguments arguments) {
    if (change.verified()) {
      return "verified by read-back.";
    }
    if (!registers.canReadBack()) {
      return "not verified: "
          + registers.whyNoReadBack()
          + ", so only the shadow says what it holds.";
    }
    if (arguments.has(Syntax.NO_VERIFY)) {
      return "not verified.";
    }
    List<Frame.Write> unread = change.unverifiable();
    if (unread.size() == change.writes().size()) {
      return "not verified: no read can confirm a write to "
          + (unread.size() == 1 ? "that address." : "those addresses.");
    }
    boolean outside =
        unread.stream().allMatch(write -> registers.chip().register(write.address()).isEmpty());
    return "not verified in full: read back right, except "
        + Numbers.count(unread.size(), "write")
        + (outside ? " outside the map." : " that no read can confirm.");
  }

  private static List<Frame.Write> unverified(
      Registers<?> registers, Change<?> change, Arguments arguments) {
    return registers.canReadBack() && !arguments.has(Syntax.NO_VERIFY)
        ? change.unverifiable()
        : change.writes();
  }

  public static Json findingJson(Finding finding) {
    return new Json()
        .put("severity", Names.of(finding.severity()))
        .put("rule", finding.rule())
        .put("subject", finding.subject())
        .put("message", finding.message());
  }

  public static Json writeJson(Frame.Write write) {
    return new Json().put("address", write.address()).put("data", write.data());
  }

  public static Json differenceJson(Difference difference) {
    Json fields = new Json();
    for (Difference.FieldDifference field : difference.fields()) {
      fields.put(field.field().name(), new Json().put("from", field.from()).put("to", field.to()));
    }
    return new Json()
        .put("address", difference.register().address())
        .put("from", difference.from())
        .put("to", difference.to())
        .put("fields", fields);
  }

  /** One row for each field that differs, and for each register whose must-be bits do. */
  public static Report differences(
      Chip<?> chip, List<Difference> differences, String from, String to) {
    Columns columns = new Columns().add("", from, to);
    // A field that lies in two registers can differ in both.
    Set<Field<?, ?>> listed = new HashSet<>();
    for (Difference difference : differences) {
      for (Difference.FieldDifference field : difference.fields()) {
        if (listed.add(field.field())) {
          columns.add(field.field().name(), field.from(), field.to());
        }
      }
      if (difference.oddBits() != 0) {
        columns.add(
            Numbers.hex(difference.register().address())
                + " "
                + Numbers.bitNames(difference.oddBits()),
            Numbers.hex(difference.from()),
            Numbers.hex(difference.to()));
      }
    }
    Iterable<Object> rows = Json.each(differences, Reports::differenceJson);
    List<String> lines =
        differences.isEmpty()
            ? List.of("No differences between " + from + " and " + to + ".")
            : columns.lines();
    return Report.of(
            lines, () -> Json.about(chip).put("from", from).put("to", to).put("differences", rows))
        .passedIf(differences.isEmpty());
  }
}
