package dev.wmafe;

/**
 * A named group of register bits. Its sub-interface says what may be done with it, so that misuse
 * fails to compile. The constants in {@link dev.wmafe.chips} are the only instances.
 *
 * @param <C> the chip, or family of chips, that has the field
 * @param <V> the type of its value
 */
public interface Field<C, V> {
  /** The datasheet's name, such as {@code MONO}. Per-colour fields end in their colour. */
  String name();

  /** What the field does. */
  String description();

  /** The number of bits. */
  int width();

  /** The type of the field's value. */
  Class<V> type();

  /** The values that the field takes as text, in words. */
  String accepts();

  /** Whether the datasheet forbids this code. */
  boolean isReserved(int code);

  /** A field that has a value in a {@link Snapshot}. */
  interface Stored<C, V> extends Field<C, V> {}

  /** A field whose value the chip can report on SDO. */
  interface ReadBack<C, V> extends Stored<C, V> {}

  /** A field that can be changed. */
  interface Writable<C, V> extends Field<C, V> {
    /**
     * A change to this value. A physical value goes to the nearest code; one out of range is
     * refused, here or, where another field sets the range, when it is applied.
     */
    Setting<C> to(V value);

    /** A change to this code. A reserved code is refused when applied, unless forced. */
    Setting<C> toCode(int code);

    /** A change given as text: a code ({@code 179}, {@code 0xB3}), a name, or a number and unit. */
    Setting<C> parse(String text);
  }

  /** A field that can be changed and keeps its value. */
  interface Adjustable<C, V> extends Stored<C, V>, Writable<C, V> {}

  /** An ordinary field of a chip that has read-back. */
  interface ReadWrite<C, V> extends Adjustable<C, V>, ReadBack<C, V> {}

  /** A field that only the chip sets. */
  interface ReadOnly<C, V> extends ReadBack<C, V> {}

  /** A field of a chip with no read-back. Only the shadow knows its value. */
  interface WriteOnly<C, V> extends Adjustable<C, V> {}

  /** Sets a red, a green and a blue field at once, and holds nothing itself. */
  interface Broadcast<C, V> extends Writable<C, V> {}
}
