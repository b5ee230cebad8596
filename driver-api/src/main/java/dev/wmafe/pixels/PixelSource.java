package dev.wmafe.pixels;

import dev.wmafe.AfeException;

/**
 * Brings what a chip converts to the host, as lines. Only {@link #read} has to be written. {@link
 * PixelSources} opens one by name. It makes one reading at a time.
 */
@FunctionalInterface
public interface PixelSource extends AutoCloseable {
  /**
   * Gives lines to the listener, on this thread. Returns once the lines given and lost add up to
   * those asked for, the listener wants no more, or the data has ended. A {@linkplain #isLive live}
   * source gives only what is converted after this call.
   *
   * @throws AfeException if the source fails or stays silent, or the thread is interrupted. The
   *     lines that were given until then are sound.
   */
  void read(LineRequest request, LineListener listener);

  /** Whether a change of registers shows in the next reading, as it does not in a recording. */
  default boolean isLive() {
    return true;
  }

  /** Whether each line starts at the sensor's first pixel, and not wherever the reading began. */
  default boolean marksLines() {
    return false;
  }

  /** Whether it sees to {@link LineRequest#light} itself, as a simulated sensor does. */
  default boolean switchesLight() {
    return false;
  }

  /** Whether it also sees to {@link LineRequest#brightness}. */
  default boolean dimsLight() {
    return false;
  }

  /** Lets go of any device of its own, but not of a transport. Closing twice is harmless. */
  @Override
  default void close() {}
}
