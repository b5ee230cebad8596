package dev.wmafe.board.shared;

import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.plugins.CheckedTransport;
import dev.wmafe.shared.plugins.SharedTransport;
import dev.wmafe.shared.state.StateFile;
import dev.wmafe.shared.state.StateFolder;
import dev.wmafe.transport.Transport;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What keeps a bridge's last good state between runs: a file, or the server that holds it. */
final class SavedShadow implements AutoCloseable {
  private final Consumer<StateFile.Saved> store;
  private final Runnable closer;
  private Optional<StateFile.Saved> saved;

  private SavedShadow(
      Optional<StateFile.Saved> saved, Consumer<StateFile.Saved> store, Runnable closer) {
    this.saved = saved;
    this.store = store;
    this.closer = closer;
  }

  /** Nothing if the bridge has no lasting name. */
  static Optional<Supplier<SavedShadow>> opener(Transport transport) {
    if (transport instanceof SharedTransport server) {
      return Optional.of(() -> new SavedShadow(server.lastGood(), server::keep, () -> {}));
    }
    return CheckedTransport.of(transport).id().map(bridge -> () -> open(bridge));
  }

  private static SavedShadow open(String bridge) {
    StateFile file =
        StateFile.open(StateFolder.file("shadow", bridge), "The saved state of " + bridge);
    try {
      return new SavedShadow(file.load(), file::save, file::close);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** The saved state, if it is of this chip. */
  <C> Optional<Snapshot<C>> of(Chip<C> chip) {
    return saved
        .map(StateFile.Saved::state)
        .filter(state -> state.chip().equals(chip))
        .map(state -> Snapshot.of(chip, state.registers()));
  }

  Optional<Chip<?>> chip() {
    return saved.map(old -> old.state().chip());
  }

  boolean isTrusted() {
    return saved.isPresent() && saved.get().trusted();
  }

  void setTrusted(boolean trusted) {
    saved.ifPresent(old -> save(old.state(), trusted, old.guessed()));
  }

  long guessed() {
    return saved.map(StateFile.Saved::guessed).orElse(0L);
  }

  void save(Snapshot<?> state, boolean trusted, long guessed) {
    Optional<StateFile.Saved> next = Optional.of(new StateFile.Saved(state, trusted, guessed));
    if (!next.equals(saved)) {
      store.accept(next.get());
      saved = next;
    }
  }

  @Override
  public void close() {
    closer.run();
  }
}
