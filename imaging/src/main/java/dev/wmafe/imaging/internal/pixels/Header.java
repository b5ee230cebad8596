package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.imaging.internal.pixels.Heading.Meaning;
import dev.wmafe.imaging.internal.pixels.Lines.Line;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Finds the names of a table's columns, among its titles and comments or in its first row. */
final class Header {
  /** Codes up to this are near enough to 0, 1 and 2 for a first row of those to be a pixel. */
  static final int DARK = 64;

  private final Request request;
  private final TableStart start;

  private Header(Request request, TableStart start) {
    this.request = request;
    this.start = start;
  }

  /** A name for each column, or none. A first row that is a header is removed from the rows. */
  static List<String> of(Request request, TableStart start) {
    return new Header(request, start).find();
  }

  private List<String> find() {
    List<String> best = List.of();
    int bestScore = 0;
    int titles = 0;
    Line chosen = null;
    for (Line line : start.above) {
      boolean comment = isComment(line);
      titles += comment ? 0 : 1;
      for (List<String> reading : readings(line, comment)) {
        List<String> names = fitted(reading, comment);
        int score = score(names, comment);
        // Of two that are as good, the one nearer to the numbers wins.
        if (score > bestScore || (score > 0 && score == bestScore && !line.equals(chosen))) {
          best = names;
          bestScore = score;
          chosen = line;
        }
      }
    }
    titles -= chosen == null || isComment(chosen) ? 0 : 1;
    if (titles > 0) {
      request.note("skipped " + Numbers.count(titles, "line") + " of text above the pixels.");
    }
    if (chosen != null && (Cells.width(best) > 1 || !isComment(chosen))) {
      return withUnits(best, chosen);
    }
    return firstRowIsNumbering() ? start.removeFirstRow() : best;
  }

  private static boolean isComment(Line line) {
    return Cells.isComment(line.text(), Cells.split(line.text(), Cells.delimiterOf(line.text())));
  }

  /** The ways to split a line into names. A comment need not use the table's delimiter. */
  private List<List<String>> readings(Line line, boolean comment) {
    List<String> texts = new ArrayList<>();
    texts.add(comment ? line.text().replaceFirst("^\\s*+[#%/]++ *+", "") : line.text());
    if (comment) {
      // A column of row numbers may be called #.
      texts.add(line.text());
    }
    int colon = line.text().indexOf(':');
    if (colon > 0) {
      texts.add(line.text().substring(colon + 1));
    }
    List<List<String>> readings = new ArrayList<>();
    for (String text : texts) {
      for (char delimiter : new char[] {start.delimiter, Cells.delimiterOf(text)}) {
        List<String> names = Cells.split(text, delimiter);
        readings.add(delimiter == Cells.SPACES ? unitsJoined(names) : names);
      }
      if (start.delimiter == Cells.SPACES) {
        readings.add(Cells.split(text.strip().replaceAll(" {2,}", "\t"), '\t'));
      }
    }
    return readings;
  }

  private static List<String> unitsJoined(List<String> words) {
    List<String> names = new ArrayList<>();
    for (String word : words) {
      boolean unit = !names.isEmpty() && (word.startsWith("(") || word.startsWith("["));
      names.add(unit ? names.remove(names.size() - 1) + " " + word : word);
    }
    return names;
  }

  /** The names, each at its column's place, or none if they do not fit the rows. */
  private List<String> fitted(List<String> names, boolean comment) {
    List<String> row = start.cells.get(0);
    int numbers = row.size();
    while (numbers > 0 && !Cells.isNumeric(row.get(numbers - 1))) {
      numbers--;
    }
    int width = Cells.width(names);
    if (width > 0 && width == numbers - 1 && names.size() == numbers) {
      // The last column has no name, as the first has none where pandas puts its index.
      width++;
    }
    // Rows may leave off a last column of remarks.
    boolean remarks =
        !comment && start.delimiter != Cells.SPACES && numbers >= 3 && colours(names) == 3;
    if (width >= numbers && (width <= row.size() || remarks)) {
      return names.subList(0, width);
    }
    int missing = numbers - width;
    if (missing <= 0 || width == 0 || (width == 1 && !new Heading(names.get(0)).isOneWord())) {
      return List.of();
    }
    // R, and pandas when it prints, give the index no place in the header.
    for (Column before : Column.all(List.of(), start.cells, missing)) {
      if (before.hasNumbers() && !(missing == 1 && before.counts())) {
        return List.of();
      }
    }
    List<String> shifted = new ArrayList<>(Collections.nCopies(missing, ""));
    shifted.addAll(names.subList(0, width));
    return shifted;
  }

