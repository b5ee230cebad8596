package dev.wmafe.bringup.shared.command;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.Profile;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.transport.Frame;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows what steps would do to the registers, so that a script is refused before its first write.
 * Offline it knows the state only from a reset or a profile on. With a board it starts from the
 * chip's own state.
 */
public final class Preflight {
  /** A profile that an earlier step will save, and whether its calibrated fields are known. */
  private record Saved(Profile<?> profile, boolean exact) {}

  private final @Nullable Board board;
  private final boolean earlierStepsHaveRun;
  private final Map<Path, Optional<Saved>> saved = new HashMap<>();
  private final Map<Path, List<String>> logs = new HashMap<>();
  private @Nullable Snapshot<?> state;
  private @Nullable Snapshot<?> guess;
  private Clocks clocks;
  private Optional<Coupling> coupling;
  private boolean exact = true;
  private boolean postponed;
  private boolean unforeseen;
  private boolean needsBoard;
  private boolean hasWritten;
  private boolean movedLastGood;

  private Preflight(@Nullable Board board, boolean earlierStepsHaveRun) {
    this.board = board;
    this.earlierStepsHaveRun = earlierStepsHaveRun;
    clocks = board == null ? Clocks.UNKNOWN : board.state().clocks();
    coupling = board == null ? Optional.empty() : board.coupling();
  }

  public static Preflight offline() {
    return new Preflight(null, false);
  }

  /** For a whole script, before its first step. */
  public static Preflight on(Board board) {
    return new Preflight(board, false);
  }

  /** For the rest of a script, once the steps before its first write have run. */
  public static Preflight beforeFirstWrite(Board board) {
    return new Preflight(board, true);
  }

  /** Whether an offline preflight met something that only the board can settle. */
  public boolean needsBoard() {
    return needsBoard;
  }

  /** Whether one of the steps so far writes to the chip. */
  public boolean hasWritten() {
    return hasWritten;
  }

  /** Whether the chip could not be read ahead of the first write, so that has still to be done. */
  public boolean wasPostponed() {
    return postponed;
  }

  /** The board, unless this is offline. */
  public Optional<Board> board() {
    needsBoard = true;
    return Optional.ofNullable(board);
  }

  /**
   * For a step that may bring the board to life, such as a pin that switches its supply or a pause
   * while that settles. Reading the chip any earlier would fail, or give the wrong state.
   */
  public void postponeReadingTheChip() {
    postponed |= !hasWritten;
  }

  /** What the last profile to say so said of the sensor's coupling. */
  public Optional<Coupling> coupling() {
    return coupling;
  }

  /** The clocks once a step has given these. */
  public Clocks clocks(Clocks given) {
    clocks = given.orElse(clocks);
    return clocks;
  }

  /**
   * The registers at this point, for a step that must know them. Empty if they are not foreseen.
   */
  public <C> Optional<Snapshot<C>> state(Chip<C> chip) {
    if (state == null) {
      state = startable(chip).map(Registers::known).orElse(null);
    }
    return typed(chip, state);
  }

  /** The board's registers, unless a reading now would not show what the step will find. */
  private <C> Optional<Registers<C>> startable(Chip<C> chip) {
    return board()
        .map(live -> live.registers(chip))
        .filter(registers -> registers.canReadBack() ? !postponed && !hasWritten : !unforeseen);
  }

  @SuppressWarnings("unchecked") // the chip is compared
  private static <C> Optional<Snapshot<C>> typed(Chip<C> chip, @Nullable Snapshot<?> any) {
    if (any != null) {
      Board.requireSameChip(any.chip(), chip);
    }
    return Optional.ofNullable((Snapshot<C>) any);
  }

  /** A chip that cannot be read must have a shadow. */
  public void requireReading(Chip<?> chip) {
    if (state == null && board().filter(live -> !live.registers(chip).canReadBack()).isPresent()) {
      state(chip);
    }
  }

  /** Refuses a step that must ask the chip, if the port or an earlier step rules that out. */
  public void requireReadBack(Chip<?> chip) {
    board()
        .map(live -> live.registers(chip))
        .ifPresent(
            registers ->
                registers.requireReadBackIn(
                    hasWritten
                        ? Objects.requireNonNullElse(state, chip.defaults())
                        : board().orElseThrow().state().registers(chip)));
  }

  /** Plays a step that writes every register. */
  public void become(Snapshot<?> next) {
    typed(next.chip(), state);
    state = next;
    exact = true;
    hasWritten = true;
    movedLastGood = true;
  }

  /** Plays the applying of a profile, which is empty if it cannot be foreseen. */
  public void apply(Path file, Optional<Profile<?>> profile) {
    profile.map(Profile::state).ifPresent(this::become);
    coupling = profile.flatMap(Profile::coupling).or(() -> coupling);
    exact = saved.getOrDefault(key(file), Optional.empty()).map(Saved::exact).orElse(true);
    if (profile.isEmpty()) {
      state = null;
      unforeseen = true;
      hasWritten = true;
      movedLastGood = true;
    }
  }

