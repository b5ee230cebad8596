package dev.wmafe.bringup.internal.text;

import java.io.Reader;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Blanks the comments of a write list, with no copy of it, and keeps its lines where they are. */
final class Comments {
  static final Pattern END_IF = Pattern.compile("#[ \t]*+endif\\b");

  private static final int LONGEST_TABLE_ROW = 1 << 20;
  private static final Pattern CONDITIONAL = Pattern.compile("#(if|ifdef|else|elif)\\b");

  /** In a file with an #endif these count too, unless they open an include guard. */
  private static final Pattern CONDITIONAL_IN_C =
      Pattern.compile(
          "#[ \t]*+(?:if|ifdef|else|elif|ifndef(?!\\s++(\\w++)\\s++# *+define\\s++\\1\\b))\\b");

  private static final Pattern WHOLE_LINE =
      Pattern.compile("(?m)^ *+(?!" + Cells.ERROR + ")(?:(?:#|//)[^\n]*+|/\\*(?s:.{0,2000}?)\\*/)");

  private Comments() {}

  /** Gives each line without its comments, and its number. */
  static void forEachLine(Source source, ObjIntConsumer<String> action) {
    String text = source.text();
    StringBuilder kept = new StringBuilder();
    Matcher conditional =
        (END_IF.matcher(text).find() ? CONDITIONAL_IN_C : CONDITIONAL).matcher(text);
    boolean quoted = false;
    int line = 1;
    int from = 0;
    int at = 0;
    while (at <= text.length()) {
      char c = at < text.length() ? text.charAt(at) : '\n';
      if (c == '\n') {
        action.accept(finish(kept, text.substring(from, at)), line++);
        quoted = false;
        from = ++at;
      } else if (!quoted && text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw source.problem(line, "This comment is never closed. End it with */.");
        }
        kept.append(text, from, at).append(' ');
        for (; at < end + 2; at++) {
          if (text.charAt(at) == '\n') {
            action.accept(finish(kept, ""), line++);
          }
        }
        from = at;
      } else if (!quoted && (c == '#' || text.startsWith("//", at))) {
        if (conditional.region(at, text.length()).lookingAt()) {
          throw Preprocessor.conditional(source, line);
        }
        kept.append(text, from, at);
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
        from = at;
      } else {
        quoted ^= c == '"';
        at++;
      }
    }
  }

  private static String finish(StringBuilder kept, String last) {
    String row = kept.isEmpty() ? last : kept.append(last).toString();
    kept.setLength(0);
    return row.replace('\u00A0', ' ');
  }

  /**
   * A table's rows from an index on, without the lines that are comments, because a stray quote in
   * one would swallow the next rows.
   */
  static Reader blankedRows(Source source, int start) {
    String text = source.text();
    Matcher comment = WHOLE_LINE.matcher(text).region(start, text.length());
    return new Reader() {
      private boolean found = comment.find();
      private int at = start;
      private int rowStart = start;

      @Override
      public int read(char[] into, int offset, int length) {
        int count = 0;
        for (; count < length && at < text.length(); at++) {
          if (found && at == comment.end()) {
            found = comment.find();
          }
          char c = text.charAt(at);
          rowStart = c == '\n' ? at : rowStart;
          if (at - rowStart > LONGEST_TABLE_ROW) {
            throw source.problem(0, "A row is over a table's limit of 1 MiB. Split it.");
          }
          if (c == '\n' || !found || at < comment.start()) {
            into[offset + count++] = c;
          }
        }
        return count == 0 && length > 0 ? -1 : count;
      }

      @Override
      public void close() {}
    };
  }
}
