package dev.wmafe.imaging.internal.files;

/** The identifiers that a VCD declares, at ten bytes a slot, each with a small number. */
final class VcdIdentifiers {
  private long[] keys = new long[1 << 8];
  private short[] numbers = new short[keys.length];
  private int size;

  /** Up to seven bytes are their own key, and more are hashed. No key is 0. */
  static long key(byte[] text, int from, int to) {
    long key = 1;
    if (to - from < Long.BYTES) {
      for (int at = from; at < to; at++) {
        key = key << 8 | (text[at] & 0xFF);
      }
      return key;
    }
    for (int at = from; at < to; at++) {
      key = (key ^ key >>> 29 ^ (text[at] & 0xFF)) * 0x9E3779B97F4A7C15L;
    }
    return key | Long.MIN_VALUE;
  }

  int size() {
    return size;
  }

  void put(long key, int number) {
    if (2 * size >= keys.length) {
      grow();
    }
    int slot = slot(key);
    size += keys[slot] == 0 ? 1 : 0;
    keys[slot] = key;
    numbers[slot] = (short) number;
  }

  /** The number, or -1 if the identifier is not declared. */
  int get(long key) {
    int slot = slot(key);
    return keys[slot] == 0 ? -1 : numbers[slot];
  }

  private int slot(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(keys.length - 1L));
    while (keys[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    short[] oldNumbers = numbers;
    keys = new long[2 * oldKeys.length];
    numbers = new short[keys.length];
    size = 0;
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != 0) {
        put(oldKeys[i], oldNumbers[i]);
      }
    }
  }
}
