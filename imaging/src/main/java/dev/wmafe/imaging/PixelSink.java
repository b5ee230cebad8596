package dev.wmafe.imaging;

/** Takes pixels as they are decoded, a block at a time. */
@FunctionalInterface
public interface PixelSink {
  /**
   * Takes whole pixels.
   *
   * @param codes pixel after pixel; the array is reused for the next block
   * @param length how many of them count
   * @param columns 1, or 2 for red and green, or 3 with blue; the same in every block
   */
  void accept(int[] codes, int length, int columns);
}
