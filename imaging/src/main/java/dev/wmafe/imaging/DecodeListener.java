package dev.wmafe.imaging;

/** Is told what a decoder finds besides pixels, as it finds it. Later releases may add events. */
public interface DecodeListener {
  /** When the outputs of a logic capture change, and how safely they were sampled. */
  default void timing(OutputTiming timing) {}
}
