package dev.wmafe.serial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.AfeException;
import dev.wmafe.rig.UnoRig;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** The sketch may have changed a pin though its reply never came. That change must be undone. */
class PinChangeTest extends OnAnUno {
  private static final int START_OF_PACKET = 0xFD;
  private static final int FIRST_NOTICE = 0xE0;
  private static final int END_OF_PACKET = 0xFE;
  private static final int TRIES = 6;

  /** Spoils this many replies, each of which then lacks its end. */
  private static void spoilReplies(UnoRig uno, int count) {
    AtomicInteger left = new AtomicInteger(count);
    spoilReplies(uno, () -> left.getAndDecrement() > 0);
  }

  /** The answer to a knock is a notice, and is let through. */
  private static void spoilReplies(UnoRig uno, BooleanSupplier spoil) {
    AtomicInteger previous = new AtomicInteger();
    AtomicInteger type = new AtomicInteger();
    uno.setLine(
        UnoRig.CLEAN,
        value -> {
          if (previous.getAndSet(value) == START_OF_PACKET) {
            type.set(value);
          }
          return value == END_OF_PACKET && type.get() < FIRST_NOTICE && spoil.getAsBoolean()
              ? new int[0]
              : new int[] {value};
        });
  }

  @Test
  void aChangeWhoseRepliesAreLostIsUndoneBeforeTheCallEnds() {
    UnoRig uno = uno();
    Transport transport = open(uno);
    Gpio gpio = transport.gpio().orElseThrow();
    gpio.set("D6", false);
    for (Runnable change :
        List.<Runnable>of(() -> gpio.set("D6", true), () -> gpio.release("D6"))) {
      spoilReplies(uno, TRIES);
      assertFails(change, AfeException.Kind.BRIDGE, "D6 is low, as before.");
      assertThat(uno.output(6)).contains(false);
    }
    spoilReplies(uno, TRIES);
    assertFails(() -> gpio.set("D7", true), AfeException.Kind.BRIDGE, "D7 is an input now");
    assertThat(uno.output(7)).isEmpty();
    transport.exchange(List.of());
    assertThat(uno.output(6)).contains(false);
    assertThat(uno.output(7)).isEmpty();
  }

  @Test
  void ifUndoingFailsTooTheLevelIsUnknownUntilTheNextCall() {
    UnoRig uno = uno();
    Transport transport = open(uno);
    spoilReplies(uno, Integer.MAX_VALUE);
    assertFails(
        () -> transport.gpio().orElseThrow().set("D6", true),
        AfeException.Kind.BRIDGE,
        "The level of D6 is unknown");
    uno.setLine(UnoRig.CLEAN, UnoRig.CLEAN);
    transport.exchange(List.of());
    assertThat(uno.output(6)).isEmpty();
  }

  @Test
  void reconnectingAfterAnUnpluggingDrivesTheOldLevel() {
    UnoRig uno = uno();
    Transport transport = open(uno);
    Gpio gpio = transport.gpio().orElseThrow();
    gpio.set("D6", false);
    uno.close();
    assertFails(
        () -> gpio.set("D6", true), AfeException.Kind.UNPLUGGED, "The level of D6 is unknown");
    uno.plugIn();
    transport.exchange(List.of());
    assertThat(uno.output(6)).contains(false);
  }

  @Test
  void anInterruptChangesNoPinAndKeepsTheFlag() {
    UnoRig uno = uno();
    Gpio gpio = open(uno).gpio().orElseThrow();
    gpio.set("D6", false);
    Thread caller = Thread.currentThread();
    caller.interrupt();
    assertFails(() -> gpio.set("D6", true), AfeException.Kind.INTERRUPTED, "not changed");
    assertThat(Thread.interrupted()).isTrue();

    AtomicInteger ends = new AtomicInteger();
    spoilReplies(
        uno,
        () -> {
          boolean first = ends.getAndIncrement() == 0;
          if (first) {
            caller.interrupt();
          }
          return first;
        });
    assertFails(() -> gpio.set("D6", true), AfeException.Kind.INTERRUPTED, "D6 is low, as before");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(uno.output(6)).contains(false);
  }
}
