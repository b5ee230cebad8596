package dev.wmafe.imaging;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a capture held.
 *
 * @param pixels how many were put out
 * @param columns 1, or 2 for red and green, or 3 with blue
 * @param alignment how raw bytes were read; empty for a logic capture
 * @param slips where raw bytes were lost or gained, up to the first thousand
 * @param stuckLines the level of each bus line that should have changed and never did, by name
 * @param overRange how many samples a WM8146 flagged as out of range
 * @param warnings all that is doubtful about the capture, in words, slips and stuck lines included
 */
public record Decoded(
    long pixels,
    int columns,
    Optional<Alignment> alignment,
    List<Slip> slips,
    Map<String, Boolean> stuckLines,
    long overRange,
    List<String> warnings) {
  /** Copies the collections. */
  public Decoded {
    slips = List.copyOf(slips);
    stuckLines = Collections.unmodifiableMap(new TreeMap<>(stuckLines));
    warnings = List.copyOf(warnings);
  }

  /**
   * How raw bytes were read.
   *
   * @param layout how the bus was put into bytes
   * @param bytesPerPixel the period of the data
   * @param start the offset of the first whole pixel, in bytes; a half is a nibble
   * @param words how sure the layout and the byte or nibble alignment are
   * @param colours how sure it is which sample is red
   */
  public record Alignment(
      RawLayout layout, int bytesPerPixel, double start, Confidence words, Confidence colours) {}

  /**
   * A place where the alignment changed. The pixel there is replaced by the one before it.
   *
   * @param offset in the file, to within a few pixels
   * @param pixel the damaged pixel, counted from 0
   * @param bytesLost the fewest that explain it, since whole pixels go unseen; negative if gained,
   *     and a half for a nibble. Rotated colours always count as a loss.
   */
  public record Slip(long offset, long pixel, double bytesLost) {}
}
