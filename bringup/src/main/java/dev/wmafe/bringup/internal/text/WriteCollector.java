package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a list's pairs of numbers into writes, and notices if they look decimal. */
public final class WriteCollector {
  private static final Logger LOG = LoggerFactory.getLogger(WriteList.class);
  private static final Pattern NUMBER =
      Pattern.compile("(?i)0x([0-9a-f]++)u?|([0-9a-f]++)h|([0-9a-f]++)u?");
  private static final Pattern BINARY = Pattern.compile("(?i)0b[01]++");
  private static final String DECIMAL_ADVICE =
      "Give " + Term.DECIMAL + " if so, or " + Term.HEX + " if it is hex.";

  private final Source source;
  private final WriteList.Radix radix;
  private final List<Frame.Write> writes = new ArrayList<>();
  private final Map<Integer, Frame.Write> distinct = new HashMap<>();
  private final IntStream.Builder lines = IntStream.builder();
  private boolean looksHex;
  private boolean radixMatters;
  private boolean inC;
  private boolean prefixedInC;
  private @Nullable AfeException misfit;
  private @Nullable AfeException doubt;

  public WriteCollector(Source source, WriteList.Radix radix) {
    this.source = source;
    this.radix = radix;
  }

  static boolean isNumber(String word) {
    return NUMBER.matcher(word).matches();
  }

  boolean isDecimal() {
    return radix == WriteList.Radix.DECIMAL;
  }

  boolean isEmpty() {
    return writes.isEmpty() && misfit == null;
  }

  /** From here on, a number with no 0x is one that a C compiler would read as decimal. */
  void enterC() {
    inC = true;
  }

  /** A column's heading says that it is decimal. */
  void labelledDecimal(int line) {
    if (radix == WriteList.Radix.HEX_UNLESS_DOUBTFUL) {
      throw source.problem(line, "By its headings this list looks decimal. " + DECIMAL_ADVICE);
    }
  }

  void add(int line, String address, String value) {
    int a = number(line, address, true);
    int v = number(line, value, false);
    if (a <= 0x3F && v <= 0xFF) {
      writes.add(distinct.computeIfAbsent(a << 8 | v, bits -> new Frame.Write(a, v)));
      lines.add(line);
    } else if (misfit == null) {
      misfit =
          source.problem(
              line,
              a > 0x3F
                  ? "The address "
                      + Names.quote(address)
                      + " does not fit in six bits (hex 00 to 3F). Is this the right column, and"
                      + " the right radix?"
                  : "The value "
                      + Names.quote(value)
                      + " does not fit in a byte (hex 00 to FF). Mend it.");
    }
  }

  private int number(int line, String word, boolean isAddress) {
    Matcher form = NUMBER.matcher(word);
    if (!form.matches()) {
      throw source.problem(
          line,
          (word.isEmpty()
                  ? "The " + (isAddress ? "address" : "value") + " is missing"
                  : Names.quote(word) + " is not a number")
              + ". Mend the row, or put # before it.");
    }
    String bare = form.group(3);
    if (BINARY.matcher(word).matches()) {
      throw source.problem(line, Names.quote(word) + " looks binary. Write it in hex.");
    }
    if (bare == null) {
      prefixedInC |= inC;
      return Numbers.parseHex(Objects.requireNonNullElse(form.group(1), form.group(2)))
          .orElseThrow();
    }
    OptionalInt decimal = Numbers.parseDigits(bare, 10);
    if (isDecimal()) {
      return decimal.orElseThrow(
          () ->
              source.problem(
                  line,
                  Names.quote(word)
                      + " is not a decimal number. If the list is hex, leave "
                      + Term.DECIMAL
                      + " out."));
    }
    int hex = Numbers.parseHex(bare).orElseThrow();
    looksHex |= decimal.isEmpty() || (bare.length() == 2 && bare.charAt(0) == '0');
    radixMatters |= hex > 9;
    // No register has a4 set, so as hex these addresses could not be writes.
    boolean oddAsHex = isAddress ? hex > 0x2F || (hex & 0x10) != 0 : hex > 0xFF;
    if (doubt == null
        && decimal.orElse(256) <= (isAddress ? 0x3F : 0xFF)
        && (oddAsHex || (inC && hex > 9))) {
      doubt =
          source.problem(
              line,
              "This list looks decimal: "
                  + Names.quote(word)
                  + (oddAsHex
                      ? " is no " + (isAddress ? "register's address" : "byte") + " in hex. "
                      : " has no 0x, as C would need. ")
                  + DECIMAL_ADVICE);
    }
    return hex;
  }

  public List<Frame.Write> finish() {
    boolean unsure =
        radix == WriteList.Radix.HEX_UNLESS_DOUBTFUL
            && (!looksHex || (prefixedInC && doubt != null));
    if (doubt != null
        && (unsure || (misfit != null && radix == WriteList.Radix.HEX_UNLESS_DOUBTFUL))) {
      throw unsure || misfit == null
          ? doubt
          : AfeException.invalid(
              misfit.getMessage() + " If the list is decimal, give " + Term.DECIMAL + ".");
    }
    if (misfit != null) {
      throw misfit;
    }
    if (writes.isEmpty()) {
      throw source.problem(
          0, "There are no writes in it. A list has rows such as 01=23, 01 23 or 0x01,0x23.");
    }
    if (unsure && radixMatters) {
      LOG.warn(
          "{}Read as hex, but it has no letters or leading zeros, so it could be decimal. {}",
          Source.place(source.name(), 0),
          DECIMAL_ADVICE);
    }
    return Collections.unmodifiableList(writes);
  }

  public int[] lines() {
    return lines.build().toArray();
  }
}
