package dev.wmafe.imaging.internal.serial;

import dev.wmafe.imaging.shared.Oddity;
import dev.wmafe.imaging.shared.Sightings;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Keeps the last fourteen bits, as the chips do, and notes each frame that is unusual. */
public final class FrameShifter {
  private static final int READ_BIT = 0x10;
  private static final int BYTE = 8;

  private final List<Frame> frames = new ArrayList<>();
  private final Map<Oddity, Sightings> oddities = new EnumMap<>(Oddity.class);
  private final BitSet framesInDoubt = new BitSet();
  private final BitSet twoByteWords = new BitSet();
  private long word;
  private long clocks;
  private long lastClock;
  private boolean afterRead;

  // These have a bit for each of the word's.
  private int unknownBits;
  private int bitsOnTheEdge;

  FrameShifter() {}

  public List<Frame> frames() {
    return frames;
  }

  public Sightings seen(Oddity oddity) {
    return oddities.getOrDefault(oddity, Sightings.NONE);
  }

  /** By index: the frames that have a bit which changed on the edge that took it. */
  public BitSet framesInDoubt() {
    return framesInDoubt;
  }

  /** The value of each frame that was sent as two bytes. */
  public BitSet twoByteWords() {
    return twoByteWords;
  }

  long clocks() {
    return clocks;
  }

  boolean isAfterRead() {
    return afterRead;
  }

  void shift(long time, boolean bit, boolean unknown, boolean onTheEdge) {
    word = word << 1 | (bit ? 1 : 0);
    unknownBits = unknownBits << 1 | (unknown ? 1 : 0);
    bitsOnTheEdge = bitsOnTheEdge << 1 | (onTheEdge ? 1 : 0);
    clocks++;
    lastClock = time;
  }

  /** SCK is unknown, which in the middle of a frame may be a clock. */
  void loseTheClock() {
    unknownBits |= clocks > 0 && clocks < Frame.BITS ? 1 : 0;
  }

  /** Returns false if a bit that matters is unknown. */
  boolean latch(long time) {
    int address = (int) (word >> BYTE & 0x3F);
    int data = (int) (word & 0xFF);
    boolean read = clocks >= Frame.BITS && (address & READ_BIT) != 0;
    int bitsThatMatter = read ? 0x3F00 : 0x3FFF;
    if (clocks < Frame.BITS) {
      note(Oddity.SHORT, time, frames.size() + 1);
    } else if ((unknownBits & bitsThatMatter) != 0) {
      return false;
    } else {
      if ((bitsOnTheEdge & bitsThatMatter) != 0) {
        framesInDoubt.set(frames.size());
        note(Oddity.SDI_ON_THE_EDGE, time, frames.size() + 1);
      }
      noteLength(time);
      frames.add(read ? new Frame.Read(address & ~READ_BIT, data) : new Frame.Write(address, data));
    }
    afterRead = read;
    clocks = 0;
    return true;
  }

  private void noteLength(long time) {
    long own = clocks - readOutClocks();
    if (own == 2 * BYTE) {
      twoByteWords.set((int) (word & 0xFFFF));
    }
    if (own != Frame.BITS) {
      // Four bytes are left out: they are also two padded frames with the pulse between missed.
      boolean wholeBytes = own == 2 * BYTE || own == 3 * BYTE;
      note(wholeBytes ? Oddity.PADDED : Oddity.ODD_LENGTH, time, frames.size() + 1, own);
    }
  }

  /** The clocks that only brought a read's answer out: a byte, or a word with SDI at rest. */
  private long readOutClocks() {
    if (!afterRead) {
      return 0;
    }
    for (int length : new int[] {Frame.BITS, 2 * BYTE}) {
      long mask = (1L << length) - 1;
      long first = word >> length & mask;
      if (clocks == 2L * length && (first == 0 || first == mask)) {
        return length;
      }
    }
    return clocks == BYTE + Frame.BITS || clocks == 3 * BYTE ? BYTE : 0;
  }

  /** The capture has ended. One last edge is no frame: it comes when a host lets go of SCK. */
  void finish() {
    long mask = (1L << Math.min(clocks, 2 * BYTE)) - 1;
    boolean atRest = (word & mask) == 0 || (word & mask) == mask;
    boolean readOut = afterRead && (clocks <= BYTE + 1 || (clocks <= 2 * BYTE && atRest));
    if (clocks > 1 && !readOut) {
      note(Oddity.UNLATCHED, lastClock, frames.size() + 1);
    }
  }

  void note(Oddity oddity, long time, int frame) {
    note(oddity, time, frame, clocks);
  }

  private void note(Oddity oddity, long time, int frame, long length) {
    oddities.merge(
        oddity,
        new Sightings(1, time, frame, length),
        (first, next) ->
            new Sightings(first.count() + 1, first.time(), first.frame(), first.clocks()));
  }
}
