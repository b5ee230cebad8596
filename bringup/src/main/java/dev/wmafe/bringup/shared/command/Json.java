package dev.wmafe.bringup.shared.command;

import dev.wmafe.Chip;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object, with its members in the order they were put. */
public final class Json {
  private final Map<String, @Nullable Object> members;

  public Json() {
    this(new LinkedHashMap<>());
  }

  private Json(Map<String, @Nullable Object> members) {
    this.members = members;
  }

  /** An object whose members are made one at a time. It can only be written, and only once. */
  public static Json streamed(Iterator<Map.Entry<String, @Nullable Object>> members) {
    return new Json(
        new AbstractMap<String, @Nullable Object>() {
          @Override
          public Set<Map.Entry<String, @Nullable Object>> entrySet() {
            return new AbstractSet<Map.Entry<String, @Nullable Object>>() {
              @Override
              public Iterator<Map.Entry<String, @Nullable Object>> iterator() {
                return members;
              }

              @Override
              public int size() {
                throw new UnsupportedOperationException("the members have not been made yet");
              }
            };
          }
        });
  }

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
