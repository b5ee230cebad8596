package dev.wmafe;

import dev.wmafe.shared.plugins.SharedTransport;
import dev.wmafe.transport.Transport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may use a device: one thread at a time and, on a shared board, one program. It waits
 * on the device's own monitor.
 */
final class Access {
  private final Device<?> device;
  private final @Nullable SharedTransport shared;
  private @Nullable Thread owner;
  private boolean inSharedTurn;

  Access(Device<?> device, Transport transport) {
    this.device = device;
    shared = transport instanceof SharedTransport server ? server : null;
  }

  /** One call of the device, whose monitor the caller holds. */
  <T> T call(Supplier<T> work) {
    await();
    return shared == null ? work.get() : inSharedTurn(shared, work);
  }

  /** Several calls, during which the monitor is free, so that the shadow can still be looked at. */
  <T> T exclusively(Supplier<T> work) {
    Thread outer = swapOwner(Thread.currentThread());
    try {
      return shared == null ? work.get() : inSharedTurn(shared, work);
    } finally {
      swapOwner(outer);
    }
  }

  private <T> T inSharedTurn(SharedTransport server, Supplier<T> work) {
    if (inSharedTurn) {
      return work.get();
    }
    boolean changed = server.beginTurn();
    inSharedTurn = true;
    Ending ending = () -> endSharedTurn(server);
    try (ending) {
      if (changed) {
        server.shadow().ifPresent(device::catchUp);
      }
      return work.get();
    }
  }

  private void endSharedTurn(SharedTransport server) {
    inSharedTurn = false;
    Ending ending = server::endTurn;
    try (ending) {
      if (device.chip().hasMap() && device.isShadowTrusted()) {
        server.keepIfWritten(device.shadow(), device.guessed());
      }
    }
  }

  /** Unlike a finally block, a failure of this does not hide that of the work. */
  private interface Ending extends AutoCloseable {
    @Override
    void close();
  }

  private @Nullable Thread swapOwner(@Nullable Thread next) {
    synchronized (device) {
      await();
      Thread previous = owner;
      owner = next;
      device.notifyAll();
      return previous;
    }
  }

  /** Waits until no other thread has the device to itself. */
  void await() {
    synchronized (device) {
      while (owner != null && !owner.equals(Thread.currentThread())) {
        try {
          device.wait();
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new AfeException(
              AfeException.Kind.INTERRUPTED,
              "The thread was interrupted while another had the " + device.chip() + " to itself.",
              e);
        }
      }
    }
  }
}
