package dev.wmafe.shared.text;

import dev.wmafe.AfeException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number with its unit, as users type it.
 *
 * @param number the number
 * @param unit the unit, in lower case
 */
public record Quantity(double number, String unit) {
  private static final Pattern FORM =
      Pattern.compile(
          "([+-]?(?:\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20})(?:e[+-]?\\d{1,2})?)\\h*+([a-z]*+)");

  /** Reads text that has one of these units, or says that it is not {@code what}. */
  public static Quantity parse(String text, String what, String... units) {
    // Word processors and datasheets supply their own minus, times and micro signs.
    String plain =
        text.strip()
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('\u00D7', 'x')
            .replace('\u00B5', 'u')
            .replace('\u03BC', 'u');
    Matcher form = FORM.matcher(plain.toLowerCase(Locale.ROOT));
    if (form.matches() && List.of(units).contains(form.group(2))) {
      return new Quantity(Double.parseDouble(form.group(1)), form.group(2));
    }
    String problem = form.matches() && form.group(2).isEmpty() ? " has no unit. Give " : " is not ";
    throw AfeException.invalid(
        Names.quote(text)
            + problem
            + what
            + "."
            + (plain.contains(",") ? " Write decimals with a point." : ""));
  }

  /** The number with exactly this many decimals, whatever the locale. */
  public static String fixed(double number, int decimals) {
    return BigDecimal.valueOf(number).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** The number with at most this many significant digits. */
  public static String plain(double number, int digits) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
