package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.internal.text.CodeTokens.Kind;
import dev.wmafe.bringup.internal.text.CodeTokens.Token;
import dev.wmafe.shared.text.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the statements of C, Java or Python, and reports calls and arrays with whatever
 * makes it uncertain that they run exactly once. It knows blocks, by brace or by indent, and no
 * more.
 */
final class CodeWalker {
  /**
   * Where something stands.
   *
   * @param function the function that it is in, or nothing
   * @param doubt the keyword or operator that decides whether, or how often, it runs
   */
  record Place(int line, String function, @Nullable Token doubt) {}

  /** {@code numbers} counts those at any depth in the arguments. */
  record Call(String name, List<Operand> arguments, int numbers, Place place) {}

  interface Listener {
    void call(Call call);

    /** Returns whether it has read the array, which otherwise is skipped and told of. */
    boolean readArray(String name, Token open, Place place);

    /** {@code continued} is for a row that follows another with no brackets around them. */
    void skippedArray(String name, Place place, boolean continued);

    /** A return, goto or raise, other than after a call that failed. */
    void jump(Token keyword, Place place);

    /** Any other statement. Setting a variable counts as one number at most. */
    void other(Token first, int numbers, Place place);
  }

  /** {@code indent} is that of a Python block's heading, or -1 for braces. */
  private record Block(
      String function, @Nullable Token doubt, boolean onFailure, int indent, int line) {}

  private static final int DEEPEST = 100;
  private static final int MOST_ARGUMENTS = 16;
  private static final Set<String> CONTROL =
      words("if else elif for while do switch case default match try except catch finally");
  private static final Set<String> OPERATORS = words("&& || ? => and or if for lambda sizeof");
  private static final Set<String> JUMPS = words("return goto raise throw exit sys.exit abort");
  private static final Set<String> BEFORE_A_CALL = words("= |= += return await ;");
  private static final Set<String> PLAIN_BLOCKS =
      words("extern namespace class struct union enum interface with static");
  private static final Set<String> CONVERSIONS =
      words("bytes bytearray list tuple dict OrderedDict");

  private static final Pattern CONTROL_MACRO =
      Pattern.compile("(?:\\([^)]*+\\))?[\\s\\\\]*+(?:if|for|while)\\b");

  private final Source source;
  private final CodeTokens tokens;
  private final Listener listener;
  private final Deque<Block> blocks = new ArrayDeque<>();
  private Block block = new Block("", null, false, -1, 0);
  private int indent;
  private int numbers;
  private @Nullable String openArray;

  /** The variable that the statement before assigned a call's result to. */
  private String result = "";

