package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.datasheets.Picos;
import dev.wmafe.simulator.shared.usb.FtdiTraits;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/**
 * One channel of an FTDI chip: its bit mode, its FIFOs, and the packets that empty and fill them.
 */
public final class FtdiChannel {
  public static final int MODE_UART = 0x00;
  public static final int MODE_MPSSE = 0x02;
  public static final int MODE_SYNC_FIFO = 0x40;

  static final int MODEM_STATUS = 0x32;
  static final int LINE_STATUS = 0x60;
  static final int STATUS_BYTES = 2;
  private static final int DEFAULT_LATENCY_MILLIS = 16;

  /** How soon the host controller tries again after a busy engine has refused it. */
  private static final long RETRY_TIME = 2 * Picos.MICRO;

  private final int packetSize;
  private final boolean hasMpsse;
  private final Consumer<String> misuses;
  private final ByteFifo commands;
  private final ByteFifo replies;
  private final PinPort port;
  private final Mpsse engine;
  private final FifoFeed feed;

  /** The host's time. The pins lag behind it while a bit is under way. */
  private long now;

  private int mode;
  private int latencyMillis;
  private long silentUntil;
  private boolean disabled;
  private boolean engineRunning;
  private boolean typedFifo;
  private boolean canBeSynchronous;

  FtdiChannel(FtdiTraits traits, int index, int packetSize, Consumer<String> misuses) {
    this.packetSize = packetSize;
    this.misuses = misuses;
    hasMpsse = index < 2;
    commands = new ByteFifo(traits.fifoSize());
    replies = new ByteFifo(traits.fifoSize());
    port = new PinPort(traits.pinCount());
    engine = new Mpsse(commands, replies, port, traits.hasOpenDrain());
    feed = new FifoFeed(replies);
    powerUp();
  }

  public PinPort port() {
    return port;
  }

  public void setPinCommandTime(long picos) {
    engine.pinCommandTime = picos;
  }

  public int mode() {
    return mode;
  }

  public FifoFeed feed() {
    return feed;
  }

  /** Whether the 245 FIFO is what fills the buffer towards the host. */
  public boolean isFifo() {
    return !disabled
        && (mode == MODE_SYNC_FIFO ? canBeSynchronous : mode == MODE_UART && typedFifo);
  }

  public long busyTime() {
    return engine.busyTime();
  }

  /** Sends only status bytes until then. */
  public void silenceUntil(long time) {
    silentUntil = time;
  }

  long now() {
    return now;
  }

  long stallCount() {
    return engine.stallCount();
  }

  int latencyMillis() {
    return latencyMillis;
  }

  void setLatencyMillis(int millis) {
    latencyMillis = millis;
  }

  /** A disabled channel swallows writes, as when its sibling has taken its buffers. */
  void setDisabled(boolean value) {
    disabled = value;
    if (disabled) {
      feed.stop();
      purgeCommands();
      purgeReplies();
    }
  }

  /** Takes the EEPROM's word. The pins follow at once, if the chip has power. */
  void setFifoType(boolean fifo, boolean synchronous) {
    typedFifo = fifo;
    canBeSynchronous = synchronous;
    if (fifo && mode == MODE_UART && port.isPowered()) {
      setMode(MODE_UART);
    }
  }

  void powerUp() {
    latencyMillis = DEFAULT_LATENCY_MILLIS;
    silentUntil = 0;
    setMode(MODE_UART);
  }

  void powerDown() {
    stopEngine();
    feed.stop();
    emptyReplies();
    port.advance(now - port.time());
    port.powerDown();
  }

  void setMode(int requested) {
    int newMode = requested == MODE_MPSSE && !hasMpsse ? MODE_UART : requested;
    boolean changes = newMode != mode;
    if (newMode == MODE_UART) {
      stopEngine();
    }
    mode = newMode;
    port.advance(now - port.time());
    port.release(mode == MODE_UART && !typedFifo);
    if (changes && mode == MODE_SYNC_FIFO && isFifo()) {
      feed.start(now, true);
    } else if (changes) {
      feed.stop();
    }
  }

  void purgeCommands() {
    commands.clear();
  }

  void purgeReplies() {
    emptyReplies();
    if (mode == MODE_UART && isFifo()) {
      feed.start(now, false);
    }
  }

  void runUntil(long time) {
    if (time < now || time < port.time()) {
      // Leftovers have run this channel ahead of the rest.
      return;
    }
    Mpsse.Step step;
    do {
      step = step(time);
    } while (step == Mpsse.Step.DONE);
    if (step == Mpsse.Step.BLOCKED) {
      port.advance(time - port.time());
    }
    engineRunning = step == Mpsse.Step.TOO_EARLY;
    now = time;
    feed.runUntil(time);
  }

