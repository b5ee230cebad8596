package dev.wmafe.bringup.internal.text;

import dev.wmafe.bringup.internal.text.TomlLayout.Entry;
import dev.wmafe.bringup.internal.text.TomlLayout.Form;
import dev.wmafe.bringup.internal.text.TomlLayout.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Changes and adds values in a profile's text, and leaves every other character where it is. Keys
 * ignore case. The top of the file is the table "".
 */
final class TomlEditor {
  private final String lineEnd;
  private String text;
  private @Nullable TomlLayout layout;

  TomlEditor(String text) {
    this.text = text;
    lineEnd = lineEndOf(text);
  }

  /** How the first line ends. */
  static String lineEndOf(String text) {
    int feed = text.indexOf('\n');
    int carriage = text.indexOf('\r');
    if (carriage < 0 || (feed >= 0 && feed < carriage)) {
      return "\n";
    }
    return feed == carriage + 1 ? "\r\n" : "\r";
  }

  String text() {
    return text;
  }

  /** A table's keys in lower case, in the order of the file. */
  List<String> keys(String table) {
    return entriesIn(table).stream().map(Entry::name).toList();
  }

  /** The value of a key that is there, as it is written. */
  String value(String table, String key) {
    return textOf(find(table, key).orElseThrow().value());
  }

  /** Gives a key a value. A key that is not there is added. */
  void set(String table, String key, String value) {
    Optional<Entry> entry = find(table, key);
    if (entry.isEmpty()) {
      add(table, key, value, "");
      return;
    }
    Span old = entry.get().value();
    int next = afterSpaces(old.end());
    int gap = next - old.end();
    // A comment that was lined up with others stays in its column.
    if (gap > 1 && text.startsWith(" ".repeat(gap) + "#", old.end()) && isOneLine(old)) {
      String spaces = " ".repeat(Math.max(1, next - old.start() - value.length()));
      replace(old.start(), next, value + spaces);
    } else {
      replace(old.start(), old.end(), value);
    }
  }

  /** Changes the comment that follows a key's value, if there is one. It includes its #. */
  void editComment(String table, String key, UnaryOperator<String> edit) {
    int start = afterSpaces(find(table, key).orElseThrow().value().end());
    if (text.startsWith("#", start)) {
      int end = endOfLine(start);
      replace(start, end, edit.apply(text.substring(start, end)));
    }
  }

  /** Adds a key in the form that its table has. Within braces there is no room for the comment. */
  void add(String table, String key, String value, String comment) {
    String pair = key + " = " + value;
    Optional<Entry> neighbour = neighbourOf(table, key);
    Optional<Entry> opening =
        layout().entries.stream().filter(entry -> entry.path().equals(List.of(table))).findFirst();
    if (opening.isPresent() && opening.get().form() == Form.INLINE_TABLE) {
      int at =
          neighbour.map(entry -> entry.value().end()).orElse(opening.get().value().start() + 1);
      replace(at, at, neighbour.isPresent() ? ", " + pair : pair);
      return;
    }
    boolean dotted = opening.isEmpty() && !table.isEmpty() && neighbour.isPresent();
    String line = dotted ? tablePrefix(neighbour.get()) + pair : pair;
    line = comment.isEmpty() ? line : ProfilePrinter.commented(line, comment);
    Optional<Entry> above = neighbour.or(() -> opening);
    if (above.isPresent()) {
      int at = endOfLine(above.get().value().end());
      replace(at, at, lineEnd + indentOf(above.get()) + line);
    } else {
      boolean ended = TomlLayout.endsLine(text.charAt(text.length() - 1));
      String section = lineEnd + "[" + table + "]" + lineEnd + line + lineEnd;
      replace(text.length(), text.length(), ended ? section : lineEnd + section);
    }
  }

  /** The comments that have a line to themselves. */
  List<String> commentLines() {
    return layout().comments.stream().filter(this::hasOwnLine).map(this::textOf).toList();
  }

  void removeCommentLines(Predicate<String> unwanted) {
    StringBuilder kept = new StringBuilder();
    int from = 0;
    for (Span comment : layout().comments) {
      if (hasOwnLine(comment) && unwanted.test(textOf(comment))) {
        kept.append(text, from, comment.start());
        from = comment.end() + (text.startsWith("\r\n", comment.end()) ? 2 : 1);
        from = Math.min(from, text.length());
      }
    }
    replace(0, from, kept.toString());
  }

  /** Adds a comment above the first key. */
  void addCommentLine(String comment) {
    Entry first =
        layout().entries.stream().min(Comparator.comparingInt(e -> e.key().start())).orElseThrow();
    int at = first.key().start() - indentOf(first).length();
    replace(at, at, comment + lineEnd);
  }

  /** PGA_RED goes after the last of the PGA_ keys, and a key with no such family goes last. */
  private Optional<Entry> neighbourOf(String table, String key) {
    String family = key.substring(0, key.indexOf('_') + 1).toLowerCase(Locale.ROOT);
    List<Entry> entries = entriesIn(table);
    return entries.stream()
        .filter(entry -> entry.name().startsWith(family))
        .reduce((earlier, later) -> later)
        .or(() -> entries.stream().reduce((earlier, later) -> later));
  }

  private String tablePrefix(Entry dotted) {
    String key = textOf(dotted.key());
    return key.substring(0, key.indexOf('.') + 1);
  }

  private List<Entry> entriesIn(String table) {
    List<Entry> entries = new ArrayList<>(layout().entries);
    entries.removeIf(entry -> !entry.isIn(table));
    return entries;
  }

  private Optional<Entry> find(String table, String key) {
    return entriesIn(table).stream().filter(entry -> entry.name().equalsIgnoreCase(key)).findAny();
  }

  private boolean hasOwnLine(Span comment) {
    int before = comment.start() - 1;
    return before < 0
        || TomlLayout.endsLine(text.charAt(before))
        || text.charAt(before) == '\uFEFF';
  }

  private boolean isOneLine(Span span) {
    return endOfLine(span.start()) >= span.end();
  }

  private String indentOf(Entry entry) {
    int start = entry.key().start();
    while (start > 0 && (text.charAt(start - 1) == ' ' || text.charAt(start - 1) == '\t')) {
      start--;
    }
    return text.substring(start, entry.key().start());
  }

  private int afterSpaces(int from) {
    int at = from;
    while (at < text.length() && TomlLayout.isSpace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private int endOfLine(int from) {
    int at = from;
    while (at < text.length() && !TomlLayout.endsLine(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private String textOf(Span span) {
    return text.substring(span.start(), span.end());
  }

  private void replace(int start, int end, String with) {
    if (end - start != with.length() || !text.startsWith(with, start)) {
      text = text.substring(0, start) + with + text.substring(end);
      layout = null;
    }
  }

  private TomlLayout layout() {
    if (layout == null) {
      layout = new TomlLayout(text);
    }
    return layout;
  }
}
