package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.Field;
import dev.wmafe.Finding;
import dev.wmafe.Register;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** One row of a register map. */
public final class Row implements Register {
  private final int address;
  private final String name;
  private final String description;
  private final Access access;
  private final int defaultValue;
  private final int fixedMask;
  private final List<Slot> slots;
  private final List<Field<?, ?>> fields;
  private final Slot[] restricted;

  Row(
      int address,
      String name,
      String description,
      Access access,
      int defaultValue,
      List<Slot> slots) {
    this.address = address;
    this.name = name;
    this.description = description;
    this.access = access;
    this.defaultValue = defaultValue;
    this.slots = List.copyOf(slots);
    int unclaimed = access == Access.COMMAND ? 0 : 0xFF;
    List<Field<?, ?>> named = new ArrayList<>();
    List<Slot> withReservedCodes = new ArrayList<>();
    for (Slot slot : slots) {
      unclaimed &= ~slot.mask();
      named.add(slot.field());
      if (slot.field().isReserved(slot.extract(0xFF))) {
        withReservedCodes.add(slot);
      }
    }
    fixedMask = unclaimed;
    fields = List.copyOf(named);
    restricted = withReservedCodes.toArray(new Slot[0]);
  }

  @Override
  public int address() {
    return address;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Access access() {
    return access;
  }

  @Override
  public int defaultValue() {
    return defaultValue;
  }

  @Override
  public List<Field<?, ?>> fields() {
    return fields;
  }

  @Override
  public int mask(Field<?, ?> field) {
    return slot(field).mask();
  }

  @Override
  public int lowestBitOf(Field<?, ?> field) {
    return slot(field).lowestBit();
  }

  private Slot slot(Field<?, ?> field) {
    int index = fields.indexOf(field);
    if (index < 0) {
      throw AfeException.invalid(field + " is not in " + this + ".");
    }
    return slots.get(index);
  }

  @Override
  public int fixedMask() {
    return fixedMask;
  }

  List<Slot> slots() {
    return slots;
  }

  /** Adds a finding for wrong must-be bits, and one for each reserved code. */
  void check(int value, List<Finding> findings) {
    int wrong = (value ^ defaultValue) & fixedMask;
    if (wrong != 0) {
      StringJoiner bits = new StringJoiner(" and ");
      if ((wrong & defaultValue) != 0) {
        bits.add(Numbers.bitNames(wrong & defaultValue) + " must be 1");
      }
      if ((wrong & ~defaultValue) != 0) {
        bits.add(Numbers.bitNames(wrong & ~defaultValue) + " must be 0");
      }
      findings.add(
          error(
              "must-be-bits",
              Numbers.hex(address),
              Numbers.hex(value)
                  + " in "
                  + this
                  + ": "
                  + bits
                  + ". Write "
                  + new Frame.Write(address, value ^ wrong)
                  + " instead."));
    }
    for (Slot slot : restricted) {
      Field<?, ?> field = slot.field();
      if (field.isReserved(slot.extract(value))) {
        findings.add(
            error(
                "reserved-code",
                field.name(),
                field
                    + "="
                    + slot.extract(value)
                    + " is a reserved code. It takes "
                    + field.accepts()
                    + "."));
      }
    }
  }

  static Finding error(String rule, String subject, String message) {
    return new Finding(Finding.Severity.ERROR, rule, subject, message);
  }

  @Override
  public String toString() {
    return Numbers.hex(address) + " " + name;
  }
}
