package dev.wmafe.bringup.shared.script;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The values that the words after {@code for NAME in} stand for. */
final class LoopValues {
  private static final Pattern RANGE =
      Pattern.compile("(?i)(\\S{1,40}?) ?\\.\\. ?([^\\s.]\\S{0,39})(?: step (\\S{1,40}))?");
  private static final Pattern DECIMAL =
      Pattern.compile("([+-]?\\d{1,12}(?:\\.\\d{1,9})?)(\\p{L}*)");

  /** An end of a range, or its step. The unit is empty for a bare number. */
  private record Amount(BigDecimal number, String unit, boolean hex) {}

  private LoopValues() {}

  /** The passes are counted against the limits before any value is made. */
  static List<String> of(List<String> words, Limits limits) {
    if (words.stream().noneMatch(LoopValues::belongsToARange)) {
      limits.addPasses(words.size());
      words.forEach(Limits::value);
      return words;
    }
    Matcher range = RANGE.matcher(String.join(" ", words));
    if (!range.matches()) {
      throw AfeException.invalid(
          Names.quote(String.join(" ", words))
              + " is not a range. Give one, as in 0..255 or 0..255 step 5, or else a list of"
              + " words.");
    }
    Amount first = amount(range.group(1));
    Amount last = amount(range.group(2));
    Amount step = amount(range.group(3) == null ? "1" : range.group(3));
    if (!first.unit.equalsIgnoreCase(last.unit) || !first.unit.equalsIgnoreCase(step.unit)) {
      throw AfeException.invalid(
          "Give both ends and a step, all in the same unit, as in -100mV..100mV step 20mV.");
    }
    return between(first, last.number, step.number, limits);
  }

  /** A path may have two dots as well. */
  private static boolean belongsToARange(String word) {
    return word.equalsIgnoreCase("step")
        || (word.contains("..") && !word.contains("/") && !word.contains("\\"));
  }

  private static List<String> between(
      Amount first, BigDecimal last, BigDecimal step, Limits limits) {
    BigDecimal span = last.subtract(first.number);
    if (step.signum() == 0 || (step.signum() < 0 && span.signum() > 0)) {
      throw AfeException.invalid("This step never reaches the range's end. Give one above 0.");
    }
    if (first.hex && (last.signum() < 0 || step.stripTrailingZeros().scale() > 0)) {
      throw AfeException.invalid(
          "A range that starts in hex has only whole numbers from 0 up. Write it in decimal.");
    }
    BigDecimal stride = span.signum() < 0 ? step.abs().negate() : step.abs();
    int passes =
        span.divideToIntegralValue(stride).min(BigDecimal.valueOf(Limits.PASSES)).intValue() + 1;
    limits.addPasses(passes);
    return IntStream.range(0, passes)
        .mapToObj(pass -> first.number.add(stride.multiply(BigDecimal.valueOf(pass))))
        .map(each -> first.hex ? Numbers.hex(each.intValue()) : each.toPlainString() + first.unit)
        .toList();
  }

  private static Amount amount(String text) {
    Matcher decimal = DECIMAL.matcher(text);
    OptionalInt code = Numbers.parseCode(text);
    if (code.isPresent() && code.getAsInt() < Integer.MAX_VALUE) {
      return new Amount(
          BigDecimal.valueOf(code.getAsInt()), "", text.regionMatches(true, 0, "0x", 0, 2));
    }
    if (!decimal.matches()) {
      throw AfeException.invalid(
          Names.quote(text) + " is not a number. Give one such as 255, 0xFF or 1.5x.");
    }
    return new Amount(new BigDecimal(decimal.group(1)), decimal.group(2), false);
  }
}
