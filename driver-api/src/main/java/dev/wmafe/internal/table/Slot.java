package dev.wmafe.internal.table;

import dev.wmafe.Field;

/**
 * The bits that a field has in one register.
 *
 * @param lowestBit which bit of the field's code the slot starts with
 */
record Slot(Field<?, ?> field, int address, int shift, int mask, int lowestBit) {
  /** The slot's share of the code, in place. */
  int extract(int value) {
    return (value & mask) >> shift << lowestBit;
  }

  byte insert(int value, int code) {
    return (byte) ((value & ~mask) | (code >> lowestBit << shift & mask));
  }
}