  /** 0 for what is no header. */
  private int score(List<String> names, boolean comment) {
    int known = 0;
    int asked = 0;
    for (Heading heading : Heading.all(names)) {
      known += heading.meaning() == Meaning.UNKNOWN ? 0 : 1;
      for (String typed : request.columns) {
        asked += heading.name.equalsIgnoreCase(typed) || heading.isShortened(typed) ? 1 : 0;
      }
    }
    // A remark may have as many words as the table has columns.
    if (names.isEmpty() || (comment && asked == 0 && 2 * known <= names.size())) {
      return 0;
    }
    if (asked == 0 && isTitle(names, comment)) {
      return 0;
    }
    boolean axis = false;
    for (Heading heading : Heading.all(names)) {
      axis |= heading.meaning() == Meaning.AXIS || heading.meaning() == Meaning.AXIS_OR_CODES;
    }
    return (asked > 0 ? 32 : 0)
        + (colours(names) == 3 ? 16 : 0)
        + (known > 0 ? 8 : 0)
        + (comment ? 0 : 4)
        + (axis ? 2 : 0)
        + 1;
  }

  /** Whether these are the three parts of a title with two commas, above three colours. */
  private boolean isTitle(List<String> names, boolean comment) {
    if (names.size() != 3 || colours(names) > 1) {
      return false;
    }
    boolean title = false;
    for (Column column : Column.all(names, start.cells, 3)) {
      Heading heading = column.heading;
      boolean ofValues = heading.meaning() == Meaning.CODES || heading.meaning() == Meaning.SCALED;
      if (column.isRegular() || (ofValues && !heading.isProse())) {
        return false;
      }
      title |=
          heading.isProse()
              || (comment && heading.meaning() == Meaning.AXIS && !column.neverFalls());
    }
    return title;
  }

  /** How many of the three colours have a column. */
  static int colours(List<String> names) {
    int found = 0;
    for (Heading heading : Heading.all(names)) {
      if (heading.colours().size() == 1) {
        found |= 1 << heading.colours().get(0);
      }
    }
    return Integer.bitCount(found);
  }

  /** Adds the units from the line under the header, if they say that a column is not codes. */
  private List<String> withUnits(List<String> names, Line header) {
    List<String> joined = new ArrayList<>(names);
    for (Line line : start.above) {
      List<String> units = Cells.split(line.text(), start.delimiter);
      if (line.number() == header.number() + 1 && Cells.width(units) == names.size()) {
        for (int i = 0; i < names.size(); i++) {
          Heading unit = new Heading(units.get(i).replaceAll("[(\\[\\])]", ""));
          if (unit.meaning() == Meaning.SCALED && unit.isOneWord()) {
            joined.set(i, names.get(i) + " (" + unit.name + ")");
          }
        }
      }
    }
    return joined;
  }

  /** Whether the first row is 0,1,2 as pandas names columns, or numbers the pixels of a line. */
  private boolean firstRowIsNumbering() {
    List<String> row = start.cells.get(0);
    if (start.cells.size() < 2) {
      return false;
    }
    if (row.size() > TableLayout.MOST_COLUMNS) {
      boolean numbering = across(row).isRegular() && !across(start.cells.get(1)).isRegular();
      if (numbering
          && start.delimiter == Cells.SPACES
          && start.cells.get(1).size() == row.size() + 1) {
        row.add(0, "");
      }
      return numbering;
    }
    int from = row.get(0).isEmpty() ? 1 : 0;
    int width = Cells.width(row);
    for (int i = from; i < width; i++) {
      if (!row.get(i).equals(Integer.toString(i - from))) {
        return false;
      }
    }
    List<String> second = start.cells.get(1);
    if (from == 1 && !second.get(0).isEmpty()) {
      return true;
    }
    if (from == 0 && start.delimiter == Cells.SPACES && second.size() == width + 1) {
      row.add(0, "");
      return true;
    }
    boolean dark = false;
    for (List<String> other : start.cells.subList(1, start.cells.size())) {
      dark |= Cells.number(Cells.at(other, width - 1)) <= DARK;
    }
    boolean header = !dark && width - from > 1;
    String shown = String.join(",", row.subList(from, width));
    if (header) {
      request.note("took the first row, " + shown + ", for a header such as pandas writes.");
    } else if (!dark || width - from > 1) {
      request.note(
          "took the first row, " + shown + ", for a pixel. If it is pandas's header, remove it.");
    }
    return header;
  }

  /** A row's numbers after its first cell, which may be a label. */
  private static Column across(List<String> row) {
    double[] values = new double[Math.max(1, Cells.width(row) - 1)];
    for (int i = 0; i < values.length; i++) {
      values[i] = Cells.number(Cells.at(row, i + 1));
    }
    return new Column(0, "", values);
  }
}
