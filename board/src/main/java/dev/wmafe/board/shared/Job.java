package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.rules.Rollback;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Long work on the calling thread, after which the registers are put back unless it succeeds. */
final class Job {
  private final String name;
  private final Thread thread = Thread.currentThread();
  private boolean working = true;
  private boolean cancelled;

  /** {@code name} starts a sentence, as "A calibration" does. */
  Job(String name) {
    this.name = name;
  }

  String name() {
    return name;
  }

  /** Returns false if it is too late. Only the work is interrupted, never the saving of state. */
  synchronized boolean cancel() {
    if (working && !cancelled) {
      cancelled = true;
      thread.interrupt();
    }
    return working;
  }

  <C, T> T run(Device<C> device, Function<Device<C>, T> work) {
    Snapshot<C> before = device.shadow();
    T result;
    try {
      result = work.apply(device);
    } catch (Rollback.Failed e) {
      endWork();
      throw e;
    } catch (AfeException e) {
      throw putBack(before, device, endWork() ? cancellation(e) : e);
    } catch (RuntimeException | Error e) {
      endWork();
      Rollback.to(before, device, e);
      throw e;
    }
    if (endWork()) {
      throw putBack(before, device, cancellation(null));
    }
    return result;
  }

  /** Returns whether the job was cancelled. */
  private synchronized boolean endWork() {
    working = false;
    if (cancelled) {
      boolean unused = Thread.interrupted(); // the interrupt was ours, not the caller's
    }
    return cancelled;
  }

  private AfeException cancellation(@Nullable Throwable cause) {
    return new AfeException(AfeException.Kind.INTERRUPTED, name + " was cancelled.", cause);
  }

  private static <C> AfeException putBack(Snapshot<C> before, Device<C> device, AfeException why) {
    // Work that has put them back itself needs no second write.
    if (!device.isShadowTrusted() || !device.shadow().equals(before)) {
      Rollback.to(before, device, why);
    }
    return new AfeException(
        why.kind(),
        why.getMessage()
            + (device.canReadBack()
                ? " The registers are as they were."
                : " The registers are as they were, as far as writing with no read-back can tell."),
        why);
  }
}
