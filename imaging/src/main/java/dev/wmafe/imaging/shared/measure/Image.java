package dev.wmafe.imaging.shared.measure;

import java.util.Arrays;

/** Lines, gathered end to end. */
public final class Image {
  private char[] samples = {};
  private int length;
  private int lines;

  public void add(int[] codes, int count) {
    if (length + count > samples.length) {
      samples = Arrays.copyOf(samples, (length + count) / 2 * 3 + 2);
    }
    for (int i = 0; i < count; i++) {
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
