package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.imaging.internal.pixels.Lines.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The first lines of a table, parted into what stands above the numbers and rows of them. */
final class TableStart {
  static final int MOST_CELLS = 1 << 17;
  private static final int MOST_LINES = 200;
  private static final int LONG_LINE = 4096;
  private static final int MOST_LONG_LINES = 5;

  /** Titles, comments and headers. */
  final List<Line> above = new ArrayList<>();

  /** At least one. */
  final List<Line> rows = new ArrayList<>();

  /** The cells of {@link #rows}. */
  final List<List<String>> cells = new ArrayList<>();

  final char delimiter;

  /** Whether the table has no more rows than these. */
  final boolean whole;

  TableStart(Request request, Lines text) throws IOException {
    List<Line> comments = new ArrayList<>();
    List<Line> lines = read(request, text, comments);
    whole = !text.hasNext();
    int model = modelRow(lines);
    if (model < 0) {
      throw request.refusal(
          "has no pixels"
              + (whole ? "" : " in its first " + lines.size() + " lines")
              + ". It needs a row for each, with one code or three.");
    }
    delimiter = Cells.delimiterOf(lines.get(model).text());
    int first = model;
    while (first > 0 && isRow(split(lines.get(first - 1)), split(lines.get(model)))) {
      first--;
    }
    for (Line comment : comments) {
      if (comment.number() < lines.get(first).number()) {
        above.add(comment);
      }
    }
    above.addAll(lines.subList(0, first));
    for (Line row : lines.subList(first, lines.size())) {
      if (row.text().startsWith("..")) {
        throw request.refusal(
            row.number(),
            "rows were left out here when the table was printed. Save it with to_csv.");
      }
      rows.add(row);
      cells.add(split(row));
    }
  }

  private static List<Line> read(Request request, Lines text, List<Line> comments)
      throws IOException {
    List<Line> lines = new ArrayList<>();
    for (int longLines = 0;
        lines.size() < MOST_LINES && longLines < MOST_LONG_LINES && text.hasNext(); ) {
      Line line = text.next();
      List<String> cells = ownCells(line);
      if (Cells.isComment(line.text(), cells)) {
        if (line.text().length() < LONG_LINE) {
          comments.add(line);
        }
        if (comments.size() > MOST_LINES) {
          comments.remove(MOST_LINES / 2);
        }
      } else if (cells.size() > MOST_CELLS) {
        throw request.refusal(
            line.number(),
            "this row is over the limit of 131,072 cells. Put each pixel in a row of its own.");
      } else if (Cells.width(cells) > 0) {
        lines.add(line);
        longLines += line.text().length() < LONG_LINE ? 0 : 1;
      }
    }
    return lines;
  }

  private static List<String> ownCells(Line line) {
    return Cells.split(line.text(), Cells.delimiterOf(line.text()));
  }

  private List<String> split(Line line) {
    return Cells.split(line.text(), delimiter);
  }

  /** An early line that is surely a row of the table, or -1. Titles may hold numbers too. */
  private static int modelRow(List<Line> lines) {
    List<String> shapes = new ArrayList<>();
    int lastWithNumbers = -1;
    for (int i = 0; i < lines.size(); i++) {
      String shape = shape(ownCells(lines.get(i)));
      if (shape.contains("9")) {
        boolean underColours =
            i > 0
                && !shapes.get(i - 1).contains("9")
                && shape.contains("999")
                && new Heading(lines.get(i - 1).text()).colours().size() == 3;
        if (!shape.contains("a")
            || (underColours && shape.length() == shapes.get(i - 1).length())) {
          return i;
        }
        lastWithNumbers = i;
      }
      shapes.add(shape);
    }
    // Every row has a label. One such line alone is a title, unless it is mostly numbers.
    if (lastWithNumbers < 0) {
      return -1;
    }
    String shape = shapes.get(lastWithNumbers);
    int first = shapes.indexOf(shape);
    boolean underAHeader = first > 0 && shapes.get(first - 1).length() == shape.length();
    return underAHeader || shape.contains("999") || shape.startsWith("9") ? first : -1;
  }

  /** A letter for each cell: 9 for a number, a for words, and a space for nothing or a clock. */
  private static String shape(List<String> cells) {
    StringBuilder shape = new StringBuilder();
    for (String cell : cells) {
      shape.append(cell.isEmpty() || Cells.isClock(cell) ? ' ' : Cells.isNumeric(cell) ? '9' : 'a');
    }
    return shape.toString();
  }

  /** Whether a line just above the rows is one of them, if a damaged one, and so no title. */
  private static boolean isRow(List<String> cells, List<String> model) {
    String first = Cells.first(cells);
    if (first.matches("[-+.]?\\d[^-/: ]*+") && !Cells.isClock(first)) {
      return true;
    }
    String shape = shape(cells);
    String wanted = shape(model);
    int numbers = 0;
    int found = 0;
    for (int i = 0; i < wanted.length(); i++) {
      numbers += wanted.charAt(i) == '9' ? 1 : 0;
      found += wanted.charAt(i) == '9' && shape.startsWith("9", i) ? 1 : 0;
    }
    return 2 * found > numbers;
  }

  /** Takes the first row for a header, and returns its cells. */
  List<String> removeFirstRow() {
    rows.remove(0);
    return cells.remove(0);
  }
}
