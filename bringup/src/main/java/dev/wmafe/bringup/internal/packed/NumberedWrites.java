package dev.wmafe.bringup.internal.packed;

import dev.wmafe.transport.Frame;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Writes with the line or frame that each came from, in under three bytes a write. */
public final class NumberedWrites extends AbstractList<Frame.Write> implements RandomAccess {
  /** Shared, so that a copy of a list holds no objects of its own. A race only makes a twin. */
  private static final Frame.@Nullable Write[] MADE = new Frame.Write[1 << Frame.BITS];

  private final RisingInts numbers = new RisingInts();
  private char[] bits = new char[16];

  /** {@code number} is no less than the one before. */
  public void append(int address, int data, int number) {
    int size = size();
    if (size == bits.length) {
      bits = Arrays.copyOf(bits, size + size / 2);
    }
    bits[size] = (char) (address << 8 | data);
    numbers.add(number);
  }

  public int numberOf(int index) {
    return numbers.get(index);
  }

  @Override
  public Frame.Write get(int index) {
    int word = bits[Objects.checkIndex(index, size())];
    Frame.Write write = MADE[word];
    if (write == null) {
      write = new Frame.Write(word >> 8, word & 0xFF);
      MADE[word] = write;
    }
    return write;
  }

  @Override
  public int size() {
    return numbers.size();
  }
}
