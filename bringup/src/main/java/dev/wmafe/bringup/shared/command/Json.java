package dev.wmafe.bringup.shared.command;

import dev.wmafe.Chip;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object, with its members in the order they were put. */
public final class Json {
  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  /** An object that starts with the chip's name, as most results do. */
  public static Json about(Chip<?> chip) {
    return new Json().put("chip", chip.name());
  }

  /** An array whose elements are made one at a time as it is written. */
  public static <T> Iterable<Object> each(Collection<T> items, Function<T, Object> convert) {
    return () -> items.stream().map(convert).iterator();
  }

  /** The value is a string, number, boolean, another object, an iterable of these, or null. */
  public Json put(String name, @Nullable Object value) {
    members.put(name, value);
    return this;
  }

  public Map<String, @Nullable Object> members() {
    return members;
  }
}
