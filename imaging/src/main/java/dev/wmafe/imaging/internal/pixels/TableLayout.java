package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.imaging.internal.pixels.Heading.Meaning;
import dev.wmafe.imaging.internal.pixels.Lines.Line;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where in each row of a table its codes are. */
final class TableLayout {
  /** Rows that are longer are lines of pixels, unless a header says otherwise. */
  static final int MOST_COLUMNS = 16;

  static final int LEFT_OUT = -1;

  /** A column with no name and nothing in its first rows, which must stay so. */
  static final int EMPTY = -2;

  final char delimiter;

  /** For each cell, its place among the row's codes, or one of the constants. */
  final int[] slots;

  /** How many codes a row gives. */
  final int codes;

  /** From 1 to 3. */
  final int colours;

  /** How many cells a row must have. Those after them are remarks. */
  final int leastCells;

  final boolean named;

  /** Whether the first column is an index, in which a word marks a summary and no pixel. */
  final boolean indexed;

  /** Whether 30.000 is 30, because every number has three decimals. */
  final boolean threeDecimals;

  TableLayout(Request request, TableStart start, List<String> names) {
    delimiter = start.delimiter;
    named = !names.isEmpty();
    int width = Math.max(names.size(), Cells.width(start.cells.get(0)));
    List<Column> all = Column.all(names, start.cells, width);
    refuseThousands(request, start, names, all);
    List<Column> line = lineInARow(request, start, all);
    List<Column> taken = line.isEmpty() ? chosen(request, start, all) : line;
    codes = taken.size();
    colours = line.isEmpty() ? codes : 1;
    slots = new int[width];
    Arrays.fill(slots, EMPTY);
    int least = 0;
    for (Column column : all) {
      slots[column.place] = LEFT_OUT;
      least = Double.isNaN(column.first()) ? least : column.place + 1;
    }
    for (int slot = 0; slot < codes; slot++) {
      slots[taken.get(slot).place] = slot;
      least = Math.max(least, taken.get(slot).place + 1);
    }
    refuseBareHex(request, start, taken);
    indexed = slots[0] == LEFT_OUT && !Double.isNaN(all.get(0).first());
    leastCells = least;
    threeDecimals = haveThreeDecimals(start, taken);
  }

  /** Under one name, 30,003 is one number. */
  private static void refuseThousands(
      Request request, TableStart start, List<String> names, List<Column> all) {
    if (start.delimiter != ','
        || Cells.width(names) > 1
        || (names.isEmpty() && request.colours == 2)
        || all.size() != 2
        || all.get(0).counts()) {
      return;
    }
    for (Line row : start.rows) {
      if (!Cells.mayBeGrouped(row.text().strip())) {
        return;
      }
    }
    if (request.columns.isEmpty()) {
      throw request.refusal(
          start.rows.get(0).number(),
          Names.quote(start.rows.get(0).text())
              + " looks like one number with a mark for thousands. Save whole codes with no such"
              + " mark, or give the table a header with two names.");
    }
  }

  private static void refuseBareHex(Request request, TableStart start, List<Column> taken) {
    for (Column column : taken) {
      String cell = Cells.at(start.cells.get(0), column.place);
      if (column.heading.saysHex() && !cell.regionMatches(true, 0, "0x", 0, 2)) {
        throw request.refusal(
            "has hex in column " + column + ". Save the codes as decimal, or put 0x before each.");
      }
    }
  }

  private static List<Column> chosen(Request request, TableStart start, List<Column> all) {
    ColumnChoice choice = new ColumnChoice(request, all, "column");
    List<Column> taken = choice.choose();
    if (request.columns.isEmpty() && taken.get(0).heading.colours().isEmpty()) {
      for (Line title : start.above) {
        if (taken.size() > 1 && new Heading(title.text()).tellsOfAnotherOrder()) {
          throw choice.unsettled(
              "has colours in "
                  + Names.quote(title.text())
                  + " that cannot be matched to its columns");
        }
      }
    }
    return taken;
  }

  /** The columns that make up a line, if each row is one; or else none. */
  private static List<Column> lineInARow(Request request, TableStart start, List<Column> all) {
    if (request.asksForMono()) {
      boolean aName = false;
      for (Column column : all) {
        aName |= column.heading.name.equalsIgnoreCase(Request.MONO);
      }
      return aName ? List.of() : all;
    }
    boolean alone = start.whole && start.rows.size() == 1 && all.size() > 4;
    if (!request.columns.isEmpty() || (all.size() <= MOST_COLUMNS && !alone)) {
      return List.of();
    }
    String stem = all.get(all.size() - 1).heading.stem();
    int from = 0;
    while (from < 3 && isBesideTheLine(all.get(from), stem, all.get(from + 1))) {
      from++;
    }
    List<Column> line = all.subList(from, all.size());
    for (Column column : line) {
      if (!column.heading.stem().equals(stem)) {
        return List.of();
      }
    }
    request.note(
        "took each row as a line of "
            + Numbers.count(line.size(), "pixel")
            + " of one colour"
            + (from == 0 ? "." : ", from column " + (from + 1) + " on."));
    if (start.rows.size() == 1 && line.get(0).first() == 0 && line.get(1).first() > Header.DARK) {
      request.note("took the 0 that starts the row for a pixel. If it is an index, remove it.");
    }
    return line;
  }

  private static boolean isBesideTheLine(Column column, String stem, Column next) {
    Heading heading = column.heading;
    if (!heading.stem().equals(stem)) {
      return heading.name.isEmpty()
          || heading.meaning() == Meaning.AXIS
          || heading.meaning() == Meaning.AXIS_OR_CODES;
    }
    return (heading.name.isEmpty() && !next.heading.name.isEmpty())
        || (column.place == 0 && !column.hasNumbers())
        || (column.isRegular() && !next.isRegular());
  }

  private static boolean haveThreeDecimals(TableStart start, List<Column> taken) {
    // Where semicolons part the cells, a point may be the mark for thousands.
    List<String> endings = new ArrayList<>();
    if (start.delimiter != ';') {
      endings.add(".000");
    }
    if (start.delimiter != ',') {
      endings.add(",000");
    }
    for (List<String> row : start.cells) {
      for (Column column : taken) {
        String cell = Cells.at(row, column.place);
        if (!endings.contains(cell.substring(Math.max(0, cell.length() - 4)))) {
          return false;
        }
      }
    }
    return true;
  }
}
