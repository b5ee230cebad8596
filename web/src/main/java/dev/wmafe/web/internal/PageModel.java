package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.DeviceFaultException;
import dev.wmafe.Difference;
import dev.wmafe.WriteOption;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.BoardEvent;
import dev.wmafe.board.shared.BoardState;
import dev.wmafe.board.shared.Lease;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.verbs.Applying;
import dev.wmafe.shared.text.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the server adds to a board: undo, a comparison, targets, notices and the frame log, shared
 * by every client. All of it changes only in a turn of the board. Each change is followed by a new
 * {@link Moment}, which can be had at any time without waiting.
 */
public final class PageModel<C> {
  private final Chip<C> chip;
  private final Board board;
  private final Registers<C> registers;
  private final FrameLog frames;
  private final boolean canCapture;
  private final EventLog events;
  private final History<C> history = new History<>();
  private volatile String notice = "";
  private volatile String leaseGesture = "";
  private final Map<String, Object> pinsSet = new ConcurrentSkipListMap<>();
  private final BenchMemory memory;
  private CalibrationWish calibration;
  private @Nullable Compared<C> compared;
  private @Nullable JobState job;
  private BoardState shown;
  private List<Object> announced = List.of();
  private boolean acting;
  private volatile Moment<C> moment;

  /** Reads the chip if it can. One that does not answer leaves the state unknown, and a notice. */
  PageModel(Board board, Chip<C> chip, boolean canCapture, EventLog events) {
    this.board = board;
    this.chip = chip;
    this.canCapture = canCapture;
    this.events = events;
    registers = board.registers(chip);
    frames = new FrameLog(board, chip);
    memory = new BenchMemory(board.bridge().id(), chip);
    calibration = memory.settings().calibration();
    shown = board.state();
    moment = now();
    act(
        () -> {
          board.addFrameListener(frames);
          board.setClocks(board.state().clocks().orElse(memory.settings().clocks()));
          board.setCoupling(board.coupling().or(memory.settings()::coupling));
          try {
            registers.assumed();
          } catch (DeviceFaultException silent) {
            notice = PageWording.of(silent);
          }
          shown = board.state();
          remember("", "");
          board.addListener(this::onEvent);
        });
  }

  public Moment<C> moment() {
    return moment;
  }

  /** What each spare pin was last set to, since the bridge was last plugged in. */
  public Json pinsSet() {
    Json levels = new Json();
    pinsSet.forEach(levels::put);
    return levels;
  }

  public View view() {
    return View.of(moment);
  }

  /** The board as its last operation left it. Never waits. */
  public Json state() {
    return StateJson.of(chip, board.state(), board.coupling(), notice);
  }

  /** Makes a step that can be undone. With no description, the present one stays. */
  public <T> T change(Supplier<T> work, Optional<String> description, String gesture) {
    return inTurn(
        () -> {
          T result = work.get();
          job = null; // its outcome was of the settings before
          remember(description.orElseGet(this::description), gesture);
          return result;
        });
  }

  /** For work that is given to {@link #change}. */
  public Change<C> apply(Profile<C> profile, WriteOption[] options) {
    Change<C> change = registers.apply(profile.state(), profile.clocks(), options);
    board.setCoupling(profile.coupling().or(board::coupling));
    return change;
  }

  public void restore() {
    change(registers::rewrite, Optional.empty(), "");
  }

  /** False if there is no step to undo. */
  public boolean undo() {
    return step(history::canUndo, history::undo);
  }

  /** False if no step has been undone since the last change. */
  public boolean redo() {
    return step(history::canRedo, history::redo);
  }

  private boolean step(BooleanSupplier possible, Consumer<Consumer<History.Step<C>>> move) {
    return inTurn(
        () -> {
          if (!possible.getAsBoolean()) {
            return false;
          }
          move.accept(this::goTo);
          return true;
        });
  }

  private void goTo(History.Step<C> step) {
    registers.apply(step.state(), Clocks.UNKNOWN, WriteOption.FORCE);
    job = null;
    board.setCoupling(step.coupling());
    board.setSensor(step.sensor());
    board.setClocks(step.clocks());
  }

  /** Gives the set-up the words that a saved profile will have. */
  public void describe(String description) {
    act(
        () -> {
          registers.known();
          remember(description, "");
        });
  }

  public void setCalibration(CalibrationWish wish) {
    act(
        () -> {
          job = wish.equals(calibration) ? job : null; // its outcome was for other targets
          calibration = wish;
        });
  }

  /** Takes what the chip holds now for the truth. */
  public void read() {
    act(
        () -> {
          boolean first = board.state().status() == BoardState.Status.UNKNOWN;
          List<Difference> differences = registers.adopt();
          remember();
          if (!first && !differences.isEmpty()) {
            job = null;
            notice =
                Numbers.count(differences.size(), "register")
                    + " had changed on the chip. Undo writes the old values back.";
          }
        });
  }

