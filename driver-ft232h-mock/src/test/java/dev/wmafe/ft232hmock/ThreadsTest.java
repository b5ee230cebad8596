package dev.wmafe.ft232hmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.simulator.ChipModel;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closing and interrupting while an exchange is under way. Holding the emulator pauses one. */
@Timeout(60)
class ThreadsTest {
  private final Bench bench = Bench.of(ChipModel.WM8199);
  private final Device<Wm8199> afe = Device.reset(Wm8199.CHIP, bench.open(""));

  private static Thread startAndAwaitBlocking(Runnable action) {
    Thread thread = new Thread(action);
    thread.start();
    while (thread.getState() != Thread.State.BLOCKED) {
      Thread.yield();
    }
    return thread;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void closeWaitsForTheExchange(boolean behindTheDevicesBack) throws Exception {
    CompletableFuture<Change<Wm8199>> change = new CompletableFuture<>();
    Thread closer;
    synchronized (bench.ftdi()) {
      startAndAwaitBlocking(() -> change.complete(afe.apply(Wm8199.PGA_RED.toCode(77))));
      closer = startAndAwaitBlocking(behindTheDevicesBack ? afe.transport()::close : afe::close);
    }
    closer.join();
    assertThat(change.get().verified()).isTrue();
    assertThat(bench.board().register(0x28)).isEqualTo(77);
    bench.assertWellBehaved();

    long transfers = bench.ftdi().bulkOutCount() + bench.ftdi().controlCount();
    for (Runnable use :
        List.<Runnable>of(afe::snapshot, afe::restore, () -> afe.gpio().set("D6", true))) {
      assertThat(catchThrowableOfType(AfeException.class, use::run).kind())
          .isEqualTo(AfeException.Kind.CLOSED);
    }
    assertThat(bench.ftdi().bulkOutCount() + bench.ftdi().controlCount()).isEqualTo(transfers);
  }

  @Test
  void anInterruptEndsTheCallKeepsTheFlagAndCanBeRecoveredFrom() throws Exception {
    CompletableFuture<List<Object>> seen = new CompletableFuture<>();
    synchronized (bench.ftdi()) {
      startAndAwaitBlocking(
              () -> {
                AfeException e =
                    catchThrowableOfType(
                        AfeException.class, () -> afe.apply(Wm8199.PGA_RED.toCode(77)));
                seen.complete(List.of(e.kind(), Thread.currentThread().isInterrupted()));
              })
          .interrupt();
    }
    assertThat(seen.get()).containsExactly(AfeException.Kind.INTERRUPTED, true);
    assertThat(afe.isShadowTrusted()).isFalse();
    afe.restore();
    assertThat(bench.board().register(0x28)).isZero();
  }

  @Test
  void anInterruptBeforeTheCallSendsNothingAndKeepsTheTrust() {
    bench.board().clearHistory();
    Thread.currentThread().interrupt();
    AfeException e = catchThrowableOfType(AfeException.class, afe::reset);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(e.kind()).isEqualTo(AfeException.Kind.INTERRUPTED);
    assertThat(afe.isShadowTrusted()).isTrue();
    assertThat(bench.board().frameCount()).isZero();
  }

  @Test
  void tenThousandOpensLeaveNoThreadAndLatchNothing() {
    afe.close();
    bench.board().clearHistory();
    long threads = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
    for (int i = 0; i < 10_000; i++) {
      bench.open("").close();
    }
    assertThat(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - threads)
        .isLessThan(10);
    assertThat(bench.board().frameCount()).isZero();
  }
}
