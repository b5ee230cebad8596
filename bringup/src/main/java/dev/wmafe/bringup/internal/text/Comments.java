package dev.wmafe.bringup.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Blanks the comments of a write list, and keeps its lines where they are. */
final class Comments {
  private static final Pattern CONDITIONAL = Pattern.compile("#(if|ifdef|else|elif)\\b");

  /** In a file with an #endif these count too, unless they open an include guard. */
  private static final Pattern CONDITIONAL_IN_C =
      Pattern.compile(
          "#[ \t]*+(?:if|ifdef|else|elif|ifndef(?!\\s++(\\w++)\\s++# *+define\\s++\\1\\b))\\b");

  private static final Pattern END_IF = Pattern.compile("#[ \t]*+endif\\b");

  private Comments() {}

  static String strip(Source source) {
    String text = source.text();
    StringBuilder kept = new StringBuilder(text.length());
    Matcher conditional =
        (END_IF.matcher(text).find() ? CONDITIONAL_IN_C : CONDITIONAL).matcher(text);
    boolean quoted = false;
    int line = 1;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (!quoted && text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw source.problem(line, "This comment is never closed. End it with */.");
        }
        int spanned = (int) text.substring(at, end).chars().filter(each -> each == '\n').count();
        kept.append(' ').append("\n".repeat(spanned));
        line += spanned;
        at = end + 2;
      } else if (!quoted && (c == '#' || text.startsWith("//", at))) {
        if (conditional.region(at, text.length()).lookingAt()) {
          throw source.problem(
              line,
              "Which writes count here depends on the C preprocessor. Keep one branch and remove"
                  + " the rest.");
        }
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else {
        quoted = c != '\n' && quoted != (c == '"');
        line += c == '\n' ? 1 : 0;
        kept.append(c == '\u00A0' ? ' ' : c);
        at++;
      }
    }
    return kept.toString();
  }
}
