package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.util.Locale;

/** One bit that turns something on. */
enum FlagCodec implements Codec<Boolean> {
  INSTANCE;

  @Override
  public int width() {
    return 1;
  }

  @Override
  public Class<Boolean> type() {
    return Boolean.class;
  }

  @Override
  public Boolean decode(int code, Codes others) {
    return code == 1;
  }

  @Override
  public int encode(Boolean value, Codes others) {
    return value ? 1 : 0;
  }

  @Override
  public Boolean parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "on" -> true;
      case "false", "off" -> false;
      default -> throw AfeException.invalid(Names.quote(text) + " is not " + accepts() + ".");
    };
  }

  @Override
  public String accepts() {
    return "true or false (1 or 0, on or off)";
  }
}
