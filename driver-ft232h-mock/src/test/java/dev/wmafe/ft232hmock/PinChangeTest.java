package dev.wmafe.ft232hmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.wmafe.AfeException;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.UsbFault;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A pin may switch a supply, so a change that fails must not happen, then or later. */
@Timeout(120)
class PinChangeTest {
  private static final long SECOND = 1_000_000_000_000L;

  private final Bench bench = Bench.of(ChipModel.WM8199);
  private final Transport transport = bench.open("");
  private final Gpio gpio = transport.gpio().orElseThrow();

  static Stream<Arguments> changes() {
    List<Arguments> changes = new ArrayList<>();
    for (String pin : List.of("D6", "C2")) {
      for (Drive from : Drive.values()) {
        for (Drive to : Drive.values()) {
          if (from != to) {
            changes.add(Arguments.of(pin, from, to));
          }
        }
      }
    }
    return changes.stream();
  }

  /** The faults that fail one pin change and leave the bridge able to answer. */
  private static List<UsbFault> passingFaults() {
    List<UsbFault> faults =
        new ArrayList<>(
            List.of(
                UsbFault.timeout(),
                UsbFault.timeout().after(1),
                UsbFault.stall(),
                UsbFault.stall().after(1),
                UsbFault.lateReply(3000),
                UsbFault.leftovers(HexFormat.of().parseHex("81AA8780")),
                UsbFault.fifoModeOnChannelA()));
    for (int bytes = 0; bytes <= 5; bytes++) {
      faults.add(UsbFault.shortWrite(bytes));
    }
    return faults;
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aFailedChangeIsUndoneBeforeTheCallEnds(String pin, Drive from, Drive to) {
    transport.prepare(Wm8199.CHIP.timing());
    gpio.set("D7", true);
    gpio.set("C7", false);
    from.apply(gpio, pin);
    for (UsbFault fault : passingFaults()) {
      bench.ftdi().inject(fault);
      AfeException failure = catchThrowableOfType(AfeException.class, () -> to.apply(gpio, pin));
      assertThat(drive(pin)).as("after %s", fault).isEqualTo(from);
      assertThat(failure).hasMessageEndingWith(pin + " is " + from.words + ", as before.");
      Trouble.clear(bench);
      assertNothingLaterMoves(pin, from);
      assertThat(List.of(drive("D7"), drive("C7"))).containsExactly(Drive.HIGH, Drive.LOW);
    }
    transport.close();
    bench.open("").close();
    assertThat(drive(pin)).isEqualTo(from);
  }

  @ParameterizedTest
  @MethodSource("changes")
  void ifUndoingFailsTooTheLevelIsUnknownUntilTheNextCall(String pin, Drive from, Drive to) {
    transport.prepare(Wm8199.CHIP.timing());
    from.apply(gpio, pin);
    for (UsbFault second : List.of(UsbFault.timeout(), UsbFault.unplug())) {
      // A restart is ten control transfers, a write and a read.
      for (int transfers = 1; transfers <= 12; transfers++) {
        bench.ftdi().inject(UsbFault.shortWrite(3));
        bench.ftdi().inject(second.after(transfers));
        assertThat(catchThrowableOfType(AfeException.class, () -> to.apply(gpio, pin)))
            .hasMessageContaining("The level of " + pin + " is unknown");
        Trouble.clear(bench);
        transport.exchange(List.of());
        assertNothingLaterMoves(pin, from);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("changes")
  void reconnectingAfterAnUnpluggingDrivesTheOldLevel(String pin, Drive from, Drive to) {
    from.apply(gpio, pin);
    for (int transfers = 0; transfers <= 1; transfers++) {
      bench.ftdi().inject(UsbFault.unplug().after(transfers));
      for (int tries = 0; tries < 2; tries++) {
        AfeException failure = catchThrowableOfType(AfeException.class, () -> to.apply(gpio, pin));
        assertThat(failure).hasMessageContaining("The level of " + pin + " is unknown");
        assertThat(failure.kind()).isEqualTo(AfeException.Kind.UNPLUGGED);
      }
      bench.ftdi().plugIn();
      transport.exchange(List.of());
      assertThat(drive(pin)).isEqualTo(from);
    }
  }

  @Test
  void closingDrivesTheOldLevelEvenOnAnInterruptedThread() {
    gpio.set("D6", false);
    bench.ftdi().inject(UsbFault.shortWrite(3));
    bench.ftdi().inject(UsbFault.timeout().after(1));
    assertThat(catchThrowableOfType(AfeException.class, () -> gpio.set("D6", true)))
        .hasMessageContaining("unknown");
    Thread.currentThread().interrupt();
    transport.close();
    assertThat(Thread.interrupted()).isTrue();
    bench.open("").close();
    assertThat(drive("D6")).isEqualTo(Drive.LOW);
  }

  @Test
  void aReplyThatIsSlowOrInPiecesIsNoFailure() {
    bench.ftdi().inject(UsbFault.lateReply(1500));
    bench.ftdi().inject(UsbFault.replyInPieces(1));
    gpio.set("D6", false);
    assertThat(drive("D6")).isEqualTo(Drive.LOW);
  }

  @Test
  void ofAnEarlierConnectionsPinsOnlyTheLowBankCanBePutBack() {
    gpio.set("D6", false);
    gpio.set("C2", false);
    transport.close();
    Gpio later = bench.open("").gpio().orElseThrow();
    bench.ftdi().inject(UsbFault.timeout());
    assertThat(catchThrowableOfType(AfeException.class, () -> later.set("C2", true)))
        .hasMessageEndingWith("C2 is an input now, whatever an earlier connection left on it.");
    assertThat(List.of(drive("D6"), drive("C2"))).containsExactly(Drive.LOW, Drive.INPUT);
  }

  @Test
  void anInterruptBeforeTheChangeSendsNothing() {
    Thread.currentThread().interrupt();
    List<Long> transfers =
        bench.transfers(
            () ->
                assertThat(
                        catchThrowableOfType(AfeException.class, () -> gpio.set("D6", false))
                            .kind())
                    .isEqualTo(AfeException.Kind.INTERRUPTED));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(transfers).containsExactly(0L, 0L);
  }

  @ParameterizedTest
  @MethodSource("changes")
  void anInterruptDuringTheChangeUndoesItAndKeepsTheFlag(String pin, Drive from, Drive to)
      throws Exception {
    transport.prepare(Wm8199.CHIP.timing());
    from.apply(gpio, pin);
    CompletableFuture<List<Object>> seen = new CompletableFuture<>();
    Thread changer =
        new Thread(
            () -> {
              AfeException e = catchThrowableOfType(AfeException.class, () -> to.apply(gpio, pin));
              seen.complete(List.of(e.kind(), Thread.currentThread().isInterrupted()));
            });
    // Holding the emulator pauses the change at its first transfer.
    synchronized (bench.ftdi()) {
      changer.start();
      while (changer.getState() != Thread.State.BLOCKED) {
        Thread.yield();
      }
      changer.interrupt();
    }
    assertThat(seen.get()).containsExactly(AfeException.Kind.INTERRUPTED, true);
    assertNothingLaterMoves(pin, from);
  }

  private void assertNothingLaterMoves(String pin, Drive expected) {
    bench.ftdi().elapse(SECOND);
    assertThat(drive(pin)).isEqualTo(expected);
    long restarts = bench.ftdi().controlCount();
    transport.exchange(List.of(new Frame.Write(0x20, 1)));
    assertThat(drive(pin)).isEqualTo(expected);
    assertThat(bench.ftdi().controlCount()).as("a restart floats the pins").isEqualTo(restarts);
  }

  private Drive drive(String pin) {
    return Drive.at(bench.ftdi(), pin);
  }
}
