package dev.wmafe.shared.roles;

import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.internal.table.TableField;
import java.util.Optional;

/** A stretch of the signal path. */
public enum Stage {
  INPUT,
  CLAMP,
  OFFSET,
  GAIN,
  ADC,
  OUTPUT;

  /** The stage that a field acts on. A revision has none, nor has a sign apart from its value. */
  public static Optional<Stage> of(Chip<?> chip, Field<?, ?> field) {
    return ChipTable.of(chip).stageOf(chip.storedFields(field).get(0));
  }

  /** The field that holds this one's sign, if it has one. */
  public static Optional<Field<?, ?>> signOf(Field<?, ?> field) {
    return Optional.ofNullable(TableField.of(field).codec().sign());
  }

  /** A field in a few plain words, to stand beside its datasheet name. */
  public static String labelOf(Chip<?> chip, Field<?, ?> field) {
    if (field instanceof Field.Broadcast) {
      return "all three";
    }
    ChipTable<?> table = ChipTable.of(chip);
    return table
        .labelOf(field)
        .or(
            () ->
                chip.storedFields().stream()
                    .filter(owner -> signOf(owner).filter(field::equals).isPresent())
                    .findFirst()
                    .flatMap(table::labelOf)
                    .map(owner -> owner + " sign"))
        .orElse("revision");
  }
}
