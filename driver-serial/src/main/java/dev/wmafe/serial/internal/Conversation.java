package dev.wmafe.serial.internal;

import dev.wmafe.AfeException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Requests and their replies, one at a time, repeated as often as a noisy line makes necessary. */
final class Conversation {
  private static final Logger LOG = LoggerFactory.getLogger(Conversation.class);
  private static final int TRIES = 6;
  private static final int PATIENCE_MILLIS = 500;

  /** How long a board may take to start its sketch. */
  private static final int BOOT_MILLIS = 5000;

  /** Just under one read's wait, and over the 50 ms that a Mega takes to leave its bootloader. */
  private static final int KNOCK_MILLIS = 90;

  /** A reset alone can put this many on the line. */
  private static final int STRAY_BYTES = 2;

  private final Line line;
  private final String port;
  private final int baud;
  private final Packet.Decoder decoder = new Packet.Decoder();
  private final Deque<Packet> received = new ArrayDeque<>();
  private final byte[] buffer = new byte[512];
  private int sequence;
  private long bytesHeard;
  private long packetsHeard;
  private long lastPacketNanos;
  private boolean sketchHasSpoken;

  Conversation(Line line, String port, int baud) {
    this.line = line;
    this.port = port;
    this.baud = baud;
  }

  /** Starts a session. The nonce tells its answer from any that an earlier session left. */
  Greeting greet() {
    byte[] nonce = new byte[Greeting.NONCE_BYTES];
    new Random().nextBytes(nonce);
    Packet answer =
        ask(
            new Packet(Packet.HELLO, nextSequence(), nonce),
            PATIENCE_MILLIS,
            reply ->
                reply.type() == (Packet.HELLO | Packet.ANSWER)
                    && reply.body().length > nonce.length
                    && Arrays.equals(reply.body(), 0, nonce.length, nonce, 0, nonce.length));
    return Greeting.of(port, answer.body());
  }

  /** Returns the reply's body. The sketch runs a request once, however often it arrives. */
  byte[] request(int type, byte[] body, int replyLength) {
    int number = nextSequence();
    // Both ways at ten bits a byte, with every byte escaped; and a frame takes under a millisecond.
    int millis =
        PATIENCE_MILLIS + (body.length + replyLength + 16) * 20_000 / baud + body.length / 2;
    Packet reply =
        ask(
            new Packet(type, number, body),
            millis,
            candidate ->
                candidate.type() == Packet.STARTED
                    || (candidate.sequence() == number && candidate.type() != Packet.DAMAGED));
    if (reply.type() == Packet.STARTED || reply.type() == Packet.NO_SESSION) {
      // It has forgotten what it ran, so asking again could send a frame twice.
      throw new AfeException(
          AfeException.Kind.UNPLUGGED,
          "The bridge on "
              + port
              + " was reset, so only a part of the exchange may have been sent. Check its power,"
              + " then restore or reset the chip.");
    }
    if (reply.type() != (type | Packet.ANSWER) || reply.body().length != replyLength) {
      throw new AfeException(
          AfeException.Kind.BRIDGE,
          "The sketch on "
              + port
              + (reply.type() == Packet.REFUSED
                  ? " refused a request"
                  : " gave a reply that does not fit the request")
              + ". Flash this release's firmware/afe-bridge.");
    }
    return reply.body();
  }

  private int nextSequence() {
    sequence = (sequence + 1) & 0xFF;
    return sequence;
  }

  private Packet ask(Packet request, int millis, Predicate<Packet> isReply) {
    boolean hello = request.type() == Packet.HELLO;
    long bytesBefore = bytesHeard;
    byte[] bytes = request.encode();
    for (int tries = 1; tries <= TRIES && sketchIsListening(); tries++) {
      // The knock may have met a late reply, or the news of a reset.
      Packet reply = take(isReply);
      if (reply == null) {
        line.write(bytes);
        reply = await(isReply, millis);
      }
      if (reply != null) {
        return reply;
      }
      LOG.debug("{}: no good reply to try {} of request {}", port, tries, request.sequence());
    }
    throw noReply(hello, bytesHeard - bytesBefore > STRAY_BYTES);
  }

