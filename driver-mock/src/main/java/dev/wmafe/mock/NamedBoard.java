package dev.wmafe.mock;

import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.state.StateFile;
import dev.wmafe.shared.state.StateFolder;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Keeps the registers of a {@code mock:NAME} in a file, as a powered board keeps them. */
final class NamedBoard implements AutoCloseable {
  private final StateFile file;
  private Map<Integer, Integer> saved = Map.of();

  NamedBoard(String name) {
    // One board for Demo and demo, as on a file system that ignores case.
    file = StateFile.open(StateFolder.file("mock", name.toLowerCase(Locale.ROOT)), "mock:" + name);
  }

  Path path() {
    return file.path();
  }

  /** The board as it was left, if this name has been used. */
  Optional<SimulatedBoard> load() {
    Optional<StateFile.Saved> contents = file.load();
    if (contents.isEmpty()) {
      return Optional.empty();
    }
    Snapshot<?> state = contents.get().state();
    SimulatedBoard board = new SimulatedBoard(ChipModel.valueOf(state.chip().name()));
    saved = state.registers();
    saved.forEach(board::load);
    return Optional.of(board);
  }

  void save(SimulatedBoard board) {
    Map<Integer, Integer> registers = board.registers();
    if (!registers.equals(saved)) {
      file.save(
          new StateFile.Saved(Snapshot.of(Chips.named(board.model().name()), registers), true));
      saved = Map.copyOf(registers);
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