  /** Runs until there is nothing more that the engine can do alone. */
  void runDry() {
    while (step(Picos.FOREVER) == Mpsse.Step.DONE) {
      now = Math.max(now, port.time());
    }
  }

  /**
   * Takes whole packets as the FIFO has room. Returns the number of bytes taken by the deadline.
   */
  int write(byte[] data, int length, long deadline) {
    if (!runsCommands()) {
      takePacket(data, 0, length);
      return length;
    }
    int taken = 0;
    while (taken < length) {
      int packet = Math.min(packetSize, length - taken);
      while (commands.room() < packet) {
        if (step(deadline) != Mpsse.Step.DONE) {
          return taken;
        }
      }
      now = Math.max(now, port.time());
      takePacket(data, taken, packet);
      taken += packet;
    }
    return taken;
  }

  boolean hasRoomFor(int packet) {
    return !runsCommands() || commands.room() >= packet;
  }

  void takePacket(byte[] data, int offset, int length) {
    if (runsCommands()) {
      commands.add(data, offset, length);
    } else if (!disabled && length > 0) {
      String misuse = length + " bytes were written outside MPSSE mode";
      misuses.accept(misuse);
      port.reportToBoard(misuse);
    }
  }

  /** Whether a packet would leave without waiting for the latency timer. */
  boolean hasPacket(int fullPayload) {
    return now >= silentUntil && (replies.size() >= fullPayload || engine.isFlushing());
  }

  long nextChanceOfPacket(int fullPayload) {
    return now < silentUntil
        ? silentUntil
        : Math.min(nextEngineStep(), Math.max(now + 1, feed.timeToHold(fullPayload)));
  }

  long nextEngineStep() {
    return engineRunning ? now + RETRY_TIME : Picos.FOREVER;
  }

  /** Fixes the size of a packet that leaves now. Opcode 87 does not cover later replies. */
  int claimPayload(int most) {
    int payload = now < silentUntil ? 0 : Math.min(most, replies.size());
    if (payload == replies.size()) {
      engine.repliesEmptied();
    }
    return payload;
  }

  /** Returns the payload, which is less than was claimed if the host's buffer is too small. */
  int sendPacket(ByteArrayOutputStream into, int capacity, int claimed) {
    int payload = Math.min(claimed, replies.size());
    int room = capacity - into.size() - STATUS_BYTES;
    if (payload > room) {
      misuses.accept("a packet overflowed a bulk IN buffer of " + capacity + " bytes");
      payload = room;
    }
    into.write(MODEM_STATUS);
    into.write(LINE_STATUS);
    replies.moveTo(into, payload);
    if (replies.size() == 0) {
      engine.repliesEmptied();
    }
    return payload;
  }

  /**
   * Sends packets until a short one or a full buffer ends the transfer.
   *
   * @param maxPayload the most reply bytes that the whole transfer may carry
   * @return false if the deadline came first
   */
  boolean read(ByteArrayOutputStream into, int capacity, int maxPayload, long deadline) {
    int allowed = maxPayload;
    while (capacity - into.size() >= STATUS_BYTES) {
      int most = Math.min(packetSize - STATUS_BYTES, allowed);
      if (!awaitPacket(most, deadline)) {
        return false;
      }
      int payload = sendPacket(into, capacity, now < silentUntil ? 0 : most);
      allowed -= payload;
      if (payload < packetSize - STATUS_BYTES) {
        break;
      }
    }
    return true;
  }

  /** Waits for a packet's worth, opcode 87 or the latency timer, which starts afresh each time. */
  private boolean awaitPacket(int payload, long deadline) {
    long timerExpiry = now + latencyMillis * Picos.MILLI;
    long horizon = Math.min(timerExpiry, deadline);
    runUntil(Math.max(now, Math.min(silentUntil, horizon)));
    while (!hasPacket(payload)) {
      if (step(horizon) != Mpsse.Step.DONE) {
        runUntil(horizon);
        return timerExpiry <= deadline;
      }
    }
    runUntil(Math.max(now, port.time()));
    return true;
  }

  private Mpsse.Step step(long horizon) {
    return runsCommands() ? engine.step(horizon) : Mpsse.Step.BLOCKED;
  }

  private boolean runsCommands() {
    return mode == MODE_MPSSE && !disabled;
  }

  private void emptyReplies() {
    replies.clear();
    engine.repliesEmptied();
  }

  private void stopEngine() {
    mode = MODE_UART;
    engine.reset();
    commands.clear();
  }
}
