package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every transport must do. It writes only gain and offset registers, and resets, so it is safe
 * on a real board. Where a simulated chip is at hand, that is asked too.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class TransportContract {
  /** A chip, a way to open a transport to it again and again, and its simulation if in reach. */
  record Board(Chip<?> chip, Supplier<Transport> opener, Optional<SimulatedBoard> witness) {
    static Board simulated(SimulatedBoard board, Supplier<Transport> opener) {
      return new Board(Chips.named(board.model().name()), opener, Optional.of(board));
    }

    Transport open() {
      Transport transport = opener.get();
      transport.prepare(chip.timing());
      return transport;
    }

    boolean reads(Transport transport) {
      return chip.timing().hasReadBack() && transport.canReadBack();
    }

    void assertLatched(List<? extends Frame> frames) {
      witness.ifPresent(
          board -> {
            assertThat(board.frames())
                .map(frame -> frame.address() << 8 | frame.data())
                .isEqualTo(frames.stream().map(Frame::bits).toList());
            assertThat(board.violations()).isEmpty();
          });
    }

    @Override
    public String toString() {
      return chip.name();
    }
  }

  abstract Stream<Board> boards();

  @ParameterizedTest
  @MethodSource("boards")
  void framesArriveInOrderAndReadsAnswerInOrder(Board board) {
    Random random = new Random(8199);
    try (Transport transport = board.open()) {
      int[] held = {1, 2, 3};
      List<Frame> frames =
          new ArrayList<>(
              List.of(
                  new Frame.Write(0x20, 1), new Frame.Write(0x21, 2), new Frame.Write(0x22, 3)));
      IntStream.Builder expected = IntStream.builder();
      // Long enough to be split by any bridge's buffers.
      for (int i = 0; i < 1500; i++) {
        int colour = random.nextInt(3);
        if (board.reads(transport) && random.nextBoolean()) {
          frames.add(new Frame.Read(0x20 + colour, random.nextInt(256)));
          expected.add(held[colour]);
        } else {
          held[colour] = random.nextInt(256);
          frames.add(new Frame.Write(0x20 + colour, held[colour]));
        }
      }
      assertThat(transport.exchange(frames)).isEqualTo(expected.build().toArray());
      board.assertLatched(frames);
    }
  }

  @ParameterizedTest
  @MethodSource("boards")
  void everyByteSurvivesTheRoundTrip(Board board) {
    try (Transport transport = board.open()) {
      Assumptions.assumingThat(
          board.reads(transport),
          () -> {
            List<Frame> frames =
                IntStream.range(0, 256)
                    .boxed()
                    .<Frame>flatMap(
                        value -> Stream.of(new Frame.Write(0x20, value), new Frame.Read(0x20)))
                    .toList();
            assertThat(transport.exchange(frames)).isEqualTo(IntStream.range(0, 256).toArray());
          });
      assertThat(transport.exchange(List.of(new Frame.Write(0x20, 0x80)))).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("boards")
  void openingClosingAndAnEmptyExchangeLatchNothing(Board board) {
    for (int i = 0; i < 2; i++) {
      Transport transport = board.open();
      assertThat(transport.exchange(List.of())).isEmpty();
      transport.close();
      transport.close();
    }
    board.assertLatched(List.of());
  }

  @ParameterizedTest
  @MethodSource("boards")
  void aDeviceSetsTheChipAndFindsItSoAfterReopening(Board board) {
    setAndReopen(board, board.chip());
  }

  private static <C> void setAndReopen(Board board, Chip<C> chip) {
    Snapshot<C> set;
    boolean readable;
    try (Device<C> afe = Device.reset(chip, board.opener().get())) {
      readable = afe.canReadBack();
      Change<C> change =
          afe.apply(chip.gain(Colour.GREEN).toCode(0x15), chip.offset(Colour.BLUE).toCode(0xA5));
      assertThat(change.verified()).isEqualTo(readable);
      set = change.after();
    }
    assertThat(set.registers()).containsAllEntriesOf(Map.of(0x29, 0x15, 0x22, 0xA5));
    if (readable) {
      try (Device<C> afe = Device.attach(chip, board.opener().get())) {
        assertThat(afe.shadow()).isEqualTo(set);
      }
    }
    board
        .witness()
        .ifPresent(
            simulated -> {
              assertThat(simulated.registers()).isEqualTo(set.registers());
              assertThat(simulated.violations()).isEmpty();
            });
  }

  @ParameterizedTest
  @MethodSource("boards")
  void eightThreadsShareADeviceAndUseAfterCloseIsAnException(Board board) throws Exception {
    share(board, board.chip());
  }

  private static <C> void share(Board board, Chip<C> chip) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    Device<C> afe = Device.reset(chip, board.opener().get());
    try (afe) {
      List<Callable<Change<C>>> calls =
          IntStream.range(0, 64)
              .<Callable<Change<C>>>mapToObj(
                  i ->
                      () ->
                          afe.apply(
                              chip.offset(Colour.RED).toCode(i),
                              chip.offset(Colour.GREEN).toCode(i)))
              .toList();
      for (Future<Change<C>> call : threads.invokeAll(calls)) {
        assertThat(call.get().after().register(0x20)).isEqualTo(call.get().after().register(0x21));
      }
      assertThat(afe.snapshot()).isEqualTo(afe.shadow());
      board
          .witness()
          .ifPresent(
              simulated -> assertThat(simulated.registers()).isEqualTo(afe.shadow().registers()));
    } finally {
      threads.shutdown();
    }
    assertThat(catchThrowableOfType(AfeException.class, () -> afe.reset()).kind())
        .isEqualTo(AfeException.Kind.CLOSED);
  }
}
