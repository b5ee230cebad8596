package dev.wmafe.imaging;

/** Is told what a decoder finds besides pixels, as it finds it. Later releases may add events. */
public interface DecodeListener {
  /** When the outputs of a logic capture change, and how safely they were sampled. */
  default void timing(OutputTiming timing) {}

  /**
   * The sink has just been given a whole line. There are lines only if a width was given.
   *
   * @param index counted from 0
   */
  default void line(long index) {}

  /**
   * The data shows that raw bytes were lost or gained. The sink has had the pixels before the gap,
   * except for those of a line that is not yet whole.
   *
   * @param offset in the capture, to within a few pixels
   * @param pixel the damaged pixel, counted from 0 with skipped pixels included
   * @param bytesLost as in {@link Decoded.Slip}
   */
  default void gap(long offset, long pixel, double bytesLost) {}

  /**
   * The source said that it lost data, and not how much. The pixels that follow are aligned afresh,
   * but their place in the line is not known.
   *
   * @param offset how many bytes came before the loss
   * @param pixel the first one after it, counted from 0 with skipped pixels included
   */
  default void overrun(long offset, long pixel) {}
}
