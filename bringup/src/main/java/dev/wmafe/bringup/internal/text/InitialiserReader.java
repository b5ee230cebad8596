package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.internal.text.CodeTokens.Kind;
import dev.wmafe.bringup.internal.text.CodeTokens.Token;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads an array of C or Java, or a list, tuple or dict of Python. Its elements are all pairs in
 * brackets, all numbers, or all keyed by address.
 */
final class InitialiserReader {
  private static final Pattern TWO_FIELDS =
      Pattern.compile(
          "\\bstruct\\s*+\\w*+\\s*+\\{[\\w\\s]{1,80}?(\\w++)\\s*+[;,][\\w\\s]{0,80}?\\b(\\w++)\\s*+;\\s*+}");

  private enum Shape {
    UNKNOWN,
    PAIRS,
    NUMBERS,
    KEYED
  }

  private final Source source;
  private final WriteCollector collector;
  private final CodeTokens tokens;
  private final BitSet keys = new BitSet();
  private final boolean declaresValueFirst;
  private Shape shape = Shape.UNKNOWN;
  private int pairs;
  private boolean flat;
  private boolean plain = true;

  InitialiserReader(Source source, WriteCollector collector, CodeTokens tokens) {
    this.source = source;
    this.collector = collector;
    this.tokens = tokens;
    Matcher struct = TWO_FIELDS.matcher(source.text());
    declaresValueFirst =
        struct.find()
            && Operand.namesAValue(struct.group(1))
            && Operand.namesAnAddress(struct.group(2));
  }

  /** Whether there were only numbers in braces, which need no explaining. */
  boolean wasPlain() {
    return plain;
  }

  /**
   * Reads from an opening bracket to its end. Rows with no brackets around them come one by one.
   */
  void read(Token open) {
    if (flat) {
      throw notAPair(open.line());
    }
    boolean first = collector.isEmpty();
    shape = Shape.UNKNOWN;
    int numbers = readElements(open, true);
    // One flat array may hold all the pairs. Among several groups, more numbers mean more columns.
    flat = numbers > 2;
    if (flat && !first) {
      throw notAPair(open.line());
    }
  }

  /** Returns how many of the elements were single numbers. */
  private int readElements(Token open, boolean outermost) {
    if (!open.is("{")) {
      enterCode();
    }
    List<Operand> pair = new ArrayList<>();
    int numbers = 0;
    while (!tokens.peek(0).isAny("}])")) {
      Token next = tokens.peek(0);
      if (next.isAny(",;")) {
        tokens.next();
      } else if (outermost && (isDesignator() || opensAGroup())) {
        readGroupOrDesignated(next);
      } else {
        Operand element = operand(open.is("{"));
        if (outermost && tokens.peek(0).is(":")) {
          tokens.next();
          addKeyed(element, operand(false));
          continue;
        }
        if (outermost) {
          require(Shape.NUMBERS, next.line());
        }
        pair.add(element);
        if (++numbers > 2 && !outermost) {
          throw notAPair(next.line());
        }
        if (pair.size() == 2) {
          addPair(pair);
        }
      }
    }
    Token close = tokens.next();
    if (!pair.isEmpty()) {
      throw notAPair(close.line());
    }
    return numbers;
  }

  private void addPair(List<Operand> pair) {
    int line = pair.get(0).line;
    if (!pair.get(0).label().isEmpty()) {
      enterCode();
    } else if (declaresValueFirst) {
      throw source.problem(
          line, "By its struct the value comes first. Name the members, as in .addr = 0x01.");
    }
    Operand.addPair(source, collector, line, pair);
    pair.clear();
  }

  private void readGroupOrDesignated(Token start) {
    if (isDesignator()) {
      tokens.next();
      Operand key = operand(false);
      tokens.next();
      tokens.next();
      if (!tokens.peek(0).is("{")) {
        addKeyed(key, operand(false));
        return;
      }
      if (!Numbers.parseCode(key.bare()).equals(OptionalInt.of(pairs))) {
        throw source.problem(
            start.line(), "This index is out of sequence. List the pairs in order, from 0.");
      }
    }
    require(Shape.PAIRS, start.line());
    readElements(tokens.next(), false);
    pairs++;
    Token after = tokens.peek(0);
    if (!after.isAny(",;}]){")) {
      throw expression(source, after);
    }
  }

  private void addKeyed(Operand key, Operand value) {
    require(Shape.KEYED, key.line);
    enterCode();
    Operand.addPair(source, collector, key.line, List.of(key, value));
    int address = collector.lastAddress();
    if (address >= 0 && keys.get(address)) {
      throw source.problem(
          key.line,
          "The key "
              + Names.quote(key.toString())
              + " is given twice, and the language keeps only one value. Remove one, or use"
              + " pairs.");
    }
    keys.set(address < 0 ? Byte.MAX_VALUE : address);
  }

  private boolean isDesignator() {
    return tokens.peek(0).is("[") && tokens.peek(2).is("]") && tokens.peek(3).is("=");
  }

  /** A round bracket may instead start a cast, or hold one number. */
  private boolean opensAGroup() {
    if (!tokens.peek(0).is("(")) {
      return tokens.peek(0).isAny("{[");
    }
    int depth = 0;
    for (int i = 0; i < 32 && (i == 0 || depth > 0); i++) {
      Token token = tokens.peek(i);
      depth += token.isAny("{[(") ? 1 : token.isAny("}])") ? -1 : 0;
      if (depth == 1 && token.is(",")) {
        return true;
      }
    }
    return false;
  }

  /** Up to a comma, a closing bracket or a key's colon. In braces, a space also parts numbers. */
  private Operand operand(boolean spacesSeparate) {
    Operand operand = new Operand(tokens.peek(0).line());
    int depth = 0;
    for (Token next = tokens.peek(0); ; next = tokens.peek(0)) {
      boolean ends =
          next.isAny(",;}])")
              || ((next.is(":") || (spacesSeparate && next.isWord())) && operand.isNumber());
      if (next.kind() == Kind.END || (depth == 0 && ends)) {
        return operand;
      }
      if (next.is("{")) {
        throw notAPair(next.line());
      }
      depth += next.isAny("[(") ? 1 : next.isAny("])") ? -1 : 0;
      operand.add(tokens.next());
    }
  }

  private void require(Shape wanted, int line) {
    if (shape != Shape.UNKNOWN && shape != wanted) {
      throw source.problem(
          line,
          "This element is not of the same kind as those before it. Write each as just an address"
              + " and a value, as in {0x01, 0x23}.");
    }
    shape = wanted;
  }

  private void enterCode() {
    plain = false;
    collector.enterCode();
  }

  static AfeException expression(Source source, Token token) {
    return source.problem(
        token.line(),
        Names.quote(token.text())
            + " makes an expression of the list, and that is not worked out. Write out each pair.");
  }

  private AfeException notAPair(int line) {
    return source.problem(
        line, "Each pair of brackets must hold just an address and a value, as in {0x01, 0x23}.");
  }
}
