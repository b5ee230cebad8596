package dev.wmafe.bringup.shared.command;

import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Register;
import dev.wmafe.shared.text.Numbers;
import java.util.Iterator;
import java.util.StringJoiner;
import java.util.stream.Collectors;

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
        int width = Integer.bitCount(register.mask(field));
        cells.add(
            field
                + (field.width() == 1
                    ? ""
                    : "[" + range(register.lowestBitOf(field), width) + "]"));
        bit -= width;
      }
    }
    return cells.toString();
  }

  /** Such as {@code b5:4}. */
  public static String bits(Register register, Field<?, ?> field) {
    int mask = register.mask(field);
    return "b" + range(Integer.numberOfTrailingZeros(mask), Integer.bitCount(mask));
  }

  private static String range(int lowest, int width) {
    return (width == 1 ? "" : (lowest + width - 1) + ":") + lowest;
  }

  /** Such as {@code 0x28 b7:0, 0x24 b0}, highest bits first. */
  public static String where(Chip<?> chip, Field<?, ?> field) {
    return chip.registersOf(field).stream()
        .map(register -> Numbers.hex(register.address()) + " " + bits(register, field))
        .collect(Collectors.joining(", "));
  }

  /** The field's code after a reset. */
  public static int defaultCode(Chip<?> chip, Field<?, ?> field) {
    return chip.registersOf(field).stream()
        .mapToInt(each -> each.code(field, each.defaultValue()) << each.lowestBitOf(field))
        .sum();
  }

  public static <C> String defaultOf(Chip<C> chip, Field<?, ?> field) {
    return Reports.value(chip.defaults(), chip.storedFields(field).get(0));
  }
}
