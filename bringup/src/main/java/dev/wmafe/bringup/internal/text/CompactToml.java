package dev.wmafe.bringup.internal.text;

import java.util.ArrayList;
import java.util.List;

/**
 * A TOML text without its comments and blank lines, and the way back to its line numbers. The
 * parser takes quadratic time over a run of such lines, and kilobytes for each token of a wrong
 * file.
 */
final class CompactToml {
  /** A hundred times what every field of any chip takes. */
  private static final int LIMIT = 128 * 1024;

  private final StringBuilder kept = new StringBuilder();
  private final List<Integer> lines = new ArrayList<>();

  CompactToml(Source source) {
    String text = source.text();
    String quote = "";
    boolean started = false;
    int line = 1;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      int length = 1;
      if (quote.isEmpty() && c == '#') {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
        continue;
      } else if (quote.isEmpty() && (c == '"' || c == '\'')) {
        length = text.startsWith(String.valueOf(c).repeat(3), at) ? 3 : 1;
        quote = text.substring(at, at + length);
      } else if (quote.startsWith("\"")
          && c == '\\'
          && at + 1 < text.length()
          && text.charAt(at + 1) != '\n') {
        length = 2;
      } else if (!quote.isEmpty()
          && text.startsWith(quote, at)
          && !(quote.length() == 3 && text.startsWith(quote, at + 1))) {
        length = quote.length();
        quote = "";
      }
      // A no-break space comes with text pasted from a web page.
      boolean blank = quote.isEmpty() && (c == ' ' || c == '\t' || c == '\n' || c == '\u00A0');
      if (!started && !blank) {
        lines.add(line);
        started = true;
      }
      if (started) {
        kept.append(blank && c != '\n' ? " " : text.substring(at, at + length));
      }
      if (c == '\n') {
        line++;
        started = false;
        quote = quote.length() == 3 ? quote : "";
      }
      if (kept.length() > LIMIT) {
        throw source.problem(
            line, "A profile holds at most 128 KiB besides its comments. Is this the right file?");
      }
      at += length;
    }
  }

  String text() {
    return kept.toString();
  }

  /** The line in the file of a line in {@link #text}. */
  int original(int line) {
    return lines.isEmpty() ? 1 : lines.get(Math.min(line, lines.size()) - 1);
  }
}
