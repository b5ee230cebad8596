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

/**
 * Keeps the registers and spare pins of a {@code mock:NAME} in a file, as a powered board keeps
 * them.
 */
final class NamedBoard implements AutoCloseable {
  private final StateFile file;
  private StateFile.Contents contents = StateFile.Contents.EMPTY;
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
    contents = file.loadAll();
    if (contents.chip().isEmpty()) {
      return Optional.empty();
    }
    Snapshot<?> state = contents.chip().get().state();
    SimulatedBoard board = new SimulatedBoard(ChipModel.valueOf(state.chip().name()));
    saved = state.registers();
    saved.forEach(board::load);
    return Optional.of(board);
  }

  void save(SimulatedBoard board) {
    Map<Integer, Integer> registers = board.registers();
    if (!registers.equals(saved)) {
      Snapshot<?> state = Snapshot.of(Chips.named(board.model().name()), registers);
      write(new StateFile.Contents(Optional.of(new StateFile.Saved(state, true)), contents.pins()));
      saved = Map.copyOf(registers);
    }
  }

  /** Whether each output is high, as last loaded or saved. */
  Map<String, Boolean> pins() {
    return contents.pins();
  }

  void savePins(Map<String, Boolean> pins) {
    if (!pins.equals(contents.pins())) {
      write(new StateFile.Contents(contents.chip(), pins));
    }
  }

  private void write(StateFile.Contents next) {
    file.saveSimulated(next);
    contents = next;
  }

  @Override
  public void close() {
    file.close();
  }
}
