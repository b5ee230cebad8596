package dev.wmafe.board.shared;

import static dev.wmafe.chips.Wm8199.CHIP;
import static dev.wmafe.chips.Wm8199.MODE4;
import static dev.wmafe.chips.Wm8199.PGA_GREEN;
import static dev.wmafe.chips.Wm8199.PGA_RED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Clocks;
import dev.wmafe.Device;
import dev.wmafe.Finding;
import dev.wmafe.Frequency;
import dev.wmafe.RefusedException;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.transport.Frame;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class BoardTest {
  private static final int RED_GAIN = 0x28;
  private static final int GREEN_GAIN = 0x29;
  private static final AfeException UNPLUGGED =
      new AfeException(AfeException.Kind.UNPLUGGED, "It is unplugged.");

  @TempDir Path folder;
  private final BreakableBridge bridge = new BreakableBridge();
  private final CountDownLatch working = new CountDownLatch(1);
  private Board board;
  private Registers<Wm8199> registers;

  @BeforeEach
  void open() {
    System.setProperty("wmafe.state", folder.toString());
    reopen();
    setRed(10);
  }

  @AfterEach
  void close() {
    board.close();
    System.clearProperty("wmafe.state");
  }

  private void reopen() {
    if (board != null) {
      board.close();
    }
    board = Board.opening(() -> bridge);
    registers = board.registers(CHIP);
  }

  private void setRed(int code) {
    registers.set(List.of(PGA_RED.toCode(code)), Clocks.UNKNOWN);
  }

  private int savedRed() {
    reopen();
    return registers.lastGood().register(RED_GAIN);
  }

  /** Starts a job that changes the red gain and then waits to be cancelled. */
  private Future<AfeException> startEndlessJob() throws InterruptedException {
    FutureTask<AfeException> job =
        new FutureTask<>(
            () ->
                catchThrowableOfType(
                    AfeException.class, () -> registers.job("A sweep", this::changeAndWait)));
    new Thread(job).start();
    working.await();
    return job;
  }

  private String changeAndWait(Device<Wm8199> device) {
    device.apply(PGA_RED.toCode(99));
    working.countDown();
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
    return "finished all the same";
  }

  @Test
  void aJobHasTheBoardToItselfAndACancelledOnePutsTheRegistersBack() throws Exception {
    Future<AfeException> job = startEndlessJob();
    assertThat(bridge.chip.register(RED_GAIN)).isEqualTo(99);
    assertThatThrownBy(() -> setRed(20)).hasMessage("A sweep is running. Wait for it to end.");
    assertThatThrownBy(() -> board.pins()).hasMessageContaining("is running");
    assertThat(board.state().registers(CHIP).register(RED_GAIN)).isEqualTo(10);

    assertThat(board.cancelJob()).isTrue();
    assertThat(job.get()).hasMessage("A sweep was cancelled. The registers are as they were.");
    assertThat(bridge.chip.register(RED_GAIN)).isEqualTo(10);
    assertThat(board.cancelJob()).isFalse();
    setRed(20);
  }

  @Test
  void closingCancelsAJobAndWaitsForItsPutBack() throws Exception {
    Future<AfeException> job = startEndlessJob();
    board.close();
    assertThat(bridge.chip.register(RED_GAIN)).isEqualTo(10);
    assertThat(job.get().kind()).isEqualTo(AfeException.Kind.INTERRUPTED);
    assertThatThrownBy(() -> setRed(20)).hasMessageContaining("closed");
    assertThat(savedRed()).isEqualTo(10);
  }

  @Test
  void aJobThatCrashesPutsTheRegistersBack() {
    assertThatThrownBy(
            () ->
                registers.job(
                    "A sweep",
                    device -> {
                      device.apply(PGA_RED.toCode(99));
                      throw new IllegalStateException("a bug");
                    }))
        .hasMessage("a bug");
    assertThat(bridge.chip.register(RED_GAIN)).isEqualTo(10);
  }

  @Test
  void aPutBackThatFailsIsMadeWhenTheBridgeReturns() {
    board.keepConnected(Duration.ofDays(1));
    assertThatThrownBy(
            () ->
                registers.job(
                    "A sweep",
                    device -> {
                      device.apply(PGA_RED.toCode(99));
                      bridge.failure = UNPLUGGED;
                      return device.apply(PGA_RED.toCode(98));
                    }))
        .hasMessageContainingAll("could not be put back", "28=0A");
    assertThat(board.state().status()).isEqualTo(BoardState.Status.UNPLUGGED);
    assertThat(board.state().registers(CHIP).register(RED_GAIN)).isEqualTo(10);
    bridge.failure = null;
    board.probe();
    assertThat(bridge.chip.register(RED_GAIN)).isEqualTo(10);
  }

  @Test
  void onlyAChangeThatSucceedsMovesTheLastGoodState() {
    bridge.chip.powerCycle();
    reopen();
    registers.read();
    registers.adopt();
    registers.rewrite();
    registers.write(List.of(new Frame.Write(0x05, 0)), Clocks.UNKNOWN);
    assertThatThrownBy(() -> registers.job("A sweep", device -> device.apply(MODE4.to(true))))
        .hasMessageContaining("as they were");
    bridge.failure = UNPLUGGED;
    assertThatThrownBy(() -> setRed(20)).isSameAs(UNPLUGGED);
    bridge.failure = null;
    assertThat(savedRed()).isEqualTo(10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void afterAFailedCheckFieldChangesWaitForARestore(boolean newConnection) {
    bridge.chip.powerCycle();
    if (newConnection) {
      reopen();
    }
    assertThat(registers.check()).hasSize(1);
    registers.read();
    assertThatThrownBy(() -> setRed(20)).hasMessageContaining("in doubt");
    registers.restore();
    assertThat(bridge.chip.register(RED_GAIN)).isEqualTo(10);
    setRed(20);
  }

  @Test
  void afterAReadingThatDiffersAChangeGoesOnFromWhatTheChipHolds() {
    bridge.chip.powerCycle();
    assertThat(registers.read().register(RED_GAIN)).isZero();
    Change<Wm8199> change = registers.set(List.of(PGA_GREEN.toCode(5)), Clocks.UNKNOWN);
    assertThat(change.after().registers()).isEqualTo(bridge.chip.registers());
    assertThat(bridge.chip.register(GREEN_GAIN)).isEqualTo(5);
  }

  @Test
  void aRefusalCarriesItsFindingsAndKeepsTheClocks() {
    Clocks tooFast = new Clocks(Optional.of(Frequency.ofMegahertz(90)), Optional.empty());
    RefusedException refusal =
        catchThrowableOfType(
            RefusedException.class, () -> registers.set(List.of(MODE4.to(true)), tooFast));
    assertThat(refusal.findings()).isNotEmpty().allMatch(Finding::isError);
    assertThat(board.state().clocks()).isEqualTo(Clocks.UNKNOWN);
  }

  @Test
  void theWatchOutlivesUnexpectedFailuresOfTheBridgeAndOfListeners() throws Exception {
    BlockingQueue<BoardEvent.Kind> events = new LinkedBlockingQueue<>();
    board.addListener(
        event -> {
          throw new IllegalStateException("a listener's bug");
        });
    board.addListener(event -> events.add(event.kind()));
    bridge.failure = new IllegalStateException("a transport's bug");
    bridge.chip.powerCycle();
    board.keepConnected(Duration.ofMillis(1));
    assertThat(events.take()).isEqualTo(BoardEvent.Kind.FAILED);
    bridge.failure = null;
    BoardEvent.Kind next = events.take();
    while (next == BoardEvent.Kind.FAILED) {
      next = events.take();
    }
    assertThat(next).isEqualTo(BoardEvent.Kind.REWRITTEN);
    assertThat(bridge.chip.register(RED_GAIN)).isEqualTo(10);
  }

  @Test
  void listenersHearOfEachChangeAndOfNoPlainReading() {
    List<String> heard = new ArrayList<>();
    board.addListener(
        event -> heard.add(event.kind() + " " + event.state().registers(CHIP).register(RED_GAIN)));
    setRed(20);
    registers.read();
    board.pins().set("D6", true);
    board.close();
    assertThat(heard).containsExactly("CHANGED 20", "PIN_CHANGED 20", "CLOSED 20");
  }

  @Test
  void closingDoesNotWaitForAReservationButSavesWhatItHasDone() throws Exception {
    Board first = board;
    first.reserved(
        () -> {
          setRed(20);
          CompletableFuture.runAsync(first::close).join();
          return first;
        });
    assertThat(savedRed()).isEqualTo(20);
  }

  @Test
  void aBorrowedDeviceKeepsItsShadowThroughAReadingOfDrift() {
    Device<Wm8199> device = Device.attach(CHIP, bridge);
    bridge.chip.powerCycle();
    try (Board borrowed = Board.borrowing(device)) {
      assertThat(borrowed.registers(CHIP).check()).hasSize(1);
    }
    assertThat(device.isShadowTrusted()).isFalse();
    try (Board borrowed = Board.borrowing(device)) {
      assertThatThrownBy(
              () -> borrowed.registers(CHIP).set(List.of(PGA_RED.toCode(1)), Clocks.UNKNOWN))
          .hasMessageContaining("in doubt");
      borrowed.registers(CHIP).restore();
    }
    assertThat(bridge.chip.register(RED_GAIN)).isEqualTo(10);
  }
}
