package dev.wmafe.internal.table;

import dev.wmafe.Setting;

/** The two kinds of setting. */
sealed interface Assignment<C> extends Setting<C> {
  /** A setting whose code is known. */
  record Coded<C>(WritableField<C, ?> field, int code) implements Assignment<C> {
    @Override
    public String toString() {
      return field + "=" + (field.codec().range() == null ? field.format(code, Codes.NONE) : code);
    }
  }

  /** A voltage whose code depends on the range that another field picks. */
  record Ranged<C, V>(WritableField<C, V> field, V value) implements Assignment<C> {
    int code(Codes others) {
      return field.encode(value, others);
    }

    @Override
    public String toString() {
      return field + "=" + value;
    }
  }
}
