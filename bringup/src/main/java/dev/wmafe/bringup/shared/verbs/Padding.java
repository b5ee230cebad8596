package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Finding;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Notices 16-bit words whose two spare bits follow the frame, so that the chip loses a5 and a4. */
final class Padding {
  private static final int SPARE = 16 - Frame.BITS;
  private static final int ONES = 0b11;
  private static final int READ_BIT = 0x1000;

  private Padding() {}

  /**
   * It looks so if every word ends alike, and either the words fit the chip's map better without
   * that ending, or fit as well and start with bits that no one would pad with.
   */
  static Optional<Finding> atTheWrongEnd(IntStream sent, Chip<?> chip) {
    int[] words = sent.distinct().toArray();
    if (words.length == 0 || !isPadding(words, 0)) {
      return Optional.empty();
    }
    long gain = offTheMap(words, 0, chip) - offTheMap(words, SPARE, chip);
    if (gain < 0 || (gain == 0 && isPadding(words, Frame.BITS))) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            Finding.Severity.WARNING,
            "trailing-padding",
            "SDI",
            "The padding looks to be at the wrong end: every 16-bit word ends in "
                + ((words[0] & ONES) == 0 ? "00" : "11")
                + ". The chip keeps the last 14 bits, so it takes "
                + Numbers.hex(words[0])
                + " as "
                + write(words[0])
                + ", not "
                + write(words[0] >> SPARE)
                + ". Send the two spare bits first."));
  }

  /** Whether two bits are 00 in every word, or 11 in every word. */
  private static boolean isPadding(int[] words, int shift) {
    return Arrays.stream(words).allMatch(word -> (word >> shift & ONES) == 0)
        || Arrays.stream(words).allMatch(word -> (word >> shift & ONES) == ONES);
  }

  private static long offTheMap(int[] words, int shift, Chip<?> chip) {
    if (!chip.hasMap()) {
      return 0;
    }
    return Arrays.stream(words)
        .map(word -> word >> shift)
        .filter(
            bits ->
                (bits & READ_BIT) == 0
                    ? !chip.check(write(bits)).isEmpty()
                    : chip.register(write(bits & ~READ_BIT).address()).isEmpty())
        .count();
  }

  private static Frame.Write write(int bits) {
    return new Frame.Write(bits >> 8 & 0x3F, bits & 0xFF);
  }
}
