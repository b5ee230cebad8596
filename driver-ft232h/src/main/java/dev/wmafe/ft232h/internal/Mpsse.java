package dev.wmafe.ft232h.internal;

import dev.wmafe.AfeException;
import dev.wmafe.ft232h.shared.UsbFailure;
import dev.wmafe.ft232h.shared.UsbLink;
import java.util.OptionalInt;

/** The MPSSE engine behind a link: gets it into a known state, and runs programs on it. */
final class Mpsse {
  /** More than one high-speed packet of replies a write could fill the FIFO and stall the write. */
  static final int MOST_REPLIES = 510;

  private static final int GRACE_MILLIS = 2000;

  /** A parked engine answers within a few microframes. */
  private static final int PROBE_MILLIS = 200;

  private static final int STATUS_BYTES = 2;
  private static final int BAD_COMMAND = 0xFA;

  private static final int RESET = 0x00;
  private static final int PURGE_COMMANDS = 1;
  private static final int PURGE_REPLIES = 2;
  private static final int MODEM_CONTROL = 0x01;
  private static final int ASSERT_DTR = 0x0101;
  private static final int SET_EVENT_CHARACTER = 0x06;
  private static final int SET_ERROR_CHARACTER = 0x07;
  private static final int SET_LATENCY = 0x09;
  private static final int GET_LATENCY = 0x0A;
  private static final int SET_BIT_MODE = 0x0B;
  private static final int MPSSE_MODE = 0x0200;
  private static final int POWER_ON_LATENCY = 16;
  private static final int SCK_AND_SDI = 0b11;
  static final int READ_PINS = 0x0C;

  /*
   * Every program ends in "send now", so the latency timer only has to be long. It is also the one
   * byte that can be read without feeding the command parser, whose state a killed process leaves
   * unknown. So it carries a note to the next process: "in use", or "parked" plus which of D3-D7
   * are outputs. Replugging clears the note, but the kernel driver keeps it and so may another
   * program, so it is believed only if the pins and a prompt answer agree with it.
   */
  private static final int IN_USE = 240;
  private static final int PARKED = 200;

  private final UsbLink link;
  private final int packetSize;
  private final byte[] packets;
  private final byte[] replies = new byte[MOST_REPLIES];
  private int marker = 0xAA;

  Mpsse(UsbLink link) {
    this.link = link;
    packetSize = link.adapter().packetSize();
    packets = new byte[packetsFor(MOST_REPLIES) * packetSize];
  }

  /** Marks the engine as in use. If it had been parked, returns the mask of its low outputs. */
  OptionalInt unpark() {
    int note = link.query(GET_LATENCY, GRACE_MILLIS) - PARKED;
    link.command(SET_LATENCY, IN_USE, GRACE_MILLIS);
    // A UART idles with SCK's pin high, and would send our commands out on it.
    return note >= 0 && note < 32 && (link.query(READ_PINS, GRACE_MILLIS) & SCK_AND_SDI) == 0
        ? OptionalInt.of(note << 3)
        : OptionalInt.empty();
  }

  /** For a channel that others may have written to, which leaves the parser in any state. */
  static void eraseNote(UsbLink link) {
    link.command(SET_LATENCY, POWER_ON_LATENCY, GRACE_MILLIS);
  }

  /** The levels of D0-D7, from an engine that is believed to be parked. Fails soon if it is not. */
  int probe(MpsseProgram program) {
    program.clear();
    program.readPins(0);
    return run(program, 1, PROBE_MILLIS)[0];
  }

  /** Leaves the engine running with its pins driven, so that nothing glitches. */
  void park(int outputs) {
    link.command(SET_LATENCY, PARKED + ((outputs & 0xFF) >> 3), GRACE_MILLIS);
  }

  /** Throws away half-sent commands and stale replies. The pins float until they are set again. */
  void restart(boolean keepD4Low) {
    link.command(RESET, 0, GRACE_MILLIS);
    link.clearHalts();
    link.command(SET_LATENCY, IN_USE, GRACE_MILLIS);
    link.command(SET_EVENT_CHARACTER, 0, GRACE_MILLIS);
    link.command(SET_ERROR_CHARACTER, 0, GRACE_MILLIS);
    if (keepD4Low) {
      // In UART mode this pin is driven, so no pull-down can hold it: asserting DTR# does.
      link.command(MODEM_CONTROL, ASSERT_DTR, GRACE_MILLIS);
    }
    link.command(SET_BIT_MODE, 0, GRACE_MILLIS);
    link.command(SET_BIT_MODE, MPSSE_MODE, GRACE_MILLIS);
    link.command(RESET, PURGE_COMMANDS, GRACE_MILLIS);
    link.command(RESET, PURGE_REPLIES, GRACE_MILLIS);
  }

  /**
   * One bulk OUT and, when all goes well, one bulk IN. Returns once the whole program has run.
   *
   * @return an array, reused by the next call, that starts with the program's replies
   */
  byte[] run(MpsseProgram program, int clockDivisor) {
    return run(program, clockDivisor, GRACE_MILLIS);
  }

  private byte[] run(MpsseProgram program, int clockDivisor, int graceMillis) {
    // The marker alternates, so that the previous program's tail cannot pass for this one's.
    marker ^= 1;
    program.finish(marker);
    long wireMicros = (long) program.clocks() * clockDivisor / 30 + program.length();
    int allowed = graceMillis + (int) (2 * wireMicros / 1000);
    long deadline = link.nanoTime() + allowed * 1_000_000L;
    int taken = link.write(program.bytes(), program.length(), allowed);
    if (taken != program.length()) {
      throw new UsbFailure(
          UsbFailure.Status.TIMEOUT,
          "it took " + taken + " of " + program.length() + " bytes in " + allowed + " ms");
    }
    int count = program.replies();
    if (graceMillis == PROBE_MILLIS) {
      // Counted afresh, so that a pause of this process does not use up so short a time.
      deadline = link.nanoTime() + allowed * 1_000_000L;
    }
    receive(count, deadline, allowed);
    if ((replies[count - 2] & 0xFF) != BAD_COMMAND || (replies[count - 1] & 0xFF) != marker) {
      throw outOfStep();
    }
    return replies;
  }

  private void receive(int count, long deadline, int allowed) {
    int received = 0;
    while (received < count) {
      // An idle chip keeps sending bare status bytes, so libusb's own timeout would never fire.
      long millisLeft = (deadline - link.nanoTime()) / 1_000_000;
      if (millisLeft < 1) {
        throw new UsbFailure(
            UsbFailure.Status.TIMEOUT,
            received + " of " + count + " reply bytes came in " + allowed + " ms");
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new AfeException(
            AfeException.Kind.INTERRUPTED,
            "The thread was interrupted during an exchange, of which a part may have been sent.");
      }
      int length = link.read(packets, packetsFor(count - received) * packetSize, (int) millisLeft);
      for (int start = 0; start < length; start += packetSize) {
        int payload = Math.max(0, Math.min(packetSize, length - start) - STATUS_BYTES);
        if (received + payload > count) {
          throw outOfStep();
        }
        System.arraycopy(packets, start + STATUS_BYTES, replies, received, payload);
        received += payload;
      }
    }
  }

  private int packetsFor(int payload) {
    int each = packetSize - STATUS_BYTES;
    return (payload + each - 1) / each;
  }

  static UsbFailure outOfStep() {
    return new UsbFailure(UsbFailure.Status.OTHER, "its replies are out of step with the commands");
  }
}
