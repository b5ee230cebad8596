package dev.wmafe.bringup.internal.packed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * Numbers that never fall, such as line numbers, in one bit each and one for each step up. The nth
 * number is where the nth set bit is, less n.
 */
public final class RisingInts {
  private static final int STRIDE = 16;

  private final BitSet bits = new BitSet();
  private int[] everyStride = new int[1];
  private int size;

  public void add(int value) {
    if (value + size < bits.length()) {
      throw new IllegalArgumentException(value + " is less than the number before it");
    }
    if (size % STRIDE == 0) {
      if (size / STRIDE == everyStride.length) {
        everyStride = Arrays.copyOf(everyStride, 2 * everyStride.length);
      }
      everyStride[size / STRIDE] = value + size;
    }
    bits.set(value + size++);
  }

  public int get(int index) {
    int at = everyStride[Objects.checkIndex(index, size) / STRIDE];
    for (int left = index % STRIDE; left > 0; left--) {
      at = bits.nextSetBit(at + 1);
    }
    return at - index;
  }

  public int size() {
    return size;
  }
}
