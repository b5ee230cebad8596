package dev.wmafe;

/**
 * A change to one field, as an immutable value. {@link Field.Writable} is the only source.
 *
 * @param <C> the chip, or family of chips, that it applies to
 */
public interface Setting<C> {
  /** The field to change. */
  Field.Writable<C, ?> field();
}
