package dev.wmafe;

import dev.wmafe.transport.Frame;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** The frames of a very long exchange, in two bytes each. It can only be added to. */
final class PackedFrames extends AbstractList<Frame> implements RandomAccess {
  /** Small blocks grow with no copying, and fit in a heap that is nearly full. */
  private static final int BLOCK = 1 << 14;

  private static final int READ = 1 << Frame.BITS;

  private final List<char[]> blocks = new ArrayList<>();

  /** One object for each different frame, so that going through the list allocates nothing. */
  private final Frame[] byCode = new Frame[2 * READ];

  private int size;

  @Override
  public boolean add(Frame frame) {
    if (size % BLOCK == 0) {
      blocks.add(new char[BLOCK]);
    }
    int bits = frame.address() << 8 | (frame.bits() & 0xFF);
    int code = frame instanceof Frame.Read ? bits | READ : bits;
    byCode[code] = frame;
    blocks.get(size / BLOCK)[size % BLOCK] = (char) code;
    size++;
    return true;
  }

  @Override
  public Frame get(int index) {
    return byCode[blocks.get(Objects.checkIndex(index, size) / BLOCK)[index % BLOCK]];
  }

  @Override
  public int size() {
    return size;
  }
}
