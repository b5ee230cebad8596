package dev.wmafe.imaging.internal.files;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The start of a table that may be a logic capture: its titles, its header and its first rows. */
final class TableHead {
  private static final List<String> SIGNALS = List.of("MCLK", "VSMP", "SCK", "SEN");
  private static final int MOST_TITLES = 4000;
  private static final int MOST_NUMBERS_IN_TITLES = 8;

  /** By default sigrok heads every column "logic", and names the channels in a comment. */
  private static final Pattern SIGROK =
      Pattern.compile("; Channels \\(\\d+/\\d+\\): (.*)|(?:; S|META s)amplerate: (.*)");

  private static final Pattern VALUE = Pattern.compile("[-+.]?\\d.*|[XxZzUu]+h?");

  /** The header's cells. Empty if there is no header. */
  List<String> names = List.of();

  /** The cells of the row of radixes that Vivado puts under the header, if there is one. */
  List<String> radixes = List.of();

  /** A space stands for any run of spaces. */
  char delimiter = ',';

  /** Whether a column is called as one of the signals is, and holds levels. */
  boolean namesASignal;

  OptionalDouble samplerate = OptionalDouble.empty();

  /** Where the rows of data start, and how many lines come before. */
  int start;

  int linesBefore;

  private final byte[] text;
  private final int end;
  private final List<String> wanted = new ArrayList<>(SIGNALS);
  private List<String> commented = List.of();
  private int at;
  private int lines;

  /** The text is UTF-8, and holds whole lines up to {@code end}. */
  TableHead(byte[] text, int end, Map<String, String> renamed) {
    this.text = text;
    this.end = end;
    wanted.addAll(renamed.values());
    if (!findHeader()) {
      withoutHeader();
    }
  }

  private boolean findHeader() {
    int numeric = 0;
    for (int i = 0; i < MOST_TITLES && at < end && numeric < MOST_NUMBERS_IN_TITLES; i++) {
      String line = line();
      Matcher sigrok = SIGROK.matcher(line);
      if (sigrok.matches() && sigrok.group(1) != null) {
        commented = RowCells.cells(sigrok.group(1), ',');
      } else if (sigrok.matches()) {
        samplerate = Times.hertz(sigrok.group(2));
      } else if (!line.isBlank() && !line.startsWith("; ")) {
        int next = at;
        int linesRead = lines;
        if (isHeader(line)) {
          return true;
        }
        numeric += isData(cells(line)) ? 1 : 0;
        at = next;
        lines = linesRead;
      }
    }
    return false;
  }

  /** Whether a line names a signal or has rows of its own length under it. */
  private boolean isHeader(String line) {
    boolean comment = line.startsWith("#");
    delimiter = delimiterOf(line);
    List<String> cells = cells(comment ? line.substring(1) : line);
    if (cells.size() < (comment ? 2 : 1) || (comment && at < end && text[at] == '#')) {
      return false;
    }
    names = withSigroksNames(cells);
    radixes = List.of();
    List<String> row = firstRow();
    if (!row.isEmpty() && row.get(0).startsWith("Radix")) {
      radixes = row;
      row = firstRow();
    }
    boolean sameLength = row.size() == cells.size();
    boolean plain = !comment && delimiter != ' ';
    // A write list's last line may name the pins, so only a first line is a header with no rows.
    boolean tabular = row.isEmpty() ? linesBefore == 1 : row.size() > 2;
    namesASignal = (sameLength || (plain && tabular && cells.size() > 2)) && namesASignal(row);
    return namesASignal
        || !radixes.isEmpty()
        || (sameLength && cells.size() > 1 && isData(row) && !isData(cells));
  }

  private boolean namesASignal(List<String> row) {
    List<Wire> wires = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      Wire wire = BusColumn.wire(column, names.get(column), false);
      boolean level = row.isEmpty() || (column < row.size() && isLevel(row.get(column)));
      if (wire.width() == 1 ? level && names.size() > 2 : isData(row)) {
        wires.add(wire);
      }
    }
    for (String name : wanted) {
      if (!wires.isEmpty() && !ChannelName.find(name, wires).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private List<String> withSigroksNames(List<String> cells) {
    List<String> named = new ArrayList<>();
    Iterator<String> comment = commented.iterator();
    int unnamed = 0;
    for (String cell : cells) {
      named.add(
          !cell.equals("logic") ? cell : comment.hasNext() ? comment.next() : cell + unnamed++);
    }
    return named;
  }

  /** Takes the first line of numbers as the first row. Only sigrok's comment can name its cells. */
  private void withoutHeader() {
    names = List.of();
    radixes = List.of();
    namesASignal = false;
    at = 0;
    lines = 0;
    for (int i = 0; i < MOST_TITLES && at < end; i++) {
      start = at;
      linesBefore = lines;
      String line = line();
      delimiter = delimiterOf(line);
      List<String> cells = cells(line);
      if (!isComment(line) && isData(cells)) {
        if (!commented.isEmpty() && cells.size() >= commented.size()) {
          names = new ArrayList<>(cells.size() > commented.size() ? List.of("Time") : List.of());
          names.addAll(commented);
        }
        return;
      }
    }
    start = end;
  }

  /** Marks the next row as the first of the data, and returns its cells. */
  private List<String> firstRow() {
    start = at;
    linesBefore = lines;
    return nextRow();
  }

  private List<String> nextRow() {
    while (at < end) {
      String line = line();
      List<String> cells = isComment(line) ? List.of() : cells(line);
      if (!cells.isEmpty()) {
        return cells;
      }
    }
    return List.of();
  }

  /** The first rows of data, as cells. */
  List<List<String>> rows(int most) {
    List<List<String>> rows = new ArrayList<>();
    at = start;
    for (List<String> row = nextRow(); rows.size() < most && !row.isEmpty(); row = nextRow()) {
      rows.add(row);
    }
    return rows;
  }

  /** The header's cells, or else column1, column2 and so on. */
  List<String> columns() {
    if (!names.isEmpty()) {
      return names;
    }
    List<List<String>> first = rows(1);
    List<String> numbered =
        new ArrayList<>(Collections.nCopies(first.isEmpty() ? 0 : first.get(0).size(), ""));
    for (int column = 0; column < numbered.size(); column++) {
      numbered.set(column, "column" + (column + 1));
    }
    return numbered;
  }

  private String line() {
    int from = at;
    while (at < end && text[at] != '\n' && text[at] != '\r') {
      at++;
    }
    String line = new String(text, from, at - from, StandardCharsets.UTF_8);
    at = Math.min(end, at + (at + 1 < end && text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1));
    lines++;
    return line;
  }

  /** A line's cells, without the empty ones at its end. */
  private List<String> cells(String line) {
    List<String> cells =
        delimiter == ' '
            ? new ArrayList<>(List.of(line.replace("\"", "").strip().split(" ++(?![\\[(])", -1)))
            : new ArrayList<>(RowCells.cells(line, delimiter));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static char delimiterOf(String line) {
    char delimiter = RowCells.delimiterOf(line);
    return line.indexOf(delimiter) < 0 ? ' ' : delimiter;
  }

  private static boolean isComment(String line) {
    return line.startsWith("; ") || line.startsWith("#");
  }

  private static boolean isData(List<String> cells) {
    int values = 0;
    for (String cell : cells) {
      values += VALUE.matcher(cell).matches() ? 1 : 0;
    }
    return values > 0 && 2 * values >= cells.size() && VALUE.matcher(cells.get(0)).matches();
  }

  static boolean isLevel(String cell) {
    byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
    return Level.of(bytes, 0, bytes.length) != Level.NONE;
  }
}
