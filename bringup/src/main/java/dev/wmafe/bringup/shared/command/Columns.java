package dev.wmafe.bringup.shared.command;

import java.util.ArrayList;
import java.util.List;

/** Rows of text with their columns lined up. */
public final class Columns {
  private final List<String[]> rows = new ArrayList<>();

  public Columns add(String... cells) {
    rows.add(cells);
    return this;
  }

  public List<List<String>> rows() {
    return rows.stream().map(List::of).toList();
  }

  public List<String> lines() {
    int[] widths = new int[rows.stream().mapToInt(row -> row.length).max().orElse(0)];
    for (String[] row : rows) {
      for (int i = 0; i < row.length - 1; i++) {
        widths[i] = Math.max(widths[i], row[i].length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.length; i++) {
        line.append(row[i]).append(" ".repeat(Math.max(0, widths[i] - row[i].length()) + 2));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
