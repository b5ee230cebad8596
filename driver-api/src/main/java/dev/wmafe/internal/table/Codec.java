package dev.wmafe.internal.table;

import dev.wmafe.Field;
import dev.wmafe.Gain;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** How a field's codes map to values and text. */
public interface Codec<V> {
  int width();

  Class<V> type();

  /** Only called with a code that is not reserved. */
  V decode(int code, Codes others);

  int encode(V value, Codes others);

  /** Reads text that is not a bare code. */
  V parse(String text);

  String accepts();

  default String format(V value) {
    return value.toString();
  }

  /** The number of valid codes. They start at zero; the rest are reserved. */
  default int codes() {
    return 1 << width();
  }

  /** The field that picks this one's range, if any. */
  default @Nullable Field<?, ?> range() {
    return null;
  }

  /** Whether a value is within the range that this code of {@link #range} picks. */
  default boolean fits(V value, int rangeCode) {
    return true;
  }

  /**
   * The field that holds this one's sign, if any. Codes here then have it on top, 1 for negative.
   */
  default @Nullable Field<?, ?> sign() {
    return null;
  }

  static Codec<Boolean> flag() {
    return FlagCodec.INSTANCE;
  }

  static Codec<Integer> number(int width) {
    return new NumberCodec(width);
  }

  /** Values in the order of their codes. A value that is listed twice encodes as its first. */
  static <E extends Enum<E>> Codec<E> choice(int width, E[] byCode) {
    return new ChoiceCodec<>(width, List.of(byCode));
  }

  static Codec<Gain> gain(int width, IntToDoubleFunction law) {
    return new GainCodec(width, new Scale(1 << width, law));
  }
}
