package dev.wmafe.imaging.shared.measure;

import java.util.Arrays;

/** Lines, gathered end to end. */
public final class Image {
  private char[] samples = {};
  private int length;
  private int lines;

  public void add(int[] codes, int from, int to) {
    if (length + to - from > samples.length) {
      samples = Arrays.copyOf(samples, (length + to - from) / 2 * 3 + 2);
    }
    for (int i = from; i < to; i++) {
      samples[length++] = (char) codes[i];
    }
    lines++;
  }

  public int lines() {
    return lines;
  }

  public char[] samples() {
    return Arrays.copyOf(samples, length);
  }
}
