package dev.wmafe.internal.table;

import dev.wmafe.shared.text.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.StringJoiner;

/** A field whose codes have names. */
record ChoiceCodec<E extends Enum<E>>(int width, List<E> byCode) implements Codec<E> {
  @Override
  public Class<E> type() {
    return byCode.get(0).getDeclaringClass();
  }

  @Override
  public int codes() {
    return byCode.size();
  }

  @Override
  public E decode(int code, Codes others) {
    return byCode.get(code);
  }

  @Override
  public int encode(E value, Codes others) {
    return byCode.indexOf(value);
  }

  @Override
  public E parse(String text) {
    return Names.choose(text, List.copyOf(new LinkedHashSet<>(byCode)), "one of its values");
  }

  @Override
  public String format(E value) {
    return Names.of(value);
  }

  @Override
  public String accepts() {
    StringJoiner text = new StringJoiner(", ");
    for (int code = 0; code < 1 << width; code++) {
      text.add(code + " = " + (code < codes() ? format(byCode.get(code)) : "reserved"));
    }
    return text.toString();
  }
}
