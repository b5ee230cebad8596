package dev.wmafe.capture.internal;

/** Holds bytes between the thread that receives them and the one that decodes them. */
final class ByteRing {
  /** What {@link #take} returns where bytes were dropped. */
  static final int OVERRUN = -2;

  static final int END = -1;

  private final byte[] ring;
  private long written;
  private long taken;

  /** Set when bytes are dropped. None is kept from then until the reader has come to that place. */
  private boolean overrun;

  private boolean ended;
  private boolean abandoned;

  ByteRing(byte[] ring) {
    this.ring = ring;
  }

  /** For a sender that cannot wait: bytes that do not fit are dropped, and the reader is told. */
  synchronized void offer(byte[] bytes, int length) {
    overrun |= length > room();
    if (!overrun && length > 0) {
      int at = (int) (written % ring.length);
      int first = Math.min(length, ring.length - at);
      System.arraycopy(bytes, 0, ring, at, first);
      System.arraycopy(bytes, first, ring, 0, length - first);
      written += length;
      notifyAll();
    }
  }

  /** Waits for room. */
  synchronized void put(byte[] bytes, int length) throws InterruptedException {
    while (length > room() && !abandoned) {
      wait();
    }
    offer(bytes, length);
  }

  private long room() {
    return ring.length - (written - taken);
  }

  synchronized void end() {
    ended = true;
    notifyAll();
  }

  /** The reader wants no more. */
  synchronized void abandon() {
    abandoned = true;
    notifyAll();
  }

  synchronized boolean isWanted() {
    return !abandoned;
  }

  /** Returns how many bytes were copied, which is 0 if none came in time. */
  @SuppressWarnings("WaitNotInLoop") // the caller has the loop
  synchronized int take(byte[] into, int millis) throws InterruptedException {
    if (written == taken && !overrun && !ended) {
      wait(millis);
    }
    if (written == taken) {
      int why = overrun ? OVERRUN : ended ? END : 0;
      overrun = false;
      return why;
    }
    int at = (int) (taken % ring.length);
    int count = (int) Math.min(Math.min(into.length, ring.length - at), written - taken);
    System.arraycopy(ring, at, into, 0, count);
    taken += count;
    notifyAll();
    return count;
  }
}
