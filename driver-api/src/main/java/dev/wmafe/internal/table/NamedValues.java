package dev.wmafe.internal.table;

import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Gain;
import dev.wmafe.Setting;
import dev.wmafe.Voltage;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Turns values that are given by their fields' names into settings. */
public final class NamedValues {
  private NamedValues() {}

  /** A map may have no order, so RGB fields come first and the rest follow by address. */
  public static <C> List<Setting<? super C>> settings(Chip<C> chip, Map<String, ?> values) {
    List<Setting<? super C>> settings = new ArrayList<>();
    values.forEach((name, value) -> settings.add(chip.parse(name, exactText(value))));
    List<Field<? super C, ?>> fields = chip.fields();
    settings.sort(
        Comparator.<Setting<?>, Boolean>comparing(each -> each.field() instanceof Field.Stored)
            .thenComparing(each -> fields.indexOf(each.field())));
    return settings;
  }

  /** A quantity prints rounded, which could move it to the next code. */
  private static String exactText(Object value) {
    if (value instanceof Gain gain) {
      return BigDecimal.valueOf(gain.ratio()).toPlainString() + "x";
    }
    return value instanceof Voltage voltage
        ? BigDecimal.valueOf(voltage.volts()).toPlainString() + "V"
        : String.valueOf(value);
  }
}
