package dev.wmafe.bringup.shared.script;

import dev.wmafe.bringup.internal.packed.RisingInts;
import dev.wmafe.bringup.internal.text.Source;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** The outline of one file: its keyword lines, and the runs of commands between them. */
final class ScriptFile {
  sealed interface Part {}

  /** Commands that follow one another. {@code first} counts this file's commands from 0. */
  record Commands(int first, int count, long letters) implements Part {}

  /** Only a {@code for} has a body. */
  record KeywordLine(Keyword keyword, int number, String text, List<Part> body) implements Part {}

  private static final String BLANKS = " \t\f\r\u000B\u00A0";

  final Source source;
  final Path folder;
  final List<Part> parts = new ArrayList<>();

  private final RisingInts starts = new RisingInts();
  private final RisingInts numbers = new RisingInts();
  private final Deque<KeywordLine> openLoops = new ArrayDeque<>();
  private int keywordLines;
  private boolean logsOrWaits;
  private int firstOfRun;
  private long lettersOfRun;

  ScriptFile(Source source, Path folder) {
    this.source = source;
    this.folder = folder;
    for (int start = 0, number = 1; start < source.text().length(); number++) {
      String line = lineAt(start);
      add(line, start, number);
      start += line.length() + 1;
    }
    endRun();
    if (!openLoops.isEmpty()) {
      throw source.problem(
          openLoops.getFirst().number, "This loop has no 'end'. Add one after its last line.");
    }
  }

  /** Whether it has only words that release 0.1.0 knew, in which a dollar sign is plain text. */
  boolean isPlainList() {
    return keywordLines == 0 && !logsOrWaits;
  }

  int number(int command) {
    return numbers.get(command);
  }

  String text(int command) {
    return lineAt(starts.get(command));
  }

  private void add(String line, int start, int number) {
    int from = 0;
    while (from < line.length() && BLANKS.indexOf(line.charAt(from)) >= 0) {
      from++;
    }
    if (from == line.length() || line.charAt(from) == '#') {
      return;
    }
    int to = from;
    while (to < line.length() && BLANKS.indexOf(line.charAt(to)) < 0 && line.charAt(to) != '#') {
      to++;
    }
    String word = line.substring(from, to);
    Optional<Keyword> keyword = Keyword.named(word);
    if (keyword.isPresent()) {
      endRun();
      addKeywordLine(new KeywordLine(keyword.get(), number, line, new ArrayList<>()));
    } else {
      logsOrWaits |= word.equalsIgnoreCase("log") || word.equalsIgnoreCase("wait");
      starts.add(start);
      numbers.add(number);
      lettersOfRun += line.length();
    }
  }

  private void addKeywordLine(KeywordLine line) {
    if ((line.keyword == Keyword.END || line.keyword == Keyword.FINALLY)
        && source.at(line.number, () -> LineParser.words(line.text)).size() > 1) {
      throw source.problem(
          line.number, "'end' and 'finally' stand alone on a line. Move or remove the rest.");
    }
    if (line.keyword == Keyword.END) {
      if (openLoops.pollFirst() == null) {
        throw source.problem(
            line.number, "This 'end' closes no loop. Remove it: only 'for' has an end.");
      }
      return;
    }
    source.at(
        line.number,
        () -> {
          Limits.requireKeywordLines(++keywordLines);
          return line;
        });
    innermost().add(line);
    if (line.keyword == Keyword.FOR) {
      openLoops.addFirst(line);
    }
  }

  private void endRun() {
    if (starts.size() > firstOfRun) {
      innermost().add(new Commands(firstOfRun, starts.size() - firstOfRun, lettersOfRun));
    }
    firstOfRun = starts.size();
    lettersOfRun = 0;
  }

  private List<Part> innermost() {
    return openLoops.isEmpty() ? parts : openLoops.getFirst().body;
  }

  private String lineAt(int start) {
    int end = source.text().indexOf('\n', start);
    return source.text().substring(start, end < 0 ? source.text().length() : end);
  }
}
