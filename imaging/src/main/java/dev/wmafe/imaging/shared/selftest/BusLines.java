package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Which bits of a code each line of the pixel bus carries, and what the lines were seen to do. */
final class BusLines {
  private static final int SAMPLE_BITS = 16;

  final int count;
  private final int firstPin;

  /** A shorter code fills the top of the sample. */
  private final int padding;

  /** The bits of a sample that reach the capture. */
  private final int known;

  /** The bits of a sample that line 0 carries. */
  private final int lineZero;

  private final BitSet seen = new BitSet();

  BusLines(Setup<?> setup) {
    boolean narrowed = setup.isOn(Role.NIBBLES);
    count = narrowed ? 4 : setup.converter().busPins();
    firstPin = narrowed ? setup.converter().busPins() - count : 0;
    padding = SAMPLE_BITS - setup.converter().bits();
    known = setup.isOn(Role.HIGH_BYTE_ONLY) ? 0xFF00 : setup.converter().highestCode() << padding;
    lineZero = count == 4 ? 0x1111 : 0x0101;
  }

  String name(int line) {
    return "OP" + (firstPin + line);
  }

  List<String> names() {
    return IntStream.range(0, count).mapToObj(this::name).toList();
  }

  /** Whether a code comes as two or four whole words, which a capture can misorder. */
  boolean hasWholeWords() {
    return known == 0xFFFF;
  }

  void see(int[] codes) {
    for (int code : codes) {
      seen.set(code << padding);
    }
  }

  boolean wasAlways(int line, boolean high) {
    int bits = lineZero << line & known;
    return seen.stream().allMatch(sample -> (sample & bits) == (high ? bits : 0));
  }

  boolean wereAlwaysEqual(int one, int other) {
    int words = lineZero & known >> one & known >> other;
    return seen.stream().allMatch(sample -> ((sample >> one ^ sample >> other) & words) == 0);
  }

  int swapped(int code, int one, int other) {
    int sample = code << padding;
    int differing = (sample >> one ^ sample >> other) & lineZero;
    return (sample ^ (differing << one | differing << other)) >> padding;
  }

  int reversed(int code) {
    int result = code;
    for (int line = 0; line < count / 2; line++) {
      result = swapped(result, line, count - 1 - line);
    }
    return result;
  }

  int withWordsReversed(int code) {
    int result = 0;
    for (int shift = 0; shift < SAMPLE_BITS; shift += count) {
      result = result << count | (code >> shift & (1 << count) - 1);
    }
    return result;
  }
}
