package dev.wmafe.imaging.internal.files;

import dev.wmafe.imaging.DecodeListener;
import dev.wmafe.imaging.PixelSink;
import java.util.Arrays;

/** Drops pixels from the start, cuts the rest into whole lines, and can join three into one. */
public final class Rows implements PixelSink {
  private final int width;
  private final boolean merge;
  private final PixelSink out;
  private final DecodeListener listener;
  private final int[] row;
  private long toSkip;
  private int filled;
  private long pixels;
  private int columns = 1;

  /** A width of 0 passes pixels on as they come. */
  public Rows(long skip, int width, boolean merge, PixelSink out, DecodeListener listener) {
    this.listener = listener;
    toSkip = skip;
    this.width = width;
    this.merge = merge;
    this.out = out;
    row = new int[3 * width];
  }

  @Override
  public void accept(int[] codes, int length, int given) {
    columns = merge ? 3 : given;
    int at = (int) Math.min(length / given, toSkip) * given;
    toSkip -= at / given;
    if (width == 0 && at < length) {
      pixels += (length - at) / given;
      out.accept(at == 0 ? codes : Arrays.copyOfRange(codes, at, length), length - at, given);
      return;
    }
    while (at < length) {
      int count = merge ? 1 : Math.min(length - at, width * columns - filled);
      System.arraycopy(codes, at, row, merge ? filled % width * 3 + filled / width : filled, count);
      at += count;
      filled += count;
      if (filled == width * columns) {
        out.accept(row, filled, columns);
        listener.line(pixels / width);
        pixels += width;
        filled = 0;
      }
    }
  }

  public long pixels() {
    return pixels;
  }

  public int columns() {
    return columns;
  }

  /** The pixels of a last line that never filled. */
  public int leftOver() {
    return merge ? filled : filled / columns;
  }
}