  CodeWalker(Source source, CodeTokens tokens, Listener listener) {
    this.source = source;
    this.tokens = tokens;
    this.listener = listener;
  }

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }

  void walk() {
    for (Token next = tokens.peek(0); next.kind() != Kind.END; next = tokens.peek(0)) {
      indent = next.indent() >= 0 ? next.indent() : indent;
      while (block.indent >= 0
          && (next.is("}") || (next.indent() >= 0 && indent <= block.indent))) {
        block = blocks.pop();
      }
      if (next.isAny(";,")) {
        tokens.next();
      } else if (next.isAny("}])")) {
        if (blocks.isEmpty() || !next.is("}")) {
          throw source.problem(
              next.line(), "This bracket closes nothing. Remove it, or add its opening bracket.");
        }
        tokens.next();
        block = blocks.pop();
      } else if (next.kind() == Kind.NUMBER) {
        throw outside(next);
      } else {
        new Statement(next).read();
      }
    }
    for (; !blocks.isEmpty(); block = blocks.pop()) {
      if (block.indent < 0) {
        throw source.problem(block.line, "This brace is never closed. Is the file cut short?");
      }
    }
  }

  private AfeException outside(Token token) {
    return source.problem(
        token.line(),
        Names.quote(token.text())
            + " is outside any {address, value} or call. Mend it, or comment it out.");
  }

  /** One statement, or the heading of a block. */
  private final class Statement {
    private final Token first;
    private final boolean control;
    private final boolean setsAVariable;
    private final List<Call> calls = new ArrayList<>();
    private final String tested = result;
    private @Nullable Token doubt = block.doubt;
    private boolean onFailure = block.onFailure;
    private Token last = Token.madeUp(Kind.MARK, ";", 0);
    private String declared = "";
    private String called = "";
    private boolean assigns;
    private boolean plainBlock;
    private boolean accounted;
    private boolean isConverted;
    private @Nullable Token jumpAfter;
    private int depth;

    Statement(Token first) {
      this.first = first;
      setsAVariable = tokens.peek(1).is("=");
      String macro = tokens.preprocessor.macros.getOrDefault(first.text(), "");
      control =
          (CONTROL.contains(first.text()) && !setsAVariable)
              || (!macro.isEmpty() && CONTROL_MACRO.matcher(macro).lookingAt());
      plainBlock = first.is("{") || (first.is("if") && tokens.peek(1).is("__name__"));
      if (control && !plainBlock) {
        doubt = first;
        onFailure = first.is("if") && testsOnly(tested);
      }
      result = "";
      numbers = 0;
    }

    /** Whether the condition is like {@code (status < 0)} or {@code status != OK}. */
    private boolean testsOnly(String variable) {
      int at = tokens.peek(1).is("(") ? 2 : 1;
      int end = at + (tokens.peek(at + 1).is("<") || tokens.peek(at + 1).is("!=") ? 3 : 1);
      return !variable.isEmpty() && tokens.peek(at).is(variable) && tokens.peek(end).isAny("):");
    }

    void read() {
      while (!isOver(tokens.peek(0))) {
        Token token = tokens.next();
        if (opensAnArray(token)) {
          array(token);
          break;
        }
        openArray = null;
        if (depth == 0 && (token.is("{") || (token.is(":") && headsAnIndentedBlock()))) {
          openBlock(token);
          return;
        }
        take(token);
      }
      if (depth > 0) {
        throw source.problem(first.line(), "A bracket is never closed. Is the file cut short?");
      }
      reportCalls();
      if (!accounted && !control) {
        listener.other(first, setsAVariable ? Math.min(1, numbers) : numbers, place(first));
      }
    }

    private boolean isOver(Token next) {
      if (next.kind() == Kind.END || (depth == 0 && next.isAny(";}])"))) {
        return true;
      }
      boolean complete = last.kind() != Kind.MARK || last.isAny(")]>*");
      return depth == 0 && next.indent() >= 0 && complete && !control && !next.isAny("{=");
    }

    private void take(Token token) {
      String text = token.text();
      plainBlock |= PLAIN_BLOCKS.contains(text) && !control;
      accounted |=
          last.equals(first)
              && last.kind() == Kind.NAME
              && token.kind() == Kind.NAME
              && !first.is("del");
      numbers += token.kind() == Kind.NUMBER ? 1 : 0;
      depth += token.isAny("{[(") ? 1 : token.isAny("}])") ? -1 : 0;
      if (JUMPS.contains(text) && !onFailure) {
        jumpAfter = token;
      } else if (OPERATORS.contains(text) && !token.equals(first)) {
        doubt = token;
      } else if (depth == 0 && (token.is("=") || token.is("+=") || token.is("|="))) {
        assigns = true;
      } else if (token.kind() == Kind.NAME && !CONTROL.contains(text) && !JUMPS.contains(text)) {
        declared = assigns || depth > 0 || isAttribute(text) ? declared : text;
        if (tokens.peek(0).is("(")
            && !token.is("in")
            && !declaresAFunctionPointer()
            && !(CONVERSIONS.contains(text) && last.is("="))) {
          call(token);
          last = Token.madeUp(Kind.MARK, ")", token.line());
          return;
        }
        if (tokens.preprocessor.macros.containsKey(text) && token.equals(first)) {
          calls.add(new Call(text, List.of(), 0, place(token)));
        }
      }
      // What stands between an equals sign and its array, or makes a call void, changes nothing.
      boolean idle =
          (last.is("=") && (CONVERSIONS.contains(text) || token.is("&")))
              || (first.is("(")
                  && last.is(";")
                  && (token.equals(first) || token.is("void") || token.is(")")));
      isConverted |= idle && CONVERSIONS.contains(text);
      last = idle ? last : token;
    }

    /** Whether what follows is like {@code (*name)(}, so that the word before it is a type. */
    private boolean declaresAFunctionPointer() {
      if (!tokens.peek(1).is("*")) {
        return false;
      }
      int at = tokens.peek(2).is("const") ? 3 : 2;
      at += tokens.peek(at).kind() == Kind.NAME ? 1 : 0;
      return tokens.peek(at).is(")")
          && tokens.peek(at + 1).is("(")
          && tokens.peek(at + 1).indent() < 0;
    }

    private boolean isAttribute(String name) {
      return last.is("]") || last.is(":") || name.startsWith("__");
    }

    private void call(Token name) {
      boolean afterAType = last.kind() == Kind.NAME || last.isAny("*]>");
      boolean certain = depth == 0 && BEFORE_A_CALL.contains(last.text());
      Call call = arguments(name, certain ? null : last, 0);
      if (depth == 0 && called.isEmpty()) {
        called = name.text();
      }
      if (certain || !afterAType || assigns || control || call.numbers > 1) {
        calls.add(call);
        result = assigns ? declared : "";
      }
      accounted = true;
      if (calls.size() > DEEPEST) {
        throw source.problem(name.line(), "This statement has too many calls. End each with ;.");
      }
    }

    private Call arguments(Token name, @Nullable Token why, int nesting) {
      int before = numbers;
      List<Operand> arguments = new ArrayList<>();
      skipGroup(tokens.next(), arguments, name, nesting);
      return new Call(
          name.text(), arguments, numbers - before, new Place(name.line(), block.function, why));
    }

    /** Goes to the closing bracket, and returns how many commas and groups it passed. */
    private int skipGroup(Token open, List<Operand> arguments, Token within, int nesting) {
      if (nesting > DEEPEST) {
        throw source.problem(open.line(), "This is nested too deeply. Keep only the writes.");
      }
      Deque<Token> opened = new ArrayDeque<>(List.of(open));
      Operand operand = new Operand(tokens.peek(0).line());
      int parts = 0;
      while (!opened.isEmpty()) {
        Token token = tokens.next();
        if (token.kind() == Kind.END
            || opened.size() > DEEPEST
            || (token.isAny("}])")
                && !"{}[]()".contains(opened.getFirst().text() + token.text()))) {
          throw source.problem(
              opened.getFirst().line(), "This bracket is never closed. Is the file cut short?");
        }
        if (token.isAny("{[(")) {
          opened.push(token);
        } else if (token.isAny("}])")) {
          opened.pop();
        }
        numbers += token.kind() == Kind.NUMBER ? 1 : 0;
        parts += token.isAny(",:{") ? 1 : 0;
        if (opened.isEmpty() || (opened.size() == 1 && token.is(","))) {
          if (!operand.isEmpty() && arguments.size() < MOST_ARGUMENTS) {
            arguments.add(operand);
          }
          operand = new Operand(token.line());
        } else if (token.kind() == Kind.NAME
            && tokens.peek(0).is("(")
            && !token.is("in")
            && !declaresAFunctionPointer()) {
          Call inner = arguments(token, within, nesting + 1);
          List<String> texts = inner.arguments.stream().map(Operand::toString).toList();
          String text = token.text() + "(" + String.join(",", texts) + ")";
          operand.add(Token.madeUp(Kind.STRING, text, token.line()));
          if (!Operand.of(token.line(), text).isNumber()) {
            listener.call(inner);
          }
        } else {
          operand.add(token);
        }
      }
      return parts;
    }

    private boolean opensAnArray(Token token) {
      if (depth > 0 || !token.isAny("{[(")) {
        return false;
      }
      Token next = tokens.peek(0);
      if (token.is("{") && !last.is("=")) {
        boolean data =
            (token.equals(first) && block.function.isEmpty())
                || next.kind() == Kind.NUMBER
                || next.kind() == Kind.STRING
                || next.isAny("{[.")
                || (next.is("(") && !tokens.peek(1).is("void"))
                || (next.is("}") && openArray != null)
                || (next.kind() == Kind.NAME && tokens.peek(1).isAny(",}|"));
        return (data || (assigns && last.is("]")))
            && !control
            && (!last.is(")") || assigns)
            && last.kind() != Kind.STRING
            && (!plainBlock || token.equals(first) || !last.is(declared) || next.is("{"));
      }
      boolean cast = token.is("(") && next.kind() == Kind.NAME && !tokens.peek(1).is(",");
      return !cast && (token.equals(first) || last.is("=") || last.is("+=") || last.is("return"));
    }

    private void array(Token open) {
      if (last.is(",")) {
        throw outside(first);
      }
      boolean continued = open.equals(first) && openArray != null;
      String name = continued && openArray != null ? openArray : declared;
      // bytes([...]) and its like have one bracket too many.
      boolean wrapped = open.is("(") && isConverted && tokens.peek(0).isAny("[({");
      Token start = wrapped ? tokens.next() : open;
      Place place = place(start);
      boolean read = listener.readArray(name, start, place);
      if (!read) {
        int before = numbers;
        int parts = skipGroup(start, new ArrayList<>(), start, 0);
        if (numbers - before > 1
            ? parts > 0 || start.is("{")
            : parts > (start.is("{") ? 0 : 1) || open.equals(first)) {
          listener.skippedArray(name, place, continued);
        }
      }
      if (wrapped && tokens.peek(0).is(")")) {
        tokens.next();
      }
      Token after = tokens.peek(0);
      boolean ends =
          after.kind() == Kind.END
              || after.isAny(";,}{")
              || (after.indent() >= 0 && (after.kind() != Kind.MARK || after.isAny("([@")));
      if (read && !ends) {
        throw InitialiserReader.expression(source, after);
      }
      openArray = open.equals(first) || assigns ? name : null;
      accounted = true;
      if (!ends) {
        // The rest of the expression may hold calls, which must not pass for statements.
        last = after;
        while (!isOver(tokens.peek(0))) {
          take(tokens.next());
        }
      }
    }

    private boolean headsAnIndentedBlock() {
      return control || Set.of("def", "async", "class", "with").contains(first.text());
    }

    private void openBlock(Token opener) {
      boolean defines =
          !control && !assigns && !called.isEmpty() && !first.is("with") && !first.is("class");
      if (defines) {
        // Arduino's loop() runs for ever, and a function within a function may never run.
        boolean once = block.function.isEmpty() && !called.equals("loop");
        doubt = once ? doubt : Token.madeUp(Kind.NAME, called, first.line());
      } else {
        reportCalls();
        doubt = plainBlock || control ? doubt : first;
      }
      if (blocks.size() > DEEPEST) {
        throw source.problem(opener.line(), "This is nested too deeply. Keep only the writes.");
      }
      blocks.push(block);
      block =
          new Block(
              defines && block.function.isEmpty() ? called : block.function,
              doubt,
              onFailure,
              opener.is("{") ? -1 : indent,
              opener.line());
    }

    private void reportCalls() {
      for (Call call : calls) {
        Token why = doubt != null ? doubt : call.place.doubt;
        listener.call(
            new Call(
                call.name,
                call.arguments,
                call.numbers,
                new Place(call.place.line, block.function, why)));
      }
      calls.clear();
      if (jumpAfter != null) {
        listener.jump(jumpAfter, place(jumpAfter));
        jumpAfter = null;
      }
    }

    private Place place(Token token) {
      return new Place(token.line(), block.function, doubt);
    }
  }
}
