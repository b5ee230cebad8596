package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.imaging.internal.pixels.Lines.Line;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Pixels as text: a pixel a row or a line a row, under any titles and header. */
public final class TableReader {
  /** A table with up to this many long rows may have a row for each colour. */
  private static final int MOST_SIDEWAYS = 4;

  private static final int JUDGED = 200;

  private final Request request;

  private TableReader(Request request) {
    this.request = request;
  }

  public static void read(Request request) throws IOException {
    new TableReader(request).read();
  }

  private void read() throws IOException {
    Lines text = new Lines(request);
    TableStart start = new TableStart(request, text);
    List<String> names = Header.of(request, start);
    if (readSideways(start, names)) {
      return;
    }
    TableLayout layout = new TableLayout(request, start, names);
    if (layout.codes > layout.colours) {
      request.lineLength(layout.codes);
    }
    Block block = new Block(request.sink, layout.colours, layout.codes);
    for (Line row : start.rows) {
      readRow(row, layout, block);
    }
    RowScanner scanner = new RowScanner(layout, block);
    while (text.hasNext()) {
      scanner.scan(text);
      if (text.at < text.end) {
        readRow(text.next(), layout, block);
      }
    }
    block.flush();
  }

  private void readRow(Line row, TableLayout layout, Block block) {
    List<String> cells = Cells.split(row.text(), layout.delimiter);
    int width = Cells.width(cells);
    if (width == 0 || Cells.isComment(row.text(), cells)) {
      return;
    }
    boolean fits = width >= layout.leastCells;
    for (int i = 0; i < width; i++) {
      boolean stray = i >= layout.slots.length || layout.slots[i] == TableLayout.EMPTY;
      String cell = cells.get(i);
      fits &= !stray || cell.isEmpty() || (layout.named && !Cells.isNumeric(cell));
    }
    if (!fits) {
      throw wrongWidth(row, width, layout.leastCells);
    }
    String index = cells.get(0);
    if (layout.indexed
        && !index.isEmpty()
        && Character.isLetter(index.charAt(0))
        && !Cells.isNumeric(index)) {
      throw request.refusal(
          row.number(),
          Names.quote(index)
              + " stands where the other rows have a number, so this row is a summary and no pixel."
              + " Remove it.");
    }
    for (int i = 0; i < layout.leastCells; i++) {
      if (layout.slots[i] >= 0) {
        block.codes[block.length + layout.slots[i]] = code(row, cells.get(i), layout.threeDecimals);
      }
    }
    block.advance(layout.codes);
  }

  private RuntimeException wrongWidth(Line row, int width, int wanted) {
    return request.refusal(
        row.number(),
        "this row has "
            + Numbers.count(width, "column")
            + (width == wanted
                ? ", but not where the table has them: "
                : ", and the table has " + wanted + ": ")
            + Names.quote(row.text())
            + ". Mend it or remove it.");
  }

  private int code(Line row, String cell, boolean threeDecimals) {
    if (Cells.mayBeHex(cell)) {
      throw request.refusal(
          row.number(),
          Names.quote(cell)
              + " could be hex or have an exponent. Save the codes as decimal, or put 0x before hex"
              + " ones.");
    }
    int code = Cells.code(cell);
    boolean grouped = Cells.mayBeGrouped(cell) && (code < 0 || !threeDecimals);
    if (code >= 0 && !grouped) {
      return code;
    }
    double number = Cells.number(cell);
    String advice = "Mend the row.";
    if (grouped) {
      advice =
          "Save whole codes with no mark for thousands, and not volts, averages or normalised"
              + " values.";
    } else if (number > Math.floor(number)) {
      advice = "Save the chip's whole codes, and not volts, averages or normalised values.";
    }
    throw request.refusal(
        row.number(),
        (cell.isEmpty() ? "an empty cell" : Names.quote(cell))
            + (code >= 0
                ? " could be " + code + " or " + code + "000. "
                : " is not a code from 0 to 65535. ")
            + advice);
  }

  /** Reads a table whose few long rows are what columns usually are, if this is one. */
  private boolean readSideways(TableStart start, List<String> names) {
    int rows = start.rows.size();
    int width = Cells.width(start.cells.get(0));
    if (!start.whole
        || rows > MOST_SIDEWAYS
        || width <= TableLayout.MOST_COLUMNS
        || request.asksForMono()
        || !new Heading(Cells.at(names, width - 1)).stem().isEmpty()) {
      return false;
    }
    String corner = start.cells.get(0).get(0);
    List<Column> firstTwo = Column.all(List.of(), start.cells, 2);
    boolean numbered =
        firstTwo.size() == 2 && firstTwo.get(0).counts() && firstTwo.get(1).first() > Header.DARK;
    boolean labelled =
        numbered || !Cells.isNumeric(corner) || (Cells.at(names, 0).isEmpty() && !names.isEmpty());
    int from = labelled ? 1 : 0;
    List<Column> all = new ArrayList<>();
    boolean telling = !request.columns.isEmpty();
    for (int row = 0; row < rows; row++) {
      List<String> cells = start.cells.get(row);
      if (Cells.width(cells) != width) {
        throw wrongWidth(start.rows.get(row), Cells.width(cells), width);
      }
      double[] values = new double[Math.min(JUDGED, width - from)];
      for (int i = 0; i < values.length; i++) {
        values[i] = Cells.number(cells.get(from + i));
      }
      Column column = new Column(row, labelled ? cells.get(0) : "", values);
      all.add(column);
      telling |= !column.heading.stem().equals(all.get(0).heading.stem());
    }
    if (!telling && rows == 2 && request.colours == 2) {
      request.note("took its two rows as red and green.");
    } else if (!telling
        && (rows != 3 || !ColumnChoice.areColours(request, means(start, from, width)))) {
      return false;
    }
    List<Column> taken = telling ? new ColumnChoice(request, all, "row").choose() : all;
    Block block = new Block(request.sink, taken.size(), 1);
    for (int i = from; i < width; i++) {
      for (Column row : taken) {
        block.add(code(start.rows.get(row.place), start.cells.get(row.place).get(i), false));
      }
    }
    block.flush();
    return true;
  }

  private static double[] means(TableStart start, int from, int width) {
    double[] means = new double[3];
    for (int row = 0; row < 3; row++) {
      for (String cell : start.cells.get(row).subList(from, width)) {
        means[row] += Cells.number(cell) / (width - from);
      }
    }
    return means;
  }
}
