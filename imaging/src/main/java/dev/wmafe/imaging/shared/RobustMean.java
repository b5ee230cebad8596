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
    return line[0] == 0 && Arrays.equals(line, new char[line.length]);
  }

  /** There must have been a line. */
  public PixelLine line() {
    sortEachPixel();
    int dropped = (kept.size() + 1) / 4;
    int counted = kept.size() - 2 * dropped;
    int[] levels = new int[kept.get(0).length];
    for (char[] line : kept.subList(dropped, dropped + counted)) {
      for (int i = 0; i < levels.length; i++) {
        levels[i] += line[i];
      }
    }
    Arrays.setAll(levels, i -> (levels[i] + counted / 2) / counted);
    return PixelLine.of(columns, levels);
  }

  /**
   * Batcher's sorting network. It works on whole lines, and so is far quicker than a sort a pixel.
   */
  private void sortEachPixel() {
    int count = kept.size();
    for (int run = 1; run < count; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        for (int first = gap % run; first + gap < count; first += 2 * gap) {
          for (int line = first; line < Math.min(first + gap, count - gap); line++) {
            if (line / (2 * run) == (line + gap) / (2 * run)) {
              order(kept.get(line), kept.get(line + gap));
            }
          }
        }
      }
    }
  }

  private static void order(char[] lower, char[] higher) {
    for (int i = 0; i < lower.length; i++) {
      int rise = higher[i] - lower[i];
      int fall = rise & (rise >> 31);
      lower[i] = (char) (lower[i] + fall);
      higher[i] = (char) (higher[i] - fall);
    }
  }
}
