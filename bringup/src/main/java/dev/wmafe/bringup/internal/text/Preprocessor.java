package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the lines that start with #, and refuses code that depends on them. */
final class Preprocessor {
  private static final int MOST_MACROS = 100_000;
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "#([ \t]*+)(if|ifdef|ifndef|else|elif|endif|define|include(?=\\s*+[\"<]))\\b");
  private static final Pattern INCLUDE_GUARD =
      Pattern.compile("\\s*+(?:!\\s*+defined[\\s(]*+)?(\\w++)\\)?\\s++# *+define\\s++\\1\\b");
  private static final Pattern MACRO = Pattern.compile("(?s)[ \t]++(\\w++)(.*+)");
  private static final Set<String> LINKAGE = Set.of("extern", "\"C\"", "{", "}", "");

  /** The text of each macro, by its name. */
  final Map<String, String> macros = new HashMap<>();

  /** Whether statements end as they do in C, and not as in Python. */
  final boolean hasSemicolons;

  private final Source source;
  private final boolean hasEndIf;

  /** For each open conditional, the line of the one that its code depends on, or 0. */
  private final Deque<Integer> open = new ArrayDeque<>();

  Preprocessor(Source source) {
    this.source = source;
    hasEndIf = Comments.END_IF.matcher(source.text()).find();
    hasSemicolons = Pattern.compile("(?m)^[^#;\n]*+(?<=[)}]);").matcher(source.text()).find();
  }

  /** Reads the directive or comment at an index, and returns where it ends. */
  int read(int at, int line, boolean inBrackets) {
    String text = source.text();
    Matcher directive = DIRECTIVE.matcher(text).region(at, text.length());
    int end = endOfLine(at);
    if (!directive.lookingAt()) {
      return end;
    }
    String word = directive.group(2);
    if (word.equals("define")) {
      while (end < text.length() && text.charAt(end - 1) == '\\') {
        end = endOfLine(end + 1);
      }
      Matcher macro = MACRO.matcher(text).region(directive.end(), end);
      if (macro.matches() && (directive.group(1).isEmpty() || hasSemicolons)) {
        macros.merge(macro.group(1), macro.group(2), String::concat);
      }
      if (macros.size() > MOST_MACROS) {
        throw source.problem(
            line, "This is over the limit of 100,000 macros. Keep only the writes.");
      }
    } else if (word.equals("include") && inBrackets) {
      throw source.problem(line, "The included file could hold writes. Put its text here instead.");
    } else if (word.equals("endif")) {
      open.poll();
    } else if (!word.equals("include")
        && (hasEndIf || (directive.group(1).isEmpty() && !word.equals("ifndef")))) {
      boolean guard =
          (word.equals("ifndef") || text.substring(at, end).contains("!"))
              && INCLUDE_GUARD.matcher(text).region(directive.end(), text.length()).lookingAt();
      if (word.startsWith("el")) {
        open.poll();
      }
      open.push(guard ? dependsOn() : line);
    }
    // A comment that opens after a directive can run over several lines.
    int comment = text.substring(at, end).lastIndexOf("/*");
    boolean inC = directive.group(1).isEmpty() || hasEndIf;
    int closed = comment < 0 || !inC ? -1 : text.indexOf("*/", at + comment + 2);
    return closed < end || text.substring(at, at + comment).contains("//") ? end : closed + 2;
  }

  /** Only the braces of {@code extern "C"} may stand in a conditional. */
  void check(CodeTokens.Token token, boolean mayBeAnElement) {
    if (dependsOn() > 0 && !LINKAGE.contains(token.text())) {
      throw conditional(source, dependsOn());
    }
    if (mayBeAnElement
        && token.text().length() <= 3
        && macros.containsKey(token.text())
        && WriteCollector.isNumber(token.text())) {
      throw source.problem(
          token.line(), token.text() + " is a macro that looks like hex. Put its value here.");
    }
  }

  static AfeException conditional(Source source, int line) {
    return source.problem(
        line,
        "Which writes count here depends on the C preprocessor. Keep one branch and remove the"
            + " rest.");
  }

  private int dependsOn() {
    return open.isEmpty() ? 0 : open.getFirst();
  }

  private int endOfLine(int from) {
    int end = source.text().indexOf('\n', from);
    return end < 0 ? source.text().length() : end;
  }
}
