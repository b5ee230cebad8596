package dev.wmafe.internal.table;

import dev.wmafe.Field;

/** Makes each kind of field. */
public final class Fields {
  /** A bit that must be 0, or that the datasheet leaves blank. It fits any chip's table. */
  public static final Field<Object, Integer> ZERO = readOnly("0", Codec.number(1), "Must be 0.");

  /** A bit that must be 1. */
  public static final Field<Object, Integer> ONE = readOnly("1", Codec.number(1), "Must be 1.");

  private Fields() {}

  public static <C, V> Field.ReadWrite<C, V> readWrite(
      String names, Codec<V> codec, String description) {
    return new ReadWriteField<>(names, codec, description);
  }

  public static <C, V> Field.ReadOnly<C, V> readOnly(
      String names, Codec<V> codec, String description) {
    return new ReadOnlyField<>(names, codec, description);
  }

  public static <C, V> Field.WriteOnly<C, V> writeOnly(
      String names, Codec<V> codec, String description) {
    return new WriteOnlyField<>(names, codec, description);
  }

  public static <C, V> Field.Broadcast<C, V> broadcast(
      String names, Codec<V> codec, String description) {
    return new BroadcastField<>(names, codec, description);
  }

  /** A cell that holds only these bits of a field, whose others are in another register. */
  public static <C> Field<C, ?> bits(Field<C, ?> field, int highest, int lowest) {
    return new Bits<>(field, highest, lowest);
  }

  private static final class ReadWriteField<C, V> extends WritableField<C, V>
      implements Field.ReadWrite<C, V> {
    ReadWriteField(String names, Codec<V> codec, String description) {
      super(names, codec, description);
    }
  }

  private static final class ReadOnlyField<C, V> extends TableField<C, V>
      implements Field.ReadOnly<C, V> {
    ReadOnlyField(String names, Codec<V> codec, String description) {
      super(names, codec, description);
    }
  }

  private static final class WriteOnlyField<C, V> extends WritableField<C, V>
      implements Field.WriteOnly<C, V> {
    WriteOnlyField(String names, Codec<V> codec, String description) {
      super(names, codec, description);
    }
  }

  private static final class BroadcastField<C, V> extends WritableField<C, V>
      implements Field.Broadcast<C, V> {
    BroadcastField(String names, Codec<V> codec, String description) {
      super(names, codec, description);
    }
  }
}
