package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;

/** A column's heading and first values, from which to judge whether it holds pixels. */
final class Column {
  /** Fewer values than this can rise evenly by chance. */
  private static final int TELLING = 8;

  /** From 0. */
  final int place;

  final Heading heading;

  /** NaN where a cell is no number. */
  private final double[] values;

  Column(int place, String name, double[] values) {
    this.place = place;
    this.values = values;
    heading = new Heading(name);
  }

  /** The columns that have something in them, of the first {@code width}. */
  static List<Column> all(List<String> names, List<List<String>> rows, int width) {
    List<Column> columns = new ArrayList<>();
    for (int place = 0; place < width; place++) {
      double[] values = new double[rows.size()];
      boolean empty = Cells.at(names, place).isEmpty();
      for (int row = 0; row < values.length; row++) {
        String cell = Cells.at(rows.get(row), place);
        values[row] = Cells.number(cell);
        empty &= cell.isEmpty();
      }
      if (!empty) {
        columns.add(new Column(place, Cells.at(names, place), values));
      }
    }
    return columns;
  }

  /** Whether it goes up in ones, as an index does, which may start again with each line. */
  boolean counts() {
    int ones = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] == values[i - 1] + 1) {
        ones++;
      } else if (values[i] != values[0]) {
        return false;
      }
    }
    return ones > 0
        && 4 * ones >= 3 * (values.length - 1)
        && (values[0] == 0 || values[0] == 1 || isLong());
  }

  /** Whether it is like an index, a wavelength or a time: too regular for a sensor's pixels. */
  boolean isRegular() {
    boolean even = isLong();
    boolean fractions = false;
    for (int i = 1; i < values.length; i++) {
      if (!(values[i] > values[i - 1])) {
        return counts();
      }
      even &= values[i] - values[i - 1] == values[1] - values[0];
      fractions |= values[i] != Math.rint(values[i]);
    }
    return even || (fractions && values.length > 2) || counts();
  }

  /** Whether there are too many values for an order among them to be chance. */
  boolean isLong() {
    return values.length >= TELLING;
  }

  boolean neverFalls() {
    for (int i = 1; i < values.length; i++) {
      if (values[i] < values[i - 1]) {
        return counts();
      }
    }
    return true;
  }

  boolean hasNumbers() {
    for (double value : values) {
      if (!Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  double first() {
    return values[0];
  }

  /** As a message names it. */
  @Override
  public String toString() {
    return heading.name.isEmpty() ? Integer.toString(place + 1) : Names.quote(heading.name);
  }
}
