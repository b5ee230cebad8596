package dev.wmafe.internal.table;

import dev.wmafe.Field;

/** Where a field sits on one chip. */
record Slot(Field<?, ?> field, int address, int shift, int mask) {
  int extract(int value) {
    return (value & mask) >> shift;
  }

  byte insert(int value, int code) {
    return (byte) ((value & ~mask) | (code << shift));
  }
}
