package dev.wmafe.simulator.internal;

/** A bounded queue of bytes. Callers check for room and content first. */
final class ByteFifo {
  private final byte[] ring;
  private int head;
  private int size;

  /** The capacity must be a power of two. */
  ByteFifo(int capacity) {
    ring = new byte[capacity];
  }

  int size() {
    return size;
  }

  int room() {
    return ring.length - size;
  }

  void add(int value) {
    ring[(head + size++) & (ring.length - 1)] = (byte) value;
  }

  int remove() {
    int value = ring[head] & 0xFF;
    head = (head + 1) & (ring.length - 1);
    size--;
    return value;
  }

  void clear() {
    size = 0;
  }
}
