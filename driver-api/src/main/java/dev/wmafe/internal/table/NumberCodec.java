package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;

/** A field whose value is its code. */
record NumberCodec(int width) implements Codec<Integer> {
  @Override
  public Class<Integer> type() {
    return Integer.class;
  }

  @Override
  public Integer decode(int code, Codes others) {
    return code;
  }

  @Override
  public int encode(Integer value, Codes others) {
    return value;
  }

  @Override
  public Integer parse(String text) {
    throw AfeException.invalid(Names.quote(text) + " is not " + accepts() + ".");
  }

  @Override
  public String accepts() {
    return "a whole number from 0 to " + (codes() - 1);
  }
}
