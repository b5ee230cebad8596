package dev.wmafe;

import java.util.List;

/** One row of a chip's register map. Only this library implements it. */
public interface Register {
  /** What a frame to a register does. */
  enum Access {
    /** Holds what is written, and can be read back. */
    READ_WRITE,
    /** Can be read back; writes do nothing. */
    READ_ONLY,
    /** Holds what is written, and cannot be read back. */
    WRITE_ONLY,
    /** Passes what is written to the three registers before it. */
    BROADCAST,
    /** Any write is an action. */
    COMMAND
  }

  /** The six-bit address. */
  int address();

  /** The name in the register map. */
  String name();

  /** What the register is for. */
  String description();

  /** What a frame to this register does. */
  Access access();

  /** The byte after a reset. */
  int defaultValue();

  /** The fields, from b7 down to b0. */
  List<Field<?, ?>> fields();

  /** The bits that a field of this register occupies. */
  int mask(Field<?, ?> field);

  /**
   * Which bit of a field's code is the lowest in this register. It is 0 unless the field is spread
   * over {@linkplain Chip#registersOf several}.
   */
  default int lowestBitOf(Field<?, ?> field) {
    return 0;
  }

  /** The bits that belong to no field and must keep the value they have in the default. */
  int fixedMask();

  /** The code of one of this register's fields within a byte, or the bits of it that are here. */
  default int code(Field<?, ?> field, int value) {
    int mask = mask(field);
    return (value & mask) >> Integer.numberOfTrailingZeros(mask);
  }

  /** Whether the register has a byte in a {@link Snapshot}. */
  default boolean isStored() {
    return access() != Access.BROADCAST && access() != Access.COMMAND;
  }

  /** Whether the register keeps what is written to it. */
  default boolean isAdjustable() {
    return access() == Access.READ_WRITE || access() == Access.WRITE_ONLY;
  }
}
