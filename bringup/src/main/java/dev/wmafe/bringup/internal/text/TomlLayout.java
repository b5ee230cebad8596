package dev.wmafe.bringup.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tomlj.Toml;

/**
 * Where each key, value and comment is in the text of a profile that has been read with no error.
 * It takes the text as the file has it, with the byte-order marks, no-break spaces and lone
 * carriage returns that a TOML library refuses.
 */
final class TomlLayout {
  /** How a value is given. */
  enum Form {
    /** {@code [fields]}. */
    HEADER,
    /** The braces of {@code fields = {CDS = true}}. */
    INLINE_TABLE,
    /** A key and its value within such braces. */
    INLINE_VALUE,
    /** A key, dotted or not, and its value on a line of their own. */
    LINE
  }

  /** The characters from {@code start} up to {@code end}. */
  record Span(int start, int end) {}

  /**
   * A table or a value.
   *
   * @param path its keys from the top of the file, in lower case
   * @param key the key as it is written
   */
  record Entry(List<String> path, Form form, Span key, Span value) {
    String name() {
      return path.get(path.size() - 1);
    }

    /** Whether this is a value in that table. The top of the file is the table "". */
    boolean isIn(String table) {
      return (form == Form.LINE || form == Form.INLINE_VALUE)
          && (path.size() == 1 ? "" : path.get(0)).equals(table);
    }
  }

  private static final String SPACES = " \t\u00A0\uFEFF";

  final List<Entry> entries = new ArrayList<>();

  /** Each runs from its # to the end of its line. */
  final List<Span> comments = new ArrayList<>();

  private final String text;
  private int at;

  TomlLayout(String text) {
    this.text = text;
    List<String> table = List.of();
    for (skipBlanks(); at < text.length(); skipBlanks()) {
      if (text.charAt(at) == '[') {
        int start = at++;
        Span key = keyUpTo(']');
        table = path(List.of(), key);
        entries.add(new Entry(table, Form.HEADER, new Span(start, at), new Span(start, at)));
      } else {
        readPair(table, Form.LINE);
      }
    }
  }

  static boolean isSpace(char c) {
    return SPACES.indexOf(c) >= 0;
  }

  static boolean endsLine(char c) {
    return c == '\n' || c == '\r';
  }

  private void readPair(List<String> table, Form form) {
    Span key = keyUpTo('=');
    List<String> path = path(table, key);
    skipBlanks();
    int start = at;
    if (text.charAt(at) != '{') {
      skipValue();
      entries.add(new Entry(path, form, key, new Span(start, at)));
      return;
    }
    at++;
    for (skipBlanks(); text.charAt(at) != '}'; skipBlanks()) {
      if (text.charAt(at) == ',') {
        at++;
      } else {
        readPair(path, Form.INLINE_VALUE);
      }
    }
    entries.add(new Entry(path, Form.INLINE_TABLE, key, new Span(start, ++at)));
  }

  private Span keyUpTo(char end) {
    int start = at;
    while (text.charAt(at) != end) {
      if (isQuote()) {
        skipString();
      } else {
        at++;
      }
    }
    return new Span(start, at++);
  }

  private List<String> path(List<String> table, Span key) {
    String plain = text.substring(key.start, key.end).replace("\uFEFF", "").replace('\u00A0', ' ');
    List<String> path = new ArrayList<>(table);
    Toml.parseDottedKey(plain.strip()).forEach(part -> path.add(part.toLowerCase(Locale.ROOT)));
    return path;
  }

  private void skipValue() {
    if (isQuote()) {
      skipString();
      return;
    }
    while (at < text.length() && " \t\u00A0\r\n#,}".indexOf(text.charAt(at)) < 0) {
      at++;
    }
  }

  private boolean isQuote() {
    return text.charAt(at) == '"' || text.charAt(at) == '\'';
  }

  private void skipString() {
    String one = text.substring(at, at + 1);
    String quote = text.startsWith(one.repeat(3), at) ? one.repeat(3) : one;
    at += quote.length();
    // A long string may end in quotes of its own, so its last three close it.
    while (!text.startsWith(quote, at) || (quote.length() == 3 && text.startsWith(quote, at + 1))) {
      at += text.charAt(at) == '\\' && one.equals("\"") ? 2 : 1;
    }
    at += quote.length();
  }

  private void skipBlanks() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '#') {
        int start = at;
        while (at < text.length() && !endsLine(text.charAt(at))) {
          at++;
        }
        comments.add(new Span(start, at));
      } else if (isSpace(c) || endsLine(c)) {
        at++;
      } else {
        return;
      }
    }
  }
}