  /**
   * Plays a calibration, which leaves gains, offsets and voltage ranges that nobody can foresee.
   */
  public void calibrate() {
    exact = false;
    hasWritten = true;
    movedLastGood = true;
  }

  /** Once the script has changed the chip, the last good state is the present one. */
  public void restore(Chip<?> chip) {
    if (!movedLastGood) {
      state = board().map(live -> live.registers(chip).lastGood()).orElse(null);
    }
    hasWritten = true;
  }

  /** Plays a change of fields. */
  public <C> void set(
      Chip<C> chip, List<Setting<? super C>> settings, Clocks given, boolean forced) {
    Clocks now = clocks(given);
    Optional<Snapshot<C>> before = state(chip);
    hasWritten = true;
    movedLastGood = true;
    List<Setting<? super C>> certain =
        before.isPresent() && exact
            ? settings
            : settings.stream().filter(setting -> !dependsOnARange(setting)).toList();
    if (before.isPresent()) {
      Snapshot<C> after = before.get().with(certain);
      if (!forced) {
        Guard.refuseNewErrors(before.get(), after, now);
      }
      state = after;
    } else if (!forced) {
      // A reserved code is wrong in any state.
      Guard.refuse(
          chip.defaults().with(certain).errors(Clocks.UNKNOWN).stream()
              .filter(error -> error.rule().equals("reserved-code"))
              .toList());
    }
  }

  /** A voltage's code depends on its range field, unless it is one of a few fixed choices. */
  private static boolean dependsOnARange(Setting<?> setting) {
    return setting.field().type() == Voltage.class
        && !setting.field().isReserved((1 << setting.field().width()) - 1);
  }

  /** Plays raw writes. {@code refuse} is given the state that the board will check them against. */
  public <C> void write(Chip<C> chip, List<Frame.Write> writes, Consumer<Snapshot<C>> refuse) {
    if (state == null && guess == null) {
      Optional<Registers<C>> live = startable(chip);
      guess = live.map(Registers::assumed).orElse(null);
      state = live.filter(Registers::isKnown).isPresent() ? guess : null;
    }
    Optional<Snapshot<C>> before = typed(chip, state != null ? state : guess);
    before.ifPresent(refuse);
    Snapshot<C> after = before.orElse(chip.defaults()).after(writes);
    hasWritten = true;
    // On a chip whose state is a guess, or at addresses that hold nothing, they leave no good
    // state.
    movedLastGood |=
        (state != null || guess == null)
            && new Change<>(after, after, writes, false).unverifiable().size() < writes.size();
    if (chip.overwritesEverything(writes)) {
      become(after);
    } else if (state != null) {
      state = after;
    } else if (guess != null) {
      guess = after;
    }
  }

  /** Plays writes to a chip with no map, which leave no state to follow. */
  public void writeWithoutMap(Chip<?> chip) {
    board().ifPresent(live -> live.registers(chip));
    hasWritten = true;
  }

  /** Notes that a step will save a profile, which is empty if it cannot be foreseen. */
  public void willSave(Path file, Optional<Profile<?>> profile, boolean ofTheChip) {
    if (logs.containsKey(key(file))) {
      throw logAndProfile(file);
    }
    saved.put(key(file), profile.map(known -> new Saved(known, exact || !ofTheChip)));
  }

  /** Notes that a step will add a row to a file, and returns whether it is the first to do so. */
  public boolean willLog(Path file, List<String> columns) {
    if (saved.containsKey(key(file))) {
      throw logAndProfile(file);
    }
    List<String> earlier = logs.putIfAbsent(key(file), columns);
    if (earlier != null && !earlier.equals(columns)) {
      throw AfeException.invalid(
          "An earlier line logs the columns "
              + String.join(",", earlier)
              + " to "
              + file
              + ", and this one has "
              + String.join(",", columns)
              + ". Name another file.");
    }
    return earlier == null;
  }

  /** The files that the steps so far add rows to. */
  public Set<Path> logFiles() {
    return logs.keySet();
  }

  private static AfeException logAndProfile(Path file) {
    return AfeException.invalid(file + " would be both a log and a profile. Name another file.");
  }

  /** What a file that an earlier step saves will hold, if that can be foreseen. */
  public Optional<Profile<?>> savedProfile(Path file) {
    if (earlierStepsHaveRun && !saved.containsKey(key(file))) {
      return Optional.of(Profile.read(file));
    }
    return saved.getOrDefault(key(file), Optional.empty()).map(Saved::profile);
  }

  /** The same for every way of writing one file's name. */
  public static Path key(Path file) {
    return file.toAbsolutePath().normalize();
  }
}
