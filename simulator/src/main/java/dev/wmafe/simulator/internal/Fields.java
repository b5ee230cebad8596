package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.FieldSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A chip's live registers, by field name. A field that the chip lacks reads as 0. */
final class Fields {
  private static final List<String> COLOURS = List.of("_RED", "_GREEN", "_BLUE");

  private final Map<String, FieldSpec> specs = new HashMap<>();
  private final RegisterFile registers;

  Fields(Datasheet sheet, RegisterFile registers) {
    this.registers = registers;
    sheet.fields().forEach(field -> specs.put(field.name(), field));
  }

  boolean has(String name) {
    return specs.containsKey(name);
  }

  int get(String name) {
    FieldSpec field = specs.get(name);
    return field == null
        ? 0
        : (registers.readBack(field.address()) >> field.lsb()) & ((1 << field.width()) - 1);
  }

  int get(String name, int colour) {
    return get(name + COLOURS.get(colour));
  }

  boolean isSet(String name) {
    return get(name) != 0;
  }
}
