package dev.wmafe.imaging.shared;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;

/** Cuts pixels that come in any blocks into lines, as long as was given or as their file says. */
public final class WholeLines implements ShapedSink {
  private final String name;
  private final PixelSink lines;
  private int width;
  private int[] line = {};
  private int filled;
  private int columns = 1;

  /** A width of 0 is left to the file. The sink gets one line at a time, and may change it. */
  public WholeLines(String name, int width, PixelSink lines) {
    this.name = name;
    this.width = width;
    this.lines = lines;
  }

  @Override
  public void lineLength(long pixels) {
    if (pixels > LineRequest.LONGEST_LINE || (width > 0 && pixels != width)) {
      throw AfeException.invalid(
          name
              + " has lines of "
              + pixels
              + " pixels, and "
              + (width > 0 ? width + " are needed. Check the file." : "the limit is 1,048,576."));
    }
    width = (int) pixels;
  }

  @Override
  public void accept(int[] codes, int length, int given) {
    if (width == 0) {
      throw AfeException.invalid(
          name
              + " does not say how long its lines are. Give "
              + Term.WIDTH
              + ", or a profile with a [sensor].");
    }
    columns = given;
    line = line.length == 0 ? new int[width * given] : line;
    for (int at = 0; at < length; ) {
      int count = Math.min(length - at, line.length - filled);
      System.arraycopy(codes, at, line, filled, count);
      at += count;
      filled += count;
      if (filled == line.length) {
        filled = 0;
        lines.accept(line, line.length, given);
      }
    }
  }

  /** Refuses pixels that did not end with a line. */
  public void requireWhole() {
    if (filled > 0 || line.length == 0) {
      throw AfeException.invalid(
          "%s ends %s into a line of %d. Check the file, and %s."
              .formatted(name, Numbers.count(filled / columns, "pixel"), width, Term.WIDTH));
    }
  }
}
