package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Pixels as CSV: a pixel a row, in one or three columns, under any title and header. */
public final class PixelCsv {
  private static final int BLOCK = 3 * 4096;
  private static final int MOST_TITLE_LINES = 10;
  private static final Pattern NUMBER_LIKE = Pattern.compile("[-+.]?\\d.*");

  /** But not a spreadsheet's error, such as #DIV/0! or #N/A. */
  private static final Pattern COMMENT = Pattern.compile("#(?![A-Z/0]++[!?]$|N/A$)");

  /** As NumPy writes whole numbers unless told otherwise. */
  private static final Pattern FLOATING = Pattern.compile("\\d{1,5}\\.(0|\\d{1,30}[eE]\\+\\d\\d)");

  private PixelCsv() {}

  /** Returns the number of columns. */
  public static int read(String name, InputStream in, PixelSink sink) throws IOException {
    int[] codes = new int[BLOCK];
    int length = 0;
    int columns = 0;
    int titles = 0;
    char delimiter = ',';
    List<Integer> order = List.of();
    try (TextScanner text = new TextScanner(name, in)) {
      for (String row = text.line(); !row.isEmpty(); row = text.line()) {
        delimiter = columns == 0 ? TextScanner.delimiterOf(row) : delimiter;
        List<String> cells = trimmed(TextScanner.cells(row, delimiter));
        if (cells.isEmpty() || COMMENT.matcher(cells.get(0)).lookingAt()) {
          continue;
        }
        if (columns == 0
            && !cells.get(0).startsWith("#")
            && cells.stream().noneMatch(NUMBER_LIKE.asMatchPredicate())
            && titles++ < MOST_TITLE_LINES) {
          order = colourOrder(cells);
          continue;
        }
        if (!order.isEmpty() && cells.size() > Collections.max(order)) {
          cells = order.stream().map(cells::get).toList();
        }
        columns = columns == 0 ? cells.size() : columns;
        if (cells.size() != columns || (columns != 1 && columns != 3)) {
          throw AfeException.invalid(
              name
                  + text.where()
                  + ": this row has "
                  + Numbers.count(cells.size(), "column")
                  + ". Every row must have one, or every row three.");
        }
        for (int column = 0; column < columns; column++) {
          codes[length++] = code(name, text, cells.get(column));
        }
        if (length == BLOCK) {
          sink.accept(codes, length, columns);
          length = 0;
        }
      }
    }
    if (columns == 0) {
      throw AfeException.invalid(
          name + " has no pixels. It needs a row for each, with one code or three.");
    }
    sink.accept(codes, length, columns);
    return columns;
  }

  /** Without the empty columns that a spreadsheet leaves at either side. */
  private static List<String> trimmed(List<String> cells) {
    int from = 0;
    int to = cells.size();
    while (from < to && cells.get(from).isEmpty()) {
      from++;
    }
    while (from < to && cells.get(to - 1).isEmpty()) {
      to--;
    }
    return cells.subList(from, to);
  }

  /** Where a header has red, green and blue, among any other columns; or else nothing. */
  private static List<Integer> colourOrder(List<String> header) {
    List<String> names = header.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    List<Integer> order =
        Stream.of("red", "green", "blue")
            .map(colour -> Math.max(names.indexOf(colour), names.indexOf(colour.substring(0, 1))))
            .toList();
    return order.contains(-1) ? List.of() : order;
  }

  private static int code(String name, TextScanner text, String cell) {
    double number =
        FLOATING.matcher(cell).matches()
            ? Double.parseDouble(cell)
            : Numbers.parseCode(cell).orElse(-1);
    int code = (int) number;
    if (code >>> 16 != 0 || code < number) {
      throw AfeException.invalid(
          name
              + text.where()
              + ": "
              + Names.quote(cell)
              + " is not a code from 0 to 65535. Mend the row.");
    }
    return code;
  }

  /** A sink that writes a header and then rows. */
  static PixelSink writer(OutputStream out) {
    return new PixelSink() {
      private byte[] text = {};

      @Override
      public void accept(int[] codes, int length, int columns) {
        try {
          if (text.length == 0) {
            out.write(
                (columns == 3 ? "red,green,blue\n" : "mono\n").getBytes(StandardCharsets.UTF_8));
          }
          text = text.length > 6 * length ? text : new byte[6 * length + 1];
          int end = text.length;
          for (int i = length - 1, column = 0;
              i >= 0;
              i--, column = column + 1 == columns ? 0 : column + 1) {
            text[--end] = (byte) (column == 0 ? '\n' : ',');
            int code = codes[i];
            do {
              text[--end] = (byte) ('0' + code % 10);
              code /= 10;
            } while (code > 0);
          }
          out.write(text, end, text.length - end);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }
}
