package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Picos;

/**
 * The command processor between a channel's two FIFOs. It can stop between any two bytes or bits,
 * so commands may be split across transfers, and emptying a FIFO leaves a half-parsed one waiting.
 */
final class Mpsse {
  /** What came of trying one step. */
  enum Step {
    DONE,
    /** The step would end after the horizon. */
    TOO_EARLY,
    /** Only the host or an input pin can unblock the engine. */
    BLOCKED
  }

  private static final int BAD_COMMAND = 0xFA;
  private static final int WAIT_PIN = 1 << 5;
  private static final int NONE = -1;

  private final ByteFifo commands;
  private final ByteFifo replies;
  private final PinPort port;
  private final Shifter shifter;
  private final boolean hasOpenDrain;

  long pinCommandTime = 50 * Picos.NANO;
  private int opcode = NONE;
  private int argumentsWanted;
  private int argumentsRead;

  /** The argument bytes, the first one lowest. */
  private int arguments;

  private int shiftOpcode;
  private int bitsToLoad;
  private boolean adaptiveClock;
  private boolean sendImmediate;
  private boolean stalled;
  private long stallCount;
  private long busyTime;

  Mpsse(ByteFifo commands, ByteFifo replies, PinPort port, boolean hasOpenDrain) {
    this.commands = commands;
    this.replies = replies;
    this.port = port;
    this.hasOpenDrain = hasOpenDrain;
    shifter = new Shifter(port);
  }

  void reset() {
    opcode = NONE;
    bitsToLoad = 0;
    adaptiveClock = false;
    stalled = false;
    shifter.reset();
  }

  long stallCount() {
    return stallCount;
  }

  long busyTime() {
    return busyTime;
  }

  /** Whether opcode 87 has released the replies now waiting. */
  boolean isFlushing() {
    return sendImmediate;
  }

  void repliesEmptied() {
    sendImmediate = false;
  }

  Step step(long horizon) {
    if (shifter.isBusy()) {
      return shiftBit(horizon);
    }
    if (bitsToLoad > 0) {
      return loadShifter();
    }
    if (opcode != NONE && argumentsRead == argumentsWanted) {
      Step step = opcode < 0x80 ? beginShift() : execute(horizon);
      opcode = step == Step.DONE ? NONE : opcode;
      return step;
    }
    if (commands.size() == 0) {
      return Step.BLOCKED;
    }
    if (opcode == NONE) {
      opcode = commands.remove();
      argumentsWanted = argumentCount();
      argumentsRead = 0;
      arguments = 0;
    } else {
      arguments |= commands.remove() << (8 * argumentsRead++);
    }
    return Step.DONE;
  }

  private int argumentCount() {
    if (opcode < 0x80) {
      return !isShift() ? 0 : (opcode & Shifter.COUNT_BITS) != 0 ? 1 : 2;
    }
    return switch (opcode) {
      case 0x80, 0x82, 0x86, 0x8F -> 2;
      case 0x8E -> 1;
      case 0x9E -> hasOpenDrain ? 2 : 0;
      default -> 0;
    };
  }

  private boolean isShift() {
    if ((opcode & Shifter.WRITE_TMS) != 0) {
      return (opcode & (Shifter.WRITE | Shifter.COUNT_BITS)) == Shifter.COUNT_BITS;
    }
    return (opcode & (Shifter.WRITE | Shifter.READ)) != 0;
  }

  private Step beginShift() {
    if (!isShift()) {
      return rejectOpcode();
    }
    schedule(opcode, (opcode & Shifter.COUNT_BITS) != 0);
    return Step.DONE;
  }

  private void schedule(int flags, boolean countsBits) {
    shiftOpcode = flags;
    bitsToLoad = countsBits ? (arguments & 7) + 1 : 8 * (arguments + 1);
  }

  private Step loadShifter() {
    boolean writes = (shiftOpcode & (Shifter.WRITE | Shifter.WRITE_TMS)) != 0;
    if ((writes && commands.size() == 0) || ((shiftOpcode & Shifter.READ) != 0 && !hasRoomFor(1))) {
      return Step.BLOCKED;
    }
    int bits = Math.min(8, bitsToLoad);
    bitsToLoad -= bits;
    shifter.load(shiftOpcode, writes ? commands.remove() : 0, bits);
    return Step.DONE;
  }

  private Step shiftBit(long horizon) {
    if (adaptiveClock) {
      // It waits for ADBUS7 to echo the clock, and nothing here does.
      return Step.BLOCKED;
    }
    if (horizon - port.time() < shifter.bitTime()) {
      return Step.TOO_EARLY;
    }
    shifter.clockOneBit();
    busyTime += shifter.bitTime();
    if (!shifter.isBusy() && shifter.isReading()) {
      replies.add(shifter.received());
    }
    return Step.DONE;
  }

  private Step execute(long horizon) {
    switch (opcode) {
      case 0x80, 0x81, 0x82, 0x83 -> {
        return accessPins(horizon);
      }
      case 0x84, 0x85 -> shifter.setLoopback(opcode == 0x84);
      case 0x86 -> shifter.setDivisor(arguments);
      case 0x87 -> sendImmediate = replies.size() > 0;
      case 0x88, 0x89 -> {
        boolean high = (port.levels() & WAIT_PIN) != 0;
        return high == (opcode == 0x88) ? Step.DONE : Step.BLOCKED;
      }
      case 0x8A, 0x8B -> shifter.setDivideBy5(opcode == 0x8B);
      case 0x8C, 0x8D -> shifter.setThreePhase(opcode == 0x8C);
      case 0x8E, 0x8F -> schedule(0, opcode == 0x8E);
      case 0x96, 0x97 -> adaptiveClock = opcode == 0x96;
      case 0x9E -> {
        if (!hasOpenDrain) {
          return rejectOpcode();
        }
        port.setOpenDrain(arguments);
      }
      default -> {
        return rejectOpcode();
      }
    }
    return Step.DONE;
  }

  /** Bit 0 of the opcode reads, and bit 1 picks ACBUS. The pins change first, then time passes. */
  private Step accessPins(long horizon) {
    boolean reads = (opcode & 1) != 0;
    int shift = (opcode & 2) != 0 ? 8 : 0;
    if (reads && !hasRoomFor(1)) {
      return Step.BLOCKED;
    }
    if (horizon - port.time() < pinCommandTime) {
      return Step.TOO_EARLY;
    }
    if (reads) {
      // The change may have come at the very end of its command, and this sample at the start.
      replies.add(port.sampleByte(shift, pinCommandTime + Shifter.INPUT_SET_UP));
    } else {
      port.configure(0xFF << shift, (arguments & 0xFF) << shift, (arguments >> 8) << shift);
    }
    port.advance(pinCommandTime);
    busyTime += pinCommandTime;
    return Step.DONE;
  }

  private Step rejectOpcode() {
    if (!hasRoomFor(2)) {
      return Step.BLOCKED;
    }
    replies.add(BAD_COMMAND);
    replies.add(opcode);
    return Step.DONE;
  }

  private boolean hasRoomFor(int bytes) {
    boolean full = replies.room() < bytes;
    if (full && !stalled) {
      stallCount++;
    }
    stalled = full;
    return !full;
  }
}
