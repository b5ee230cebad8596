package dev.wmafe.shared.text;

import dev.wmafe.AfeException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.StringJoiner;

/** Integers as users type and read them. */
public final class Numbers {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private Numbers() {}

  /** Such as {@code 0x2B}. */
  public static String hex(int value) {
    return value < 0 ? Integer.toString(value) : "0x" + hexDigits(value);
  }

  /** Such as {@code 2B}. */
  public static String hexDigits(int value) {
    return value >> 8 == 0
        ? HEX.toHexDigits((byte) value)
        : Integer.toHexString(value).toUpperCase(Locale.ROOT);
  }

  /** Such as {@code b7, b0}. */
  public static String bitNames(int mask) {
    StringJoiner names = new StringJoiner(", ");
    for (int bit = 7; bit >= 0; bit--) {
      if ((mask >> bit & 1) != 0) {
        names.add("b" + bit);
      }
    }
    return names.toString();
  }

  /** Such as {@code 1 register} or {@code 2 registers}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  public static byte checkedByte(int value) {
    if (value < 0 || value > 0xFF) {
      throw AfeException.invalid(
          "The value " + hex(value) + " does not fit in a register: values run from 0x00 to 0xFF.");
    }
    return (byte) value;
  }

  /** Reads {@code 179}, {@code 0xB3} or {@code 0b10}. */
  public static OptionalInt parseCode(String text) {
    if (text.regionMatches(true, 0, "0x", 0, 2)) {
      return parseDigits(text.substring(2), 16);
    }
    return text.regionMatches(true, 0, "0b", 0, 2)
        ? parseDigits(text.substring(2), 2)
        : parseDigits(text, 10);
  }

  /** Reads hex, with or without {@code 0x}. */
  public static OptionalInt parseHex(String text) {
    return parseDigits(text.regionMatches(true, 0, "0x", 0, 2) ? text.substring(2) : text, 16);
  }

  /** Reads ASCII digits. A number too large for an int gives the largest, which fits nothing. */
  public static OptionalInt parseDigits(String digits, int radix) {
    long value = 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = digits.charAt(i) < 128 ? Character.digit(digits.charAt(i), radix) : -1;
      if (digit < 0) {
        return OptionalInt.empty();
      }
      value = Math.min(Integer.MAX_VALUE, value * radix + digit);
    }
    return digits.isEmpty() ? OptionalInt.empty() : OptionalInt.of((int) value);
  }
}
