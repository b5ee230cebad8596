package dev.wmafe.bringup.internal.text;

import dev.wmafe.bringup.internal.text.CodeTokens.Token;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An argument of a call or an element of an array, put together from its tokens. */
final class Operand {
  private static final int LONGEST = 200;
  private static final String TYPE =
      "(?i:(?:const |unsigned |signed |std::|np\\.)*+"
          + "(?:u?int\\d*+(?:_t|_c)?|u\\d++|(?:sane_)?byte|u?char|short|long|unsigned|word))";
  private static final Pattern WRAPPED =
      Pattern.compile(
          "\\(TYPE\\)(.++)|(?:TYPE|static_cast<TYPE>)?\\((.+)\\)|[\"'](0[xX]\\w++)[\"']"
              .replace("TYPE", TYPE));
  private static final Pattern LABELLED =
      Pattern.compile("[.\"']?([A-Za-z_]\\w*+)[\"']?[=:](?!=)(.++)");
  private static final Pattern ADDRESS =
      Pattern.compile("(reg|register)?(a|addr|adr|address|offset)|r|reg|register");
  private static final Pattern VALUE =
      Pattern.compile("(reg|register)?(v|val|value|d|dat|data|def|byte)");

  final int line;
  private final StringBuilder text = new StringBuilder();
  private boolean endsInWord;
  private boolean isOneWord;

  Operand(int line) {
    this.line = line;
  }

  static Operand of(int line, String text) {
    Operand operand = new Operand(line);
    operand.text.append(text);
    return operand;
  }

  static boolean namesAnAddress(String name) {
    return ADDRESS.matcher(name.toLowerCase(Locale.ROOT).replace("_", "")).matches();
  }

  static boolean namesAValue(String name) {
    return VALUE.matcher(name.toLowerCase(Locale.ROOT).replace("_", "")).matches();
  }

  void add(Token token) {
    isOneWord = text.isEmpty() && token.isWord();
    if (text.length() < LONGEST) {
      text.append(endsInWord && token.isWord() ? " " : "").append(token.text());
    } else if (text.charAt(text.length() - 1) != '?') {
      text.append('?'); // so that what is cut short can never pass for a number
    }
    endsInWord = token.isWord();
  }

  boolean isEmpty() {
    return text.isEmpty();
  }

  /** The name in {@code .addr = 1}, {@code addr=1} or {@code "addr": 1}, or nothing. */
  String label() {
    Matcher labelled = LABELLED.matcher(text);
    return !isOneWord && labelled.matches() ? labelled.group(1) : "";
  }

  /** The text without its label, casts and brackets. */
  String bare() {
    if (isOneWord) {
      return text.toString();
    }
    Matcher labelled = LABELLED.matcher(text);
    String rest = labelled.matches() ? labelled.group(2) : text.toString();
    for (Matcher form = WRAPPED.matcher(rest); form.matches(); form.reset(rest)) {
      rest = form.group(form.group(1) != null ? 1 : form.group(2) != null ? 2 : 3);
    }
    return rest;
  }

  boolean isNumber() {
    return WriteCollector.isNumber(bare());
  }

  /** Adds two operands as a write, in the order that their labels give if they have any. */
  static void addPair(Source source, WriteCollector collector, int line, List<Operand> pair) {
    String first = pair.get(0).label();
    String second = pair.get(1).label();
    boolean swapped = namesAValue(first) && namesAnAddress(second);
    if (!swapped
        && !((first.isEmpty() || namesAnAddress(first))
            && (second.isEmpty() || namesAValue(second)))) {
      throw source.problem(
          line,
          "It is not clear which of "
              + Names.quote(pair.get(0).toString())
              + " and "
              + Names.quote(pair.get(1).toString())
              + " is the address. Name them addr and value.");
    }
    collector.add(
        line, pair.get(swapped ? 1 : 0).number(source), pair.get(swapped ? 0 : 1).number(source));
  }

  private String number(Source source) {
    if (!isNumber()) {
      throw source.problem(
          line,
          Names.quote(toString())
              + " is not a number, and names, macros and expressions are not worked out. Put its"
              + " value here.");
    }
    return bare();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
