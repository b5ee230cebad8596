package dev.wmafe.imaging.shared;

import dev.wmafe.imaging.PixelSink;
import dev.wmafe.pixels.PixelLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each pixel's level over many lines: the mean of the middle half of its values, so that dust on up
 * to a quarter of the lines does no harm. Of very many lines it keeps an evenly spaced sample.
 */
public final class RobustMean implements PixelSink {
  private static final int MOST_LINES = 512;
  private static final int MOST_SAMPLES = 12 << 20;

  private final List<char[]> kept = new ArrayList<>();
  private int columns = 1;
  private long lines;
  private long stride = 1;

  /** Takes one whole line. One of zeros stands for a lost line, and counts only if all are so. */
  @Override
  public void accept(int[] codes, int length, int given) {
    columns = given;
    if (!kept.isEmpty() && isBlank(kept.get(0))) {
      kept.clear();
      lines = 0;
    }
    char[] line = new char[length];
    for (int i = 0; i < length; i++) {
      line[i] = (char) codes[i];
    }
    if ((!kept.isEmpty() && isBlank(line)) || lines++ % stride != 0) {
      return;
    }
    kept.add(line);
    if (kept.size() >= Math.max(4, Math.min(MOST_LINES, MOST_SAMPLES / length))
        && kept.size() % 2 == 0) {
      List<char[]> thinned =
          IntStream.range(0, kept.size() / 2).mapToObj(i -> kept.get(2 * i)).toList();
      kept.clear();
      kept.addAll(thinned);
      stride *= 2;
    }
  }

  private static boolean isBlank(char[] line) {
    return IntStream.range(0, line.length).allMatch(i -> line[i] == 0);
  }

  /** There must have been a line. */
  public PixelLine line() {
    int[] values = new int[kept.size()];
    int dropped = (values.length + 1) / 4;
    int[] levels = new int[kept.get(0).length];
    for (int i = 0; i < levels.length; i++) {
      for (int line = 0; line < values.length; line++) {
        values[line] = kept.get(line)[i];
      }
      Arrays.sort(values);
      long sum = 0;
      for (int line = dropped; line < values.length - dropped; line++) {
        sum += values[line];
      }
      levels[i] = (int) Math.round((double) sum / (values.length - 2 * dropped));
    }
    return PixelLine.of(columns, levels);
  }
}