  public void setSetup(Clocks clocks, Optional<Coupling> coupling) {
    act(
        () -> {
          board.setClocks(clocks);
          board.setCoupling(coupling);
          remember();
        });
  }

  public void compare(@Nullable Compared<C> profile) {
    act(() -> compared = profile);
  }

  public Profile<C> profile() {
    return board.reserved(
        () -> {
          Profile<C> profile =
              Profile.of(registers.known(), board.state().clocks()).withDescription(description());
          return Applying.describing(board, profile);
        });
  }

  /** All that is done under one lease is one step to undo. */
  void noteLease(Optional<Lease> lease) {
    leaseGesture = lease.map(Lease::id).orElse("");
    events.add("lease", () -> new Json().put("leased_to", lease.map(Lease::holder).orElse(null)));
  }

  /** For the job's own thread, which has the board. */
  void showJob(JobState state) {
    job = state;
    show();
  }

  /** Does something in a turn of the board, and shows what it leaves. */
  public void act(Runnable action) {
    inTurn(
        () -> {
          action.run();
          return this;
        });
  }

  private <T> T inTurn(Supplier<T> action) {
    return board.reserved(
        () -> {
          acting = true;
          try {
            notice = board.state().status() == BoardState.Status.UNPLUGGED ? notice : "";
            return action.get();
          } finally {
            acting = false;
            show();
          }
        });
  }

  private void onEvent(BoardEvent event) {
    BoardState before = shown;
    shown = event.state();
    if (shown.status() == BoardState.Status.UNPLUGGED) {
      pinsSet.clear();
    }
    switch (event.kind()) {
      case RECONNECTED -> notice = "The bridge is back.";
      case REWRITTEN ->
          notice =
              registers.canReadBack()
                  ? "The bridge is back. The chip had lost its settings, so they have been written"
                      + " again."
                  : "The bridge is back. The settings have been written again.";
      case FAILED -> {
        if (shown.status() == BoardState.Status.UNPLUGGED && shown.equals(before)) {
          return; // each probe of an absent bridge fails in the same way
        }
        noteFailure(event.failure().orElseThrow());
      }
      case PIN_CHANGED -> announce(event.pin().orElseThrow());
      case CHANGED, JOB_STARTED, CLOSED -> {}
    }
    if (!acting) {
      // Another client of the board may have made a change, which can be undone like any other.
      if (!shown.registers(chip).equals(before.registers(chip))) {
        job = null;
        notice = event.kind() == BoardEvent.Kind.CHANGED ? "" : notice;
      }
      remember();
      show();
    }
  }

  private void noteFailure(AfeException failure) {
    if (failure.kind() == AfeException.Kind.UNPLUGGED) {
      notice = "";
    } else if (shown.status() != BoardState.Status.READY
        && failure.kind() != AfeException.Kind.UNKNOWN_STATE) {
      notice = PageWording.of(failure);
    }
  }

  /** Makes the present state a step of the history, if it is a new one. */
  void remember() {
    remember(description(), "");
  }

  private void remember(String description, String gesture) {
    BoardState state = board.state();
    if (state.status() == BoardState.Status.READY) {
      history.add(
          new History.Step<>(
              state.registers(chip),
              state.clocks(),
              board.coupling(),
              board.sensor(),
              description,
              gesture.isEmpty() ? leaseGesture : gesture));
    }
  }

  private String description() {
    return history.isEmpty() ? "" : history.last().description();
  }

  /** The moment is in place before the revision rises, so no client is left with an older one. */
  private void show() {
    Moment<C> next = now();
    moment = next;
    memory.keep(new BenchMemory.Settings(next.board().clocks(), next.coupling(), calibration));
    List<Object> state = List.of(next.board(), next.coupling(), next.notice());
    if (state.equals(announced)) {
      events.advance();
    } else {
      announced = state;
      announce(next.board(), next.coupling(), next.notice());
    }
  }

  private void announce(BoardState state, Optional<Coupling> coupling, String words) {
    events.add(EventLog.STATE, () -> StateJson.of(chip, state, coupling, words));
  }

  private void announce(BoardEvent.PinChange change) {
    Object level = change.level().<Object>map(high -> high ? 1 : 0).orElse("in");
    pinsSet.put(change.pin(), level);
    events.add("pin", () -> new Json().put("pin", change.pin()).put("level", level));
  }

  private Moment<C> now() {
    return new Moment<>(
        events.revision() + 1,
        chip,
        board.state(),
        board.coupling(),
        board.sensor(),
        calibration,
        notice,
        registers.canReadBack(),
        canCapture,
        history.canRedo(),
        registers.hasStateToRestore(),
        history.steps(),
        frames.lines(),
        Optional.ofNullable(compared),
        Optional.ofNullable(job));
  }
}
