package dev.wmafe.board.shared;

import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.state.StateFile;
import dev.wmafe.shared.state.StateFolder;
import java.util.Optional;

/** The file that keeps a bridge's last good state between runs. */
final class SavedShadow implements AutoCloseable {
  private final StateFile file;
  private Optional<StateFile.Saved> saved;

  private SavedShadow(StateFile file) {
    this.file = file;
    saved = file.load();
  }

  static SavedShadow open(String bridge) {
    StateFile file =
        StateFile.open(StateFolder.file("shadow", bridge), "The saved state of " + bridge);
    try {
      return new SavedShadow(file);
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
      file.save(next.get());
      saved = next;
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
