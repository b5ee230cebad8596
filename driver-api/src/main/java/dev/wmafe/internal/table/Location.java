package dev.wmafe.internal.table;

import dev.wmafe.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where a value sits on one chip: in one register or over several, highest bits first. Bits above
 * the field's own width are another field's that the value extends into, such as a sign.
 */
final class Location {
  private final Slot[] slots;
  private final int ownBits;

  private Location(List<Slot> parts, int width) {
    slots =
        parts.stream()
            .sorted((a, b) -> Integer.compare(b.lowestBit(), a.lowestBit()))
            .toArray(Slot[]::new);
    ownBits = (1 << width) - 1;
  }

  static Map<Field<?, ?>, Location> ofEachField(List<Row> rows) {
    Map<Field<?, ?>, List<Slot>> slots = new HashMap<>();
    for (Row row : rows) {
      for (Slot slot : row.slots()) {
        slots.computeIfAbsent(slot.field(), field -> new ArrayList<>()).add(slot);
      }
    }
    Map<Field<?, ?>, Location> locations = new HashMap<>();
    slots.forEach(
        (field, own) -> {
          int bits = own.stream().mapToInt(slot -> slot.extract(0xFF)).sum();
          if (bits != (1 << field.width()) - 1) {
            throw new IllegalArgumentException(field + ": its cells do not hold each bit once");
          }
          List<Slot> all = new ArrayList<>(own);
          Field<?, ?> sign = TableField.of(field).codec().sign();
          if (sign != null) {
            Slot top = Objects.requireNonNull(slots.get(sign)).get(0);
            all.add(new Slot(sign, top.address(), top.shift(), top.mask(), field.width()));
          }
          locations.put(field, new Location(all, field.width()));
        });
    return locations;
  }

  /** The array itself, which callers must not change. */
  Slot[] slots() {
    return slots;
  }

  boolean isOwn(Slot slot) {
    return ownBits >> slot.lowestBit() != 0;
  }

  /** The code with any extension above it. */
  int extendedCode(byte[] state) {
    int code = 0;
    for (Slot slot : slots) {
      code |= slot.extract(state[slot.address()]);
    }
    return code;
  }

  int code(byte[] state) {
    return extendedCode(state) & ownBits;
  }
}
