package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Register;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.MapText;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;

/** {@code afe describe}. */
final class DescribeVerb implements Verb {
  @Override
  public String name() {
    return "describe";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Show a chip's register map, or one field in full. Needs no port.",
            "Without --chip it lists the chips.")
        .operands("FIELD", 0, 1, "The field to explain.");
  }

  @Override
  public Step parse(Arguments arguments) {
    Report report;
    if (!arguments.operands().isEmpty()) {
      report = field(arguments.chip(), arguments.chip().field(arguments.operands().get(0)));
    } else {
      report = arguments.namedChip().isEmpty() ? chips() : map(arguments.chip());
    }
    return context -> report;
  }

  private static Report chips() {
    Columns columns = new Columns();
    Chips.all()
        .forEach(
            chip ->
                columns.add(
                    chip.name(),
                    chip.description() + (chip.assumptions().isEmpty() ? "" : " (map assumed)")));
    columns.add("Add --chip to see a register map.");
    return Report.of(
        columns.lines(),
        () ->
            new Json()
                .put(
                    "chips",
                    Json.each(
                        Chips.all(),
                        chip -> Json.about(chip).put("description", chip.description()))));
  }

  private static Report map(Chip<?> chip) {
    Columns columns =
        new Columns()
            .add(chip + ": " + chip.description())
            .add("Address", "Register", "Access", "Default", "Bits, b7 to b0");
    for (Register register : chip.registers()) {
      columns.add(
          Numbers.hex(register.address()),
          register.name(),
          MapText.access(register),
          register.isStored() ? Numbers.hex(register.defaultValue()) : "",
          MapText.layout(register));
    }
    chip.assumptions().forEach(assumption -> columns.add("Assumed: " + assumption));
    columns.add("'afe describe FIELD' explains a field.");
    return Report.of(
        columns.lines(),
        () ->
            Json.about(chip)
                .put("description", chip.description())
                .put("bits", chip.bits())
                .put("highest_code", chip.highestCode())
                .put("assumptions", chip.assumptions())
                .put(
                    "registers",
                    Json.each(chip.registers(), register -> registerJson(chip, register))));
  }

  private static Json registerJson(Chip<?> chip, Register register) {
    return new Json()
        .put("address", register.address())
        .put("name", register.name())
        .put("description", register.description())
        .put("access", Names.of(register.access()))
        .put("default", register.defaultValue())
        .put("fixed_mask", register.fixedMask())
        .put("fields", Json.each(register.fields(), field -> fieldJson(chip, field, register)));
  }

  private static Report field(Chip<?> chip, Field<?, ?> field) {
    Columns columns = new Columns().add(field + ": " + field.description());
    for (Register register : chip.registersOf(field)) {
      columns.add(
          "  Register",
          register + ", " + MapText.bits(register, field) + ", " + MapText.access(register));
    }
    columns.add("  Default", MapText.defaultOf(chip, field)).add("  Values", field.accepts());
    if (!chip.assumptions().isEmpty()) {
      columns.add("The " + chip + "'s map is assumed: 'afe describe' with no field says how.");
    }
    return Report.of(
        columns.lines(),
        () -> Json.about(chip).put("field", fieldJson(chip, field, chip.registerOf(field))));
  }

  private static Json fieldJson(Chip<?> chip, Field<?, ?> field, Register register) {
    return new Json()
        .put("name", field.name())
        .put("description", field.description())
        .put("address", register.address())
        .put("mask", register.mask(field))
        .put("width", field.width())
        .put(
            "parts",
            Json.each(
                chip.registersOf(field),
                each ->
                    new Json()
                        .put("address", each.address())
                        .put("mask", each.mask(field))
                        .put("lowest_bit", each.lowestBitOf(field))))
        .put("default", MapText.defaultCode(chip, field))
        .put("accepts", field.accepts());
  }
}
