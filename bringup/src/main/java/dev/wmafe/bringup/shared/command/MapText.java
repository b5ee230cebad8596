package dev.wmafe.bringup.shared.command;

import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Register;
import java.util.Iterator;
import java.util.StringJoiner;

/** A register map in words, for {@code describe} and the generated reference. */
public final class MapText {
  private MapText() {}

  public static String access(Register register) {
    return switch (register.access()) {
      case READ_WRITE -> "read/write";
      case READ_ONLY -> "read";
      case WRITE_ONLY -> "write";
      case BROADCAST -> "write to all three";
      case COMMAND -> "command";
    };
  }

  /** Such as {@code 0 MODE4 PGAFS[1:0] SELPD MONO CDS EN}. */
  public static String layout(Register register) {
    if (register.access() == Register.Access.COMMAND) {
      return register.description();
    }
    StringJoiner cells = new StringJoiner(" ");
    Iterator<Field<?, ?>> fields = register.fields().iterator();
    int bit = 7;
    while (bit >= 0) {
      if ((register.fixedMask() >> bit & 1) != 0) {
        cells.add(Integer.toString(register.defaultValue() >> bit & 1));
        bit--;
      } else {
        Field<?, ?> field = fields.next();
        cells.add(field + (field.width() == 1 ? "" : "[" + (field.width() - 1) + ":0]"));
        bit -= field.width();
      }
    }
    return cells.toString();
  }

  /** Such as {@code b5:4}. */
  public static String bits(Register register, Field<?, ?> field) {
    int lowest = Integer.numberOfTrailingZeros(register.mask(field));
    return "b" + (field.width() == 1 ? "" : (lowest + field.width() - 1) + ":") + lowest;
  }

  public static <C> String defaultOf(Chip<C> chip, Field<?, ?> field) {
    return Reports.value(chip.defaults(), chip.storedFields(field).get(0));
  }
}