  /**
   * A bootloader could take a request for a command, so knock unless the sketch has just spoken.
   */
  private boolean sketchIsListening() {
    if (sketchHasSpoken && millisSince(lastPacketNanos) < Bootloaders.DEAF_MILLIS) {
      return true;
    }
    long start = System.nanoTime();
    // What is waiting already may be older than a reset, so it is no answer to the knock.
    while (line.hasInput() && millisSince(start) < KNOCK_MILLIS) {
      listen();
    }
    int damagedAnswers = 0;
    while (millisSince(start) < BOOT_MILLIS && damagedAnswers < TRIES) {
      long bytesBefore = bytesHeard;
      if (knock()) {
        sketchHasSpoken = true;
        return true;
      }
      damagedAnswers += sketchHasSpoken && bytesHeard > bytesBefore ? 1 : 0;
      line.writeAt(Bootloaders.MEGA_BAUD, Bootloaders.leaveProgramming());
    }
    return false;
  }

  private boolean knock() {
    long packetsBefore = packetsHeard;
    line.write(Packet.knock());
    long start = System.nanoTime();
    while (packetsHeard == packetsBefore && millisSince(start) < KNOCK_MILLIS) {
      refuseIfInterrupted();
      listen();
    }
    return packetsHeard > packetsBefore;
  }

  /** Gives up early once something else has come and the line has gone quiet again. */
  private @Nullable Packet await(Predicate<Packet> isReply, int millis) {
    long start = System.nanoTime();
    long bytesBefore = bytesHeard;
    while (true) {
      Packet reply = take(isReply);
      if (reply != null) {
        return reply;
      }
      refuseIfInterrupted();
      if (millisSince(start) > millis || (!listen() && bytesHeard > bytesBefore)) {
        return null;
      }
    }
  }

  private @Nullable Packet take(Predicate<Packet> isReply) {
    Packet packet = received.poll();
    while (packet != null && !isReply.test(packet)) {
      packet = received.poll();
    }
    return packet;
  }

  private boolean listen() {
    int count = line.read(buffer);
    bytesHeard += count;
    for (int i = 0; i < count; i++) {
      Packet packet = decoder.accept(buffer[i] & 0xFF);
      // An echo of a request is not the sketch speaking.
      if (packet != null && packet.type() >= Packet.ANSWER) {
        packetsHeard++;
        lastPacketNanos = System.nanoTime();
        received.add(packet);
      }
    }
    return count > 0;
  }

  private static long millisSince(long nanos) {
    return (System.nanoTime() - nanos) / 1_000_000;
  }

  private static void refuseIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new AfeException(
          AfeException.Kind.INTERRUPTED,
          "The thread was interrupted during an exchange, of which a part may have been sent.");
    }
  }

  private AfeException noReply(boolean hello, boolean heardAnything) {
    if (!heardAnything) {
      return new AfeException(
          AfeException.Kind.TIMEOUT,
          "There is no answer on "
              + port
              + ". "
              + (hello
                  ? "Check that it is the right port and that firmware/afe-bridge is flashed, at "
                      + baud
                      + " baud."
                  : "A part of the exchange may have been sent. Check the cable, then restore or"
                      + " reset the chip."));
    }
    return new AfeException(
        AfeException.Kind.BRIDGE,
        !sketchHasSpoken
            ? port
                + " answers, but not as the afe-bridge sketch does. It has other firmware, or does"
                + " not run at "
                + baud
                + " baud. Flash firmware/afe-bridge, or give ?baud=."
            : "The line to "
                + port
                + " damaged "
                + TRIES
                + " tries in a row, though one may have been run. Change the cable or lower the"
                + " baud rate, then restore or reset the chip.");
  }
}
