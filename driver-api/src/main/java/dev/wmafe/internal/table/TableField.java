package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.Field;
import java.util.List;

/** A field's name, description and codec. Each chip's table says where it sits. */
public abstract class TableField<C, V> implements Field<C, V> {
  private final List<String> names;
  private final String description;
  private final Codec<V> codec;

  /** {@code names} is the name, then any other spellings, separated by slashes. */
  TableField(String names, Codec<V> codec, String description) {
    this.names = List.of(names.split("/", -1));
    this.description = description;
    this.codec = codec;
  }

  public static <C, V> TableField<C, V> of(Field<C, V> field) {
    if (field instanceof TableField<C, V> ours) {
      return ours;
    }
    throw AfeException.invalid(field + " is not one of the fields in dev.wmafe.chips.");
  }

  @Override
  public String name() {
    return names.get(0);
  }

  public List<String> names() {
    return names;
  }

  @Override
  public String description() {
    return description;
  }

  public Codec<V> codec() {
    return codec;
  }

  @Override
  public int width() {
    return codec.width();
  }

  @Override
  public Class<V> type() {
    return codec.type();
  }

  @Override
  public String accepts() {
    return codec.accepts();
  }

  @Override
  public boolean isReserved(int code) {
    return code >= codec.codes();
  }

  private boolean hasNoValue(int extendedCode) {
    return isReserved(extendedCode & ~(1 << width()));
  }

  public V decode(int code, Codes others) {
    if (hasNoValue(code)) {
      throw AfeException.invalid(
          this
              + " holds the reserved code "
              + code
              + ", which has no value. Ask for its code, or set it to one of: "
              + accepts()
              + ".");
    }
    return codec.decode(code, others);
  }

  public int encode(V value, Codes others) {
    try {
      return codec.encode(value, others);
    } catch (AfeException e) {
      throw named(e);
    }
  }

  public String format(int code, Codes others) {
    if (hasNoValue(code)) {
      return "reserved (code " + code + ")";
    }
    V value = codec.decode(code, others);
    boolean secondCode = value instanceof Enum<?> && codec.encode(value, others) != code;
    return codec.format(value) + (secondCode ? " (code " + code + ")" : "");
  }

  AfeException named(AfeException problem) {
    return new AfeException(problem.kind(), this + ": " + problem.getMessage(), problem);
  }

  @Override
  public String toString() {
    return name();
  }
}
