package dev.wmafe.imaging;

/** How the pixel bus was put into the bytes of a raw capture. */
public enum RawLayout {
  /** A byte for each valid word, most significant first. Nibbles are where their pins put them. */
  WORDS,
  /**
   * A byte for each slot on the bus, invalid ones too: each MCLK period, or each edge if the
   * outputs change on both. High bytes alone may be taken either way.
   */
  SLOTS,
  /** Two nibbles a byte, most significant first. For a byte-wide bus, the same as WORDS. */
  PACKED,
  /** Two bytes a sample, least significant first. With the high byte only, the first is ignored. */
  LITTLE_ENDIAN
}
