package dev.wmafe.bringup.internal.text;

import java.util.ArrayList;
import java.util.List;

/** The tokens of C, Java or Python, one at a time, without comments and directives. */
final class CodeTokens {
  enum Kind {
    /** With what it is a member of, as in {@code self.afe.write}. */
    NAME,
    NUMBER,
    STRING,
    MARK,
    END
  }

  /**
   * A token and its place.
   *
   * @param indent the blanks before it if it is the first on its line, otherwise -1
   */
  record Token(Kind kind, String text, int line, int indent, int start) {
    /** One that is not in the text. */
    static Token madeUp(Kind kind, String text, int line) {
      return new Token(kind, text, line, -1, -1);
    }

    boolean is(String other) {
      return text.equals(other);
    }

    /** Whether this is one of these single marks. */
    boolean isAny(String marks) {
      return kind == Kind.MARK && text.length() == 1 && marks.contains(text);
    }

    boolean isWord() {
      return kind == Kind.NAME || kind == Kind.NUMBER;
    }
  }

  private static final List<String> PAIRS =
      List.of("&&", "||", "==", "!=", "<=", ">=", "=>", "+=", "|=", "->", "//");

  final Preprocessor preprocessor;
  private final Source source;
  private final String text;
  private final List<Token> ahead = new ArrayList<>();
  private final StringBuilder open = new StringBuilder();
  private int at;
  private int line = 1;
  private int lineStart;
  private Token last = Token.madeUp(Kind.END, "", 0);
  private Token beforeLast = last;

  CodeTokens(Source source) {
    this.source = source;
    text = source.text();
    preprocessor = new Preprocessor(source);
  }

  Token peek(int skipped) {
    while (ahead.size() <= skipped) {
      ahead.add(scan());
    }
    return ahead.get(skipped);
  }

  Token next() {
    return ahead.isEmpty() ? scan() : ahead.remove(0);
  }

  private Token scan() {
    skipBlanks();
    int start = at;
    int firstLine = line;
    int indent = line > last.line ? start - lineStart : -1;
    Kind kind = at < text.length() ? scanToken() : Kind.END;
    Token token = new Token(kind, text.substring(start, at), firstLine, indent, start);
    preprocessor.check(
        token,
        !open.isEmpty() && innermost() == '{' && (last.isAny("{,") || last.kind == Kind.NUMBER));
    if (token.isAny("{[(")) {
      open.append(last.kind == Kind.STRING && beforeLast.is("extern") ? "C" : token.text);
    } else if (token.isAny("}])") && !open.isEmpty()) {
      open.setLength(open.length() - 1);
    }
    beforeLast = last;
    last = token;
    return token;
  }

  private Kind scanToken() {
    char first = text.charAt(at);
    if (first == '"' || first == '\'') {
      return scanString(first);
    }
    if (!isWordPart(at)) {
      boolean pair = "&|=!<>+-/".indexOf(first) >= 0 && PAIRS.stream().anyMatch(this::isAt);
      at += pair ? 2 : 1;
      return Kind.MARK;
    }
    boolean number = first >= '0' && first <= '9';
    while (true) {
      if (isWordPart(at) || ((isAt(".") || (number && isAt("'"))) && isWordPart(at + 1))) {
        at++;
      } else if (!number && (isAt("->") || isAt("::")) && isWordPart(at + 2)) {
        at += 2;
      } else {
        return number ? Kind.NUMBER : Kind.NAME;
      }
    }
  }

  private Kind scanString(char quote) {
    String triple = String.valueOf(quote).repeat(3);
    String closer = isAt(triple) ? triple : String.valueOf(quote);
    int firstLine = line;
    for (at += closer.length(); !isAt(closer); advance()) {
      if (at >= text.length() || (isAt("\n") && closer.length() == 1)) {
        throw source.problem(firstLine, "A quote is opened here and never closed. Close it.");
      }
      if (isAt("\\") && at + 1 < text.length()) {
        advance();
      }
    }
    at += closer.length();
    return Kind.STRING;
  }

  private void skipBlanks() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (Character.isWhitespace(c) || c == '\u00A0' || c == '\u200B') {
        advance();
      } else if (isAt("/*")) {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw source.problem(line, "This comment is never closed. End it with */.");
        }
        skipTo(end + 2);
      } else if (c == '#') {
        skipTo(preprocessor.read(at, line, !open.isEmpty() && innermost() != 'C'));
      } else if (isAt("//") && !mayDivide()) {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else {
        return;
      }
    }
  }

  /** In Python, {@code 255 // 2} is a division. Taken for a comment, it would leave 255. */
  private boolean mayDivide() {
    return last.kind == Kind.NUMBER
        && last.line == line
        && !open.isEmpty()
        && (innermost() != '{' || beforeLast.is(":"))
        && !preprocessor.hasSemicolons;
  }

  private char innermost() {
    return open.charAt(open.length() - 1);
  }

  private void skipTo(int end) {
    while (at < end) {
      advance();
    }
  }

  private void advance() {
    if (text.charAt(at++) == '\n') {
      line++;
      lineStart = at;
    }
  }

  private boolean isAt(String what) {
    return text.startsWith(what, at);
  }

  private boolean isWordPart(int index) {
    return index < text.length()
        && (Character.isLetterOrDigit(text.charAt(index)) || text.charAt(index) == '_');
  }
}
