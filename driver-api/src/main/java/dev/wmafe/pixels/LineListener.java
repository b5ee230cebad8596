package dev.wmafe.pixels;

import java.util.OptionalLong;

/** Takes what a {@link PixelSource} reads. */
public interface LineListener {
  /**
   * Takes a whole line.
   *
   * @param sequence counts from 0 in each reading, and skips the lines that are known to be lost
   * @param codes pixel after pixel; the array is reused for the next line
   * @param columns 1, or 2 for red and green, or 3 with blue
   */
  void line(long sequence, int[] codes, int columns);

  /**
   * Is told of a gap, before the line that follows it.
   *
   * @param sequence the first line that is missing or damaged
   * @param lines how many are missing. If that is not known, none is skipped, and later pixels may
   *     be out of place in their lines.
   * @param why a sentence
   */
  void lost(long sequence, OptionalLong lines, String why);

  /** Is told, in sentences, of what may make the pixels wrong, such as a stuck bus line. */
  default void doubt(String warning) {}

  /** Is told that the data did not show where pixels start, or which colour is which. */
  default void guessed(String warning) {
    doubt(warning);
  }

  /** Is asked often, also while the source is silent. Lines that it holds may still follow a no. */
  default boolean wantsMore() {
    return true;
  }
}
