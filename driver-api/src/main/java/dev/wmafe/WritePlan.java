package dev.wmafe;

import dev.wmafe.internal.table.Action;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.internal.table.Row;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The frames of one writing exchange, and what each of its reads should bring back. */
final class WritePlan<C> {
  /**
   * Pixel noise passes for one right byte once in 256 tries, so a short batch is padded with reads
   * of a sentinel until noise has to get this many right.
   */
  private static final int FEWEST_READS = 4;

  /** With more writes than this, an object for each frame would take too much memory. */
  private static final int MOST_UNPACKED = 10_000;

  private final ChipTable<C> chip;
  private final boolean startKnown;
  private final byte[] state;
  private final List<Frame> frames;
  private final BitSet readsOfDefaults = new BitSet();
  private final BitSet readsOfTheSentinel = new BitSet();
  private int reads;
  private long written;
  private long unread;
  private long unreadDefaults;
  private int bitsSeenHigh;
  private int bitsSeenLow;
  private boolean readsEveryWrite;

  WritePlan(
      ChipTable<C> chip,
      Snapshot<C> before,
      List<Frame.Write> writes,
      boolean verify,
      boolean startKnown) {
    this.startKnown = startKnown;
    this.chip = chip;
    state = before.bytes().clone();
    readsEveryWrite = verify;
    frames =
        writes.size() > MOST_UNPACKED
            ? new PackedFrames()
            : new ArrayList<>(verify ? 2 * writes.size() + FEWEST_READS : writes.size());
    for (Frame.Write write : writes) {
      if (verify) {
        noteToRead(write);
      }
      frames.add(write);
      chip.latch(state, write);
      readsEveryWrite &= !chip.outputs().areOff(state);
    }
    if (verify && !writes.isEmpty()) {
      readAtTheEnd(unread | unreadDefaults);
    }
  }

  /** Reading last also catches a later frame that went astray into an earlier register. */
  private void readAtTheEnd(long addresses) {
    if (chip.outputs().areOff(state)) {
      return;
    }
    // A power loss half-way through the reads shows only if the last one expects no default.
    long witness = 0;
    for (long left = addresses; left != 0; left &= left - 1) {
      int address = Long.numberOfTrailingZeros(left);
      witness = showsPowerLoss(address) ? 1L << address : witness;
      noteBits(state[address] & 0xFF);
    }
    read(addresses & ~witness);
    // All zeros or all ones is what a stuck SDO gives too.
    if (bitsSeenHigh == 0 || bitsSeenLow == 0) {
      readSentinel();
    }
    while (reads + Long.bitCount(witness) < FEWEST_READS) {
      readSentinel();
    }
    read(witness);
  }

  /** Reads the revision or, with none, a register that should hold both ones and zeros. */
  private void readSentinel() {
    int address = chip.revision();
    if (address == ChipTable.NONE) {
      address =
          chip.storedRows().stream()
              .filter(row -> state[row.address()] != 0 && state[row.address()] != (byte) 0xFF)
              .findFirst()
              .orElse(chip.storedRows().get(0))
              .address();
    }
    readsOfTheSentinel.set(reads);
    long stillUnread = unread;
    read(1L << address);
    unread = stillUnread;
  }

  /** A disputed default of 00 still counts, since USB logs hold reads in the order it gives. */
  private boolean showsPowerLoss(int address) {
    int wanted = state[address] & 0xFF;
    return wanted == 0
        ? chip.storedRow(address).defaultValue() != 0
        : !chip.isDefault(address, wanted);
  }

  private void noteBits(int wanted) {
    bitsSeenHigh |= wanted;
    bitsSeenLow |= ~wanted & 0xFF;
  }

  /** Reads back whatever this write is about to overwrite, so that every write gets checked. */
  private void noteToRead(Frame.Write write) {
    int address = write.address();
    // From a state that is not known, the outputs may be off already.
    if (startKnown && chip.outputs().areTurnedOffBy(write) && (unread | unreadDefaults) != 0) {
      readAtTheEnd(unread | unreadDefaults);
    }
    if (address == Action.SOFTWARE_RESET.address()) {
      read(unread);
      written = 0;
      for (Row row : chip.storedRows()) {
        unreadDefaults |= 1L << row.address();
      }
      return;
    }
    long targets = chip.targets(address);
    readsEveryWrite &= targets != 0;
    read(unread & targets);
    written |= targets;
    unread |= targets;
    unreadDefaults &= ~targets;
  }

  private void read(long addresses) {
    if (chip.outputs().areOff(state)) {
      return;
    }
    for (long left = addresses; left != 0; left &= left - 1) {
      int address = Long.numberOfTrailingZeros(left);
      int wanted = state[address] & 0xFF;
      if ((unreadDefaults >> address & 1) != 0) {
        readsOfDefaults.set(reads);
      }
      frames.add(new Frame.Read(address, wanted));
      reads++;
      noteBits(wanted);
    }
    unread &= ~addresses;
  }

  List<Frame> frames() {
    return frames;
  }

  int reads() {
    return reads;
  }

  /** Whether each write leaves something that these frames read back. */
  boolean readsEveryWrite() {
    return readsEveryWrite;
  }

  /** The state that the writes lead to. */
  Snapshot<C> after() {
    return new Snapshot<>(chip, state);
  }

  /** Whether every read brought back what it should. */
  boolean cameTrue(int[] words) {
    int index = 0;
    for (Frame frame : frames) {
      if (frame instanceof Frame.Read read && words[index++] != read.filler()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Names what is wrong with the reads, given a fresh reading of the chip. If only the revision or
   * a disputed default surprised, and steadily so, returns the state with them taken in. Another
   * sentinel may surprise only if the state before the writes was not known.
   */
  Snapshot<C> judge(int[] words, Snapshot<C> held, Identity<C> identity) {
    Snapshot<C> after = after();
    List<Difference> differences = new ArrayList<>();
    boolean revisionWavered = false;
    int index = -1;
    for (Frame frame : frames) {
      if (!(frame instanceof Frame.Read read) || words[++index] == read.filler()) {
        continue;
      }
      int address = read.address();
      int word = words[index];
      boolean mayDiffer =
          address == chip.revision()
              || (readsOfDefaults.get(index) && chip.isDefault(address, word));
      if (mayDiffer && word == held.register(address)) {
        after = after.withRegister(address, word);
      } else if (address == chip.revision()) {
        revisionWavered = true;
      } else if (startKnown || !readsOfTheSentinel.get(index) || word != held.register(address)) {
        differences.addAll(
            after
                .withRegister(address, read.filler())
                .differences(after.withRegister(address, word)));
      }
    }
    if (differences.isEmpty()) {
      // The fresh reading came later, and the power may have failed since the read-back.
      after.differences(held).stream()
          .filter(each -> (written >> each.register().address() & 1) != 0)
          .forEach(differences::add);
    }
    if (!differences.isEmpty()) {
      if (!readsOfDefaults.isEmpty()) {
        identity.checkDefaults(held);
      }
      throw new MismatchException(chip, differences.stream().distinct().toList());
    }
    if (revisionWavered) {
      throw identity.noise("the revision changed from one read to the next");
    }
    return after;
  }
}
