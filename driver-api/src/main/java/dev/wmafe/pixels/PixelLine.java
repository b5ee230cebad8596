package dev.wmafe.pixels;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Numbers;
import java.util.Arrays;
import java.util.Objects;

/** Output codes, in one column, or in a red, a green and perhaps a blue one. Immutable. */
public final class PixelLine {
  private final int columns;
  private final int[] codes;

  private PixelLine(int columns, int[] codes) {
    this.columns = columns;
    this.codes = codes;
  }

  /** A line from a copy of these codes, pixel after pixel. */
  public static PixelLine of(int columns, int[] codes) {
    if (columns < 1 || columns > 3 || codes.length == 0 || codes.length % columns != 0) {
      throw AfeException.invalid(
          "A line needs one to three columns and at least one whole pixel, not "
              + Numbers.count(codes.length, "code")
              + " in "
              + Numbers.count(columns, "column")
              + ".");
    }
    for (int code : codes) {
      if (code >>> 16 != 0) {
        throw AfeException.invalid("Codes run from 0 to 65535, and " + code + " is not one.");
      }
    }
    return new PixelLine(columns, codes.clone());
  }

  /** 1, 2 or 3. */
  public int columns() {
    return columns;
  }

  /** The length of the line. */
  public int pixels() {
    return codes.length / columns;
  }

  /** A copy of the codes, pixel after pixel. */
  public int[] codes() {
    return codes.clone();
  }

  /** A copy of one column, counted from 0. */
  public int[] column(int column) {
    Objects.checkIndex(column, columns);
    int[] values = new int[pixels()];
    Arrays.setAll(values, pixel -> codes[pixel * columns + column]);
    return values;
  }
}
