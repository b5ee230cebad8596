package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.Field;
import dev.wmafe.Setting;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.Objects;
import java.util.OptionalInt;

/** Makes the settings of a field that can be changed. */
abstract class WritableField<C, V> extends TableField<C, V> implements Field.Writable<C, V> {
  WritableField(String names, Codec<V> codec, String description) {
    super(names, codec, description);
  }

  @Override
  public Setting<C> to(V value) {
    Objects.requireNonNull(value, "value");
    if (codec().range() == null) {
      return toCode(encode(value, Codes.NONE));
    }
    // Which range applies is known only later, but a value that fits neither is wrong now.
    encode(value, range -> codec().fits(value, 0) ? 0 : 1);
    return new Assignment.Ranged<>(this, value);
  }

  @Override
  public Setting<C> toCode(int code) {
    if (code >> width() != 0) {
      throw noSuchCode(Integer.toString(code));
    }
    return new Assignment.Coded<>(this, code);
  }

  @Override
  public Setting<C> parse(String text) {
    OptionalInt code = Numbers.parseCode(text.strip());
    if (code.isPresent()) {
      if (code.getAsInt() >> width() != 0) {
        throw noSuchCode(Names.quote(text));
      }
      return toCode(code.getAsInt());
    }
    V value;
    try {
      value = codec().parse(text.strip());
    } catch (AfeException e) {
      throw named(e);
    }
    return to(value);
  }

  private AfeException noSuchCode(String code) {
    return AfeException.invalid(this + " has no code " + code + ". It takes " + accepts() + ".");
  }
}
