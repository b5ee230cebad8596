package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.imaging.PixelSink;

/** Gathers codes, and hands them to a sink many whole pixels at a time. */
final class Block {
  private static final int SIZE = 3 * 4096;

  final int[] codes;
  int length;
  private final PixelSink sink;
  private final int columns;

  /** {@code longestRow} codes can always be put after {@link #length}. */
  Block(PixelSink sink, int columns, int longestRow) {
    this.sink = sink;
    this.columns = columns;
    codes = new int[SIZE + longestRow];
  }

  void add(int code) {
    codes[length] = code;
    advance(1);
  }

  /** No more than the longest row. */
  void add(char[] words, int count) {
    int[] into = codes;
    int first = length;
    for (int i = 0; i < count; i++) {
      into[first + i] = words[i];
    }
    advance(count);
  }

  /** Keeps codes that have been put after {@link #length}. */
  void advance(int count) {
    length += count;
    if (length >= SIZE) {
      flush();
    }
  }

  void flush() {
    if (length > 0) {
      sink.accept(codes, length, columns);
      length = 0;
    }
  }
}
