package dev.wmafe.internal.table;

import dev.wmafe.Field;

/** How one chip's field carries a role's value. */
public sealed interface Binding<C, V> {
  Field.Adjustable<? super C, ?> field();

  V valueOf(int code);

  /** The field's code for a value, given the one that it has now. */
  int codeFor(V value, int now);

  /** The role's value is the field's own. */
  record Whole<C, V>(Field.Adjustable<? super C, V> field) implements Binding<C, V> {
    @Override
    public V valueOf(int code) {
      return TableField.of(field).decode(code, Codes.NONE);
    }

    @Override
    public int codeFor(V value, int now) {
      return TableField.of(field).encode(value, Codes.NONE);
    }
  }

  /** The role is on while the bits of the field's code under a mask are these. */
  record Pattern<C>(Field.Adjustable<? super C, ?> field, int mask, int bits)
      implements Binding<C, Boolean> {
    @Override
    public Boolean valueOf(int code) {
      return (code & mask) == bits;
    }

    @Override
    public int codeFor(Boolean on, int now) {
      return on ? (now & ~mask) | bits : valueOf(now) ? now & ~mask : now;
    }
  }
}
