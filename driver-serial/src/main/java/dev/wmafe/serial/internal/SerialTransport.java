package dev.wmafe.serial.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Voltage;
import dev.wmafe.shared.text.FailedPinChange;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Frames through the afe-bridge sketch. After a failure it starts a new session. */
public final class SerialTransport implements Transport, Gpio {
  private static final int USUAL_BAUD = 115_200;

  /** Opening at 1200 baud puts many boards into their bootloader. */
  private static final int LOWEST_BAUD = 2400;

  private static final int HIGHEST_BAUD = 4_000_000;
  private static final int READ_BIT = 0x10;
  private static final byte LOW = 0;
  private static final byte HIGH = 1;
  private static final byte INPUT = 2;
  private static final byte READ = 3;

  private static final String ID_PREFIX = "serial-";

  private final String name;
  private final int baud;
  private final boolean hasSdo;
  private final String identity;
  private final Map<Integer, Byte> outputs = new LinkedHashMap<>();
  private Line line;
  private Conversation conversation;
  private Greeting greeting;
  private boolean inSession = true;
  private boolean closed;

  private SerialTransport(String name, int baud, boolean hasSdo, Line line) {
    this.name = name;
    this.baud = baud;
    this.hasSdo = hasSdo;
    this.line = line;
    identity = line.identity();
    conversation = new Conversation(line, name, baud);
    greeting = conversation.greet();
  }

  public static Transport open(Port port) {
    port.allowOnly("baud", "sdo");
    if (port.name().isEmpty()) {
      throw AfeException.invalid(
          "Name the serial port, as in serial:/dev/ttyACM0 or serial:COM3. "
              + Term.BRIDGE_LIST
              + " shows them.");
    }
    String rate = port.option("baud").orElse(Integer.toString(USUAL_BAUD));
    int baud = Numbers.parseDigits(rate, 10).orElse(0);
    if (baud < LOWEST_BAUD || baud > HIGHEST_BAUD) {
      throw AfeException.invalid(
          "baud="
              + Names.quote(rate)
              + " is not a rate from "
              + LOWEST_BAUD
              + " to "
              + HIGHEST_BAUD
              + ". Give the sketch's, which is "
              + USUAL_BAUD
              + " unless you changed it.");
    }
    Optional<String> sdo = port.option("sdo");
    if (sdo.isPresent() && !sdo.get().equalsIgnoreCase("none")) {
      throw AfeException.invalid(
          "The sketch chooses the pins. Give sdo=none if SDO is not wired, or leave the option"
              + " out.");
    }
    Line line = Line.open(port.name(), baud);
    try {
      return new SerialTransport(port.name(), baud, sdo.isEmpty(), line);
    } catch (RuntimeException e) {
      line.close();
      throw e;
    }
  }

  @Override
  public synchronized int[] exchange(List<? extends Frame> frames) {
    if (!hasSdo && frames.stream().anyMatch(Frame.Read.class::isInstance)) {
      throw AfeException.invalid("The port says sdo=none, so nothing can be read.");
    }
    begin();
    IntStream.Builder words = IntStream.builder();
    // With no frames it still asks, which shows whether the bridge is there.
    for (int from = 0; from < Math.max(1, frames.size()); from += greeting.mostFrames()) {
      send(frames.subList(from, Math.min(frames.size(), from + greeting.mostFrames())), words);
    }
    return words.build().toArray();
  }

  private void send(List<? extends Frame> frames, IntConsumer words) {
    ByteBuffer body = ByteBuffer.allocate(2 * frames.size());
    int answers = 0;
    for (Frame frame : frames) {
      body.putShort((short) frame.bits());
      answers += asksForAByte(frame) ? 1 : 0;
    }
    ByteBuffer reply = ByteBuffer.wrap(request(Packet.FRAMES, body.array(), answers));
    for (Frame frame : frames) {
      int word = asksForAByte(frame) ? reply.get() & 0xFF : 0;
      if (frame instanceof Frame.Read) {
        words.accept(word);
      }
    }
  }

  /** A forced write to an address with a4 set is a read, as far as the sketch can tell. */
  private static boolean asksForAByte(Frame frame) {
    return (frame.bits() >> 8 & READ_BIT) != 0;
  }

