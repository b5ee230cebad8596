package dev.wmafe.contract;

import dev.wmafe.Chip;
import dev.wmafe.chips.Chips;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A chip, and a way to open a transport to it. The suite opens it again and again, one transport at
 * a time, and closes each.
 */
public final class Bench {
  private final Chip<?> chip;
  private final Supplier<? extends Transport> opener;
  private final Optional<SimulatedBoard> witness;

  private Bench(
      Chip<?> chip, Supplier<? extends Transport> opener, Optional<SimulatedBoard> witness) {
    this.chip = chip;
    this.opener = opener;
    this.witness = witness;
  }

  /**
   * A fresh simulated board for each supported chip.
   *
   * @param opener gives a new transport that drives that board's pins
   */
  public static List<Bench> everySimulatedChip(
      Function<SimulatedBoard, ? extends Transport> opener) {
    return Stream.of(ChipModel.values())
        .map(SimulatedBoard::new)
        .map(board -> simulated(board, () -> opener.apply(board)))
        .toList();
  }

  /** One simulated board, which reports every frame that it latches and every limit broken. */
  public static Bench simulated(SimulatedBoard board, Supplier<? extends Transport> opener) {
    return new Bench(Chips.named(board.model().name()), opener, Optional.of(board));
  }

  /**
   * A real board, which the suite resets, and whose offsets and green gain it overwrites. A faulty
   * transport may write to any register.
   *
   * <p>Only what is read back can be judged here. So a frame that is sent twice, or a limit that
   * this specimen forgives, goes unseen, and with no read-back the checks of the wires count as
   * skipped.
   */
  public static Bench real(Chip<?> chip, Supplier<? extends Transport> opener) {
    return new Bench(chip, opener, Optional.empty());
  }

  Chip<?> chip() {
    return chip;
  }

  Supplier<? extends Transport> opener() {
    return opener;
  }

  Optional<SimulatedBoard> witness() {
    return witness;
  }

  @Override
  public String toString() {
    return (witness.isPresent() ? "simulated " : "real ") + chip.name();
  }
}
