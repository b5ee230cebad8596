package dev.wmafe.internal.table;

import dev.wmafe.Field;

/** A cell of a register map that holds only some bits of a field, as {@code PGA[8:1]} does. */
final class Bits<C, V> extends TableField<C, V> {
  final Field<C, V> whole;
  final int lowest;
  private final int highest;

  Bits(Field<C, V> whole, int highest, int lowest) {
    super(whole.name(), TableField.of(whole).codec(), whole.description());
    this.whole = whole;
    this.highest = highest;
    this.lowest = lowest;
  }

  @Override
  public int width() {
    return highest - lowest + 1;
  }
}
