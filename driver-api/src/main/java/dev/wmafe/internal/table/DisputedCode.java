package dev.wmafe.internal.table;

import dev.wmafe.Field;
import dev.wmafe.Finding;

/** A code to which a datasheet gives two meanings. */
record DisputedCode(Field<?, ?> field, int code, String meanings) {
  Finding warning() {
    return new Finding(
        Finding.Severity.WARNING,
        "disputed-code",
        field.name(),
        "The datasheet gives both "
            + meanings
            + " for "
            + field
            + " code "
            + code
            + ". The first is assumed: use another code, or measure what your chip does.");
  }
}
