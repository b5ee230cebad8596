package dev.wmafe.simulator.internal;

import java.io.ByteArrayOutputStream;

/** A bounded queue of bytes. Callers check for room and content first. */
final class ByteFifo {
  private final byte[] ring;
  private int head;
  private int size;

  /** The capacity must be a power of two. */
  ByteFifo(int capacity) {
    ring = new byte[capacity];
  }

  int capacity() {
    return ring.length;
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

  void add(byte[] bytes, int offset, int count) {
    int tail = (head + size) & (ring.length - 1);
    int first = Math.min(count, ring.length - tail);
    System.arraycopy(bytes, offset, ring, tail, first);
    System.arraycopy(bytes, offset + first, ring, 0, count - first);
    size += count;
  }

  void moveTo(ByteArrayOutputStream into, int count) {
    int first = Math.min(count, ring.length - head);
    into.write(ring, head, first);
    into.write(ring, 0, count - first);
    head = (head + count) & (ring.length - 1);
    size -= count;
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
