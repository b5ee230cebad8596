package dev.wmafe.simulator;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something wrong on the USB side, as an immutable value for {@link EmulatedFtdi#inject}. */
public final class UsbFault {
  enum Kind {
    TIMEOUT,
    SHORT_WRITE,
    LATE_REPLY,
    REPLY_IN_PIECES,
    STALL,
    UNPLUG,
    LEFTOVERS,
    FIFO_MODE
  }

  private final Kind kind;
  private final int amount;
  private final byte[] commands;
  private final int delay;

  private UsbFault(Kind kind, int amount, byte[] commands, int delay) {
    this.kind = kind;
    this.amount = amount;
    this.commands = commands;
    this.delay = delay;
  }

  private static UsbFault of(Kind kind, int amount) {
    return new UsbFault(kind, amount, new byte[0], 0);
  }

  /** The next transfer of any kind moves nothing and times out. */
  public static UsbFault timeout() {
    return of(Kind.TIMEOUT, 0);
  }

  /** The next bulk OUT takes at most this many bytes and times out. */
  public static UsbFault shortWrite(int bytes) {
    return of(Kind.SHORT_WRITE, atLeast(0, bytes, "bytes"));
  }

  /** From the next bulk IN, that channel sends only status bytes for this long. */
  public static UsbFault lateReply(int millis) {
    return of(Kind.LATE_REPLY, atLeast(0, millis, "millis"));
  }

  /** Each bulk IN brings at most this many reply bytes, until the faults are cleared. */
  public static UsbFault replyInPieces(int bytesEach) {
    return of(Kind.REPLY_IN_PIECES, atLeast(1, bytesEach, "bytesEach"));
  }

  /** The endpoint of the next bulk transfer halts until {@link EmulatedFtdi#clearHalt}. */
  public static UsbFault stall() {
    return of(Kind.STALL, 0);
  }

  /** The device is unplugged until {@link EmulatedFtdi#plugIn}. */
  public static UsbFault unplug() {
    return of(Kind.UNPLUG, 0);
  }

  /**
   * As if a killed process had entered MPSSE mode, written these bytes and read nothing. It hits
   * every channel that has a board, or channel A if none has.
   */
  public static UsbFault leftovers(byte[] commands) {
    return new UsbFault(Kind.LEFTOVERS, 0, commands.clone(), 0);
  }

  /**
   * Channel A is left in synchronous FIFO mode. Channel B of an FT2232H then takes writes and never
   * answers, until A is given another bit mode.
   */
  public static UsbFault fifoModeOnChannelA() {
    return of(Kind.FIFO_MODE, 0);
  }

  /** The same fault, delayed by this many transfers of any kind. */
  public UsbFault after(int transfers) {
    return new UsbFault(
        kind, amount, commands, Math.addExact(delay, atLeast(0, transfers, "transfers")));
  }

  Kind kind() {
    return kind;
  }

  int amount() {
    return amount;
  }

  byte[] commands() {
    return commands;
  }

  int delay() {
    return delay;
  }

  private static int atLeast(int minimum, int value, String name) {
    if (value < minimum) {
      throw new IllegalArgumentException(name + " must be at least " + minimum + ", not " + value);
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UsbFault fault
        && kind == fault.kind
        && amount == fault.amount
        && delay == fault.delay
        && Arrays.equals(commands, fault.commands);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, amount, delay, Arrays.hashCode(commands));
  }

  @Override
  public String toString() {
    String call =
        switch (kind) {
          case TIMEOUT -> "timeout()";
          case SHORT_WRITE -> "shortWrite(" + amount + ")";
          case LATE_REPLY -> "lateReply(" + amount + ")";
          case REPLY_IN_PIECES -> "replyInPieces(" + amount + ")";
          case STALL -> "stall()";
          case UNPLUG -> "unplug()";
          case LEFTOVERS ->
              "leftovers(" + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(commands) + ")";
          case FIFO_MODE -> "fifoModeOnChannelA()";
        };
    return delay == 0 ? call : call + ".after(" + delay + ")";
  }
}