  private byte[] request(int type, byte[] body, int replyLength) {
    inSession = false;
    byte[] reply = conversation.request(type, body, replyLength);
    inSession = true;
    return reply;
  }

  private void requireOpen() {
    if (closed) {
      throw new AfeException(AfeException.Kind.CLOSED, name + " is closed. Open the port again.");
    }
  }

  private void begin() {
    requireOpen();
    if (inSession) {
      return;
    }
    if (!line.isOpen()) {
      reopen();
    }
    greeting = conversation.greet();
    outputs.forEach(this::requestPin);
    inSession = true;
  }

  private void reopen() {
    try {
      line = Line.open(name, baud);
    } catch (AfeException e) {
      throw e.kind() != AfeException.Kind.NO_BRIDGE
          ? e
          : new AfeException(
              AfeException.Kind.UNPLUGGED,
              "The bridge on "
                  + name
                  + " is still unplugged, or came back under another name. See "
                  + Term.BRIDGE_LIST
                  + ".",
              e);
    }
    if (!line.identity().equals(identity)) {
      line.close();
      throw new AfeException(
          AfeException.Kind.UNPLUGGED,
          name + " is another board now. Plug " + identity + " in there again.");
    }
    conversation = new Conversation(line, name, baud);
  }

  @Override
  public synchronized List<String> pins() {
    return IntStream.rangeClosed(greeting.firstSpare(), greeting.lastSpare())
        .mapToObj(pin -> "D" + pin)
        .toList();
  }

  @Override
  public void set(String pin, boolean high) {
    change(pin, high ? HIGH : LOW);
  }

  @Override
  public synchronized boolean get(String pin) {
    int number = numberOf(pin);
    begin();
    return requestPin(number, READ);
  }

  @Override
  public void release(String pin) {
    change(pin, INPUT);
  }

  private synchronized void change(String pin, byte action) {
    int number = numberOf(pin);
    requireOpen();
    FailedPinChange.refuseIfInterrupted("D" + number);
    try {
      begin();
    } catch (AfeException failure) {
      throw failedChange(number).unknown(failure);
    }
    try {
      requestPin(number, action);
    } catch (AfeException failure) {
      throw undoChange(number, failure);
    }
    outputs.put(number, action);
  }

  /** The sketch may have run the request and only its reply be lost. A new session undoes that. */
  private AfeException undoChange(int pin, AfeException failure) {
    boolean known = outputs.containsKey(pin);
    FailedPinChange change = failedChange(pin);
    if (!line.isOpen()) {
      return change.unknown(failure);
    }
    boolean interrupted = Thread.interrupted();
    try {
      begin();
      return known ? change.undone(failure) : change.released(failure);
    } catch (AfeException again) {
      failure.addSuppressed(again);
      return change.unknown(failure);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The sketch cannot say how a pin was driven, so one that we never drove is to be an input. */
  private FailedPinChange failedChange(int pin) {
    byte old = outputs.computeIfAbsent(pin, unused -> INPUT);
    return new FailedPinChange("D" + pin, old != INPUT, old == HIGH);
  }

  private boolean requestPin(int pin, byte action) {
    return request(Packet.PIN, new byte[] {(byte) pin, action}, 1)[0] != 0;
  }

  private int numberOf(String pin) {
    int index = pins().indexOf(pin.strip().toUpperCase(Locale.ROOT));
    if (index < 0) {
      throw AfeException.invalid(
          Names.quote(pin)
              + " is not a spare pin of this bridge. They are "
              + String.join(", ", pins())
              + ".");
    }
    return greeting.firstSpare() + index;
  }

  @Override
  public boolean canReadBack() {
    return hasSdo;
  }

  @Override
  public Optional<String> id() {
    return Optional.of(ID_PREFIX + identity);
  }

  /** What {@link #id} would be for this port, which is not opened. */
  public static String idOf(Port port) {
    return ID_PREFIX + Line.identityOf(port.name());
  }

  @Override
  public synchronized Optional<Voltage> logicLevel() {
    return greeting.decivolts() == 0
        ? Optional.empty()
        : Optional.of(Voltage.ofVolts(greeting.decivolts() / 10.0));
  }

  @Override
  public Optional<Gpio> gpio() {
    return Optional.of(this);
  }

  @Override
  public synchronized void close() {
    closed = true;
    line.close();
  }
}
