package dev.wmafe.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The checks that use a transport through a {@link Device}, as an application does. */
final class DeviceChecks {
  private static final int THREADS = 8;

  private DeviceChecks() {}

  static <C> void setAndReopen(Bench bench, Chip<C> chip) {
    Snapshot<C> set;
    boolean readable;
    try (WatchedTransport transport = WatchedTransport.open(bench)) {
      FrameChecks.shortList(bench, transport);
      readable = transport.canReadBack();
      set =
          Device.reset(chip, transport)
              .apply(chip.gain(Colour.GREEN).toCode(0x15), chip.offset(Colour.BLUE).toCode(0xA5))
              .after();
      transport.skipUnlessObserved();
    }
    if (readable) {
      try (WatchedTransport transport = WatchedTransport.open(bench)) {
        assertEquals(
            set,
            Device.attach(chip, transport).shadow(),
            "Closing and reopening must leave the chip's registers alone.");
      }
    }
    requireHeld(bench, set);
  }

  static <C> void shareBetweenThreads(Bench bench, Chip<C> chip) throws InterruptedException {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try (WatchedTransport transport = WatchedTransport.open(bench)) {
      FrameChecks.shortList(bench, transport);
      Device<C> afe = Device.reset(chip, transport);
      List<Callable<Object>> calls = new ArrayList<>();
      for (int i = 0; i < THREADS * THREADS; i++) {
        int code = i;
        calls.add(
            () ->
                afe.apply(
                    chip.offset(Colour.RED).toCode(code), chip.offset(Colour.GREEN).toCode(code)));
      }
      requireAllSucceeded(threads.invokeAll(calls));
      assertEquals(afe.shadow(), afe.snapshot(), "The chip lost a write.");
      requireHeld(bench, afe.shadow());
      transport.skipUnlessObserved();
    } finally {
      threads.shutdown();
    }
  }

  private static void requireAllSucceeded(List<Future<Object>> calls) throws InterruptedException {
    for (Future<Object> call : calls) {
      try {
        call.get();
      } catch (ExecutionException e) {
        // After one call fails, the device refuses the rest for a reason that says nothing new.
        if (!(e.getCause() instanceof AfeException refusal
            && refusal.kind() == AfeException.Kind.UNKNOWN_STATE)) {
          throw new AssertionError(
              "What worked on the thread that opened the transport failed on another. Any thread"
                  + " may call, one at a time. "
                  + e.getMessage(),
              e);
        }
      }
    }
  }

  private static void requireHeld(Bench bench, Snapshot<?> state) {
    bench
        .witness()
        .ifPresent(
            board ->
                assertEquals(
                    state.registers(),
                    board.registers(),
                    "The chip does not hold what was written."));
  }
}
