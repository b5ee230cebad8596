package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.files.Input;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.slf4j.LoggerFactory;

/**
 * Gathers figures for each colour from any number of pixels, in constant memory. Not thread-safe.
 */
public final class Statistics implements PixelSink {
  private static final int CODES = 1 << 16;
  private static final int LONGEST_LINE = 1 << 16;

  /** Steps of more than this many times the median are taken for the picture, not for noise. */
  private static final int EDGE = 6;

  /**
   * One colour's figures, in codes.
   *
   * @param mean the mean
   * @param deviation the standard deviation, shading and picture included
   * @param noise the RMS noise, from the small steps between neighbours, which leaves those out
   * @param lowest the lowest code
   * @param highest the highest code
   * @param clippedLow how many pixels are 0
   * @param clippedHigh how many are at the chip's highest code
   */
  public record Figures(
      double mean,
      double deviation,
      double noise,
      int lowest,
      int highest,
      long clippedLow,
      long clippedHigh) {}

  private final int highestCode;
  private final long[][] counts = new long[3][CODES];
  private final long[][] steps = new long[3][CODES];
  private final int[][] last = new int[3][3];
  private final int[] start = new int[3 * LONGEST_LINE];
  private int columns;
  private long pixels;

  /** Figures for a chip whose codes go up to this one. */
  public Statistics(int highestCode) {
    this.highestCode = highestCode;
  }

  /**
   * Takes in a file of pixels, whatever its name: a table as text, a NumPy array, or a PGM, PPM,
   * PNG or TIFF picture. If it is not in the plain form, what was taken is logged as a warning.
   */
  public void read(Path file, DoubleConsumer progress) {
    for (String note : read(file, List.of(), progress)) {
      LoggerFactory.getLogger(Statistics.class).warn("{}", note);
    }
  }

  /**
   * As {@link #read(Path, DoubleConsumer)}, but returns the notes on what was taken.
   *
   * @param columns empty to go by the file; one to three header names or numbers from 1, in the
   *     order red, green, blue; or {@code mono} if every number is a pixel of one colour
   */
  public List<String> read(Path file, List<String> columns, DoubleConsumer progress) {
    try (Input input = Input.open(file)) {
      return PixelFiles.read(input, columns, false, highestCode, this, progress);
    }
  }

  @Override
  public void accept(int[] codes, int length, int given) {
    columns = given;
    if (pixels < LONGEST_LINE) {
      int kept = (int) pixels * columns;
      System.arraycopy(codes, 0, start, kept, Math.min(length, LONGEST_LINE * columns - kept));
    }
    for (int column = 0; column < given; column++) {
      count(codes, length, column);
    }
    pixels += length / given;
  }

  private void count(int[] codes, int length, int column) {
    long[] histogram = counts[column];
    long[] sizes = steps[column];
    int oneBack = last[column][0];
    int twoBack = last[column][1];
    int threeBack = last[column][2];
    int firstStep = (int) Math.max(0, 3 - pixels) * columns;
    for (int at = column; at < length; at += columns) {
      int code = codes[at];
      if (code > highestCode) {
        throw AfeException.invalid(
            "The code "
                + code
                + " is above this chip's highest, "
                + highestCode
                + ". Check the chip.");
      }
      histogram[code]++;
      // This sum is 0 on a slope, and where odd and even pixels differ.
      int step = Math.abs(code - oneBack - twoBack + threeBack);
      // The sign bit counts a step from the fourth pixel on. A branch would slow the JIT's code.
      sizes[Math.min(CODES - 1, step)] += (firstStep - 1 - at) >>> 31;
      threeBack = twoBack;
      twoBack = oneBack;
      oneBack = code;
    }
    last[column][0] = oneBack;
    last[column][1] = twoBack;
    last[column][2] = threeBack;
  }

  /** The chip's highest code. */
  public int highestCode() {
    return highestCode;
  }

  /** The pixels so far. */
  public long pixels() {
    return pixels;
  }

  /** 1, 2 or 3, or 0 before the first pixel. */
  public int columns() {
    return columns;
  }

  /** The first pixels, up to {@code width} and to 65,536. */
  public PixelLine firstLine(int width) {
    return PixelLine.of(
        columns,
        Arrays.copyOf(start, columns * (int) Math.min(pixels, Math.min(width, LONGEST_LINE))));
  }

  /** How many of a column's pixels have each code. */
  public long[] histogram(int column) {
    return Arrays.copyOf(counts[Objects.checkIndex(column, columns)], highestCode + 1);
  }

  /** A column's figures. */
  public Figures figures(int column) {
    long[] histogram = histogram(column);
    int[] seen = codesIn(histogram);
    double mean =
        Arrays.stream(seen).mapToDouble(code -> (double) code * histogram[code]).sum() / pixels;
    double squares =
        Arrays.stream(seen)
            .mapToDouble(code -> (code - mean) * (code - mean) * histogram[code])
            .sum();
    return new Figures(
        mean,
        Math.sqrt(squares / pixels),
        noise(steps[column]),
        seen[0],
        seen[seen.length - 1],
        histogram[0],
        histogram[highestCode]);
  }

  /** A loop, because a stream over every code takes longer than reading a line does. */
  private static int[] codesIn(long[] histogram) {
    int[] seen = new int[histogram.length];
    int count = 0;
    for (int code = 0; code < histogram.length; code++) {
      if (histogram[code] > 0) {
        seen[count++] = code;
      }
    }
    return Arrays.copyOf(seen, count);
  }

  private double noise(long[] sizes) {
    int median = 0;
    for (long below = sizes[0]; 2 * below < pixels - 3; below += sizes[median]) {
      median++;
    }
    double squares = 0;
    long count = 0;
    for (int size = 0; size < Math.min(CODES, EDGE * (median + 1)); size++) {
      squares += (double) size * size * sizes[size];
      count += sizes[size];
    }
    // A step has the noise of four pixels.
    return count == 0 ? 0 : Math.sqrt(squares / count / 4);
  }
}
