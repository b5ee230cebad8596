package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.bringup.internal.packed.NumberedWrites;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a list's pairs of numbers into writes, and notices if they look decimal. */
public final class WriteCollector {
  private static final Logger LOG = LoggerFactory.getLogger(WriteList.class);
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)0x([0-9a-f][0-9a-f_']*+)SUFFIX|([0-9a-f]++)h|([0-9a-f]++)SUFFIX|0b[01_']++SUFFIX"
              .replace("SUFFIX", "(?:ul{0,2}|l{1,2}u?)?"));

  /** Arduino's headers define B00000000 to B11111111. */
  private static final Pattern BINARY = Pattern.compile("(?:0[bB]([01_']++)|B([01]{8}))[uUlL]*+");

  static final String DECIMAL_ADVICE =
      "Give " + Term.DECIMAL + " if so, or " + Term.HEX + " if it is hex.";

  private final Source source;
  private final WriteList.Radix radix;
  private final NumberedWrites writes = new NumberedWrites();
  private final Taken taken = new Taken();
  private boolean looksHex;
  private boolean radixMatters;
  private boolean inC;
  private boolean inLog;
  private boolean inCode;
  private boolean prefixedInC;
  private @Nullable AfeException bareInCode;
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

  /** Whether the user has left it to the list to show its radix. */
  boolean isRadixOpen() {
    return radix == WriteList.Radix.HEX_UNLESS_DOUBTFUL;
  }

  public Taken taken() {
    return taken;
  }

  /** The address of the last write, or -1 once one has not fitted. */
  int lastAddress() {
    return misfit == null ? writes.get(writes.size() - 1).address() : -1;
  }

  boolean isEmpty() {
    return writes.isEmpty() && misfit == null;
  }

  /** From here on, a number with no 0x is one that a C compiler would read as decimal. */
  void enterC() {
    inC = true;
  }

  /** A log may print either radix with no 0x, so it must show which. */
  void enterLog() {
    inC = true;
    inLog = true;
  }

  /**
   * From here on the text is surely source code. A number with no 0x is decimal if others have one;
   * if none has, the code may be a listing in hex.
   */
  void enterCode() {
    inCode = true;
  }

  /** A column's heading says that it is decimal. */
  void labelledDecimal(int line) {
    if (radix == WriteList.Radix.HEX_UNLESS_DOUBTFUL) {
      throw source.problem(line, "By its headings this list looks decimal. " + DECIMAL_ADVICE);
    }
  }

  void add(int line, int address, int value) {
    writes.append(address, value, line);
  }

  void add(int line, String address, String value) {
    int a = number(line, address, true);
    int v = number(line, value, false);
    if (a <= 0x3F && v <= 0xFF) {
      add(line, a, v);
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
    Matcher binary = BINARY.matcher(word);
    if (binary.matches()) {
      if (word.length() == 3 && (!inC || inLog)) {
        throw source.problem(line, Names.quote(word) + " looks binary, or hex. Write it with 0x.");
      }
      prefixedInC |= inC;
      return digits(Objects.requireNonNullElse(binary.group(1), binary.group(2)), 2);
    }
    if (bare == null) {
      prefixedInC |= inC;
      return digits(Objects.requireNonNullElse(form.group(1), form.group(2)), 16);
    }
    if (inCode && radix != WriteList.Radix.HEX) {
      refuseOctal(line, bare);
    }
    if (inCode && isRadixOpen()) {
      return decimalInCode(line, bare);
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
                      : inLog ? " has no 0x. " : " has no 0x, as C would need. ")
                  + DECIMAL_ADVICE);
    }
    return hex;
  }

  private static int digits(String text, int radix) {
    return Numbers.parseDigits(text.replace("_", "").replace("'", ""), radix)
        .orElse(Integer.MAX_VALUE);
  }

  private void refuseOctal(int line, String bare) {
    if (bare.startsWith("0") && Numbers.parseDigits(bare, 10).orElse(0) > 9) {
      throw source.problem(
          line, Names.quote(bare) + " is octal in C, which may not be meant. Write it with 0x.");
    }
  }

  private int decimalInCode(int line, String bare) {
    OptionalInt decimal = Numbers.parseDigits(bare, 10);
    if (decimal.isEmpty()) {
      throw source.problem(
          line,
          Names.quote(bare)
              + " is not a number in code. Put its value here, or give "
              + Term.HEX
              + " if it is hex.");
    }
    if (decimal.getAsInt() > 9 && bareInCode == null) {
      bareInCode =
          source.problem(line, "This list looks decimal: no number has 0x. " + DECIMAL_ADVICE);
    }
    return decimal.getAsInt();
  }

  public NumberedWrites finish() {
    if (bareInCode != null && !prefixedInC) {
      throw bareInCode;
    }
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
          0,
          taken.leftOut().isEmpty()
              ? "There are no writes in it. A list has rows such as 01=23, 01 23 or 0x01,0x23."
              : "There are no writes in it, only "
                  + String.join(", ", taken.leftOut())
                  + ". Check that it is the right file.");
    }
    if (unsure && radixMatters) {
      LOG.warn(
          "{}Read as hex, but it has no letters or leading zeros, so it could be decimal. {}",
          Source.place(source.name(), 0),
          DECIMAL_ADVICE);
    }
    return writes;
  }
}
