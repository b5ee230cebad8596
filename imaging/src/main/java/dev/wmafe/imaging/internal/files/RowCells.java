package dev.wmafe.imaging.internal.files;

import java.util.ArrayList;
import java.util.List;

/** Splits a table's heading rows into cells. */
final class RowCells {
  private RowCells() {}

  /** A row's cells, without quotes and the spaces around them. */
  static List<String> cells(String row, char delimiter) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= row.length(); i++) {
      if (i == row.length() || (row.charAt(i) == delimiter && !quoted)) {
        cells.add(row.substring(start, i).replace("\"", "").replace('\u00A0', ' ').strip());
        start = i + 1;
      } else {
        quoted ^= row.charAt(i) == '"';
      }
    }
    return cells;
  }

  static char delimiterOf(String row) {
    String bare = row.replaceAll("\"[^\"]*\"", "");
    return bare.contains("\t") ? '\t' : bare.contains(";") ? ';' : ',';
  }
}
