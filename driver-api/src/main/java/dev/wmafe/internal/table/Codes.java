package dev.wmafe.internal.table;

import dev.wmafe.Field;

/** The codes of other fields, on which the meaning of one field's code may depend. */
@FunctionalInterface
public interface Codes {
  /** For fields that depend on no other. */
  Codes NONE =
      field -> {
        throw new IllegalStateException(field + " is not known here");
      };

  int of(Field<?, ?> field);
}
