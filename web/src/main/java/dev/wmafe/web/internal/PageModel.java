package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Difference;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.BoardEvent;
import dev.wmafe.board.shared.BoardState;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.verbs.Calibrations;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * What the page adds to a board: undo, a comparison, notices and the frame log, shared by every
 * tab. All of it changes only in a turn of the board. Each change is followed by a new {@link
 * View}, which can be had at any time without waiting.
 */
public final class PageModel<C> {
  private static final View.Calibrating NOT_CALIBRATING =
      new View.Calibrating(false, 0, 0, false, "");

  final Chip<C> chip;
  private final Board board;
  private final Registers<C> registers;
  private final FrameLog frames;
  private final Optional<LineSource> source;
  private final History<C> history = new History<>();
  private String notice = "";
  private @Nullable Profile<C> compared;
  private View.Calibrating calibration = NOT_CALIBRATING;
  private BoardState shown;
  private Runnable onJobStart = () -> {};
  private boolean acting;
  private long version;
  private volatile View view;

  /** Reads the chip if it can. */
  public PageModel(Board board, Chip<C> chip, Optional<LineSource> source) {
    this.board = board;
    this.chip = chip;
    this.source = source.map(SharedLines::new);
    registers = board.registers(chip);
    frames = new FrameLog(() -> board.state().registers(chip));
    shown = board.state();
    view = buildView();
    act(
        () -> {
          board.addFrameListener(frames);
          registers.assumed();
          remember("", "");
          board.addListener(this::onEvent);
        });
  }

  View view() {
    return view;
  }

  void set(List<Setting<? super C>> settings, boolean forced, String gesture) {
    change(() -> registers.set(settings, Clocks.UNKNOWN, options(forced)), null, gesture);
  }

  void write(Frame.Write write, boolean forced) {
    change(
        () -> {
          registers.known();
          registers.write(List.of(write), Clocks.UNKNOWN, options(forced));
        },
        null,
        "");
  }

  void reset() {
    change(registers::reset, "", "");
  }

  void load(Profile<C> profile, boolean forced) {
    change(
        () -> {
          registers.apply(profile.state(), profile.clocks(), options(forced));
          board.setCoupling(profile.coupling().or(board::coupling));
        },
        profile.description(),
        "");
  }

  void restore() {
    change(registers::rewrite, null, "");
  }

  void undo() {
    act(
        () -> {
          if (history.canUndo()) {
            registers.apply(history.previous().state(), Clocks.UNKNOWN, WriteOption.FORCE);
            history.drop();
            calibration = NOT_CALIBRATING;
            board.setCoupling(history.last().coupling());
            board.setClocks(history.last().clocks());
          }
        });
  }

  /** Takes what the chip holds now for the truth. */
  void read() {
    act(
        () -> {
          List<Difference> differences = registers.adopt();
          remember(description(), "");
          if (!differences.isEmpty()) {
            calibration = NOT_CALIBRATING;
            notice =
                Numbers.count(differences.size(), "register")
                    + " had changed on the chip. Undo writes the old values back.";
          }
        });
  }

  void setClocks(Clocks clocks) {
    act(
        () -> {
          registers.known();
          board.setClocks(clocks);
          remember(description(), "");
        });
  }

  void compare(@Nullable Profile<C> profile) {
    act(() -> compared = profile);
  }

  Profile<C> profile() {
    return board.reserved(
        () -> {
          Profile<C> profile =
              Profile.of(registers.known(), board.state().clocks()).withDescription(description());
          return board.coupling().map(profile::withCoupling).orElse(profile);
        });
  }

  /** Takes no turn of the board: a slow capture must not make the controls lag. */
  List<Trace> capture(Light light) {
    if (view.work().calibration().running()) {
      throw AfeException.invalid("A calibration is running. Wait for it to end.");
    }
    Setup<C> setup = new Setup<>(board.state().registers(chip));
    Colour colour = setup.find(setup.colourRole()).orElse(Colour.RED);

    return Trace.of(
        requireSource().capture(light, setup.litColour()),
        List.of(colour),
        setup.converter().highestCode());
  }

  /** Returns once the calibration has started, or throws why it cannot. The views tell the rest. */
  void calibrate(Calibration asked, int capturesEach, boolean lineByLine) {
    LineSource lines = requireSource();
    CompletableFuture<Optional<RuntimeException>> refusal = new CompletableFuture<>();
    Runnable work =
        () -> {
          Snapshot<C> state = registers.known();
          Calibration plan = asked.withCoupling(board.coupling().orElse(Coupling.DC));
          plan.check(state);
          boolean threeTimes = lineByLine || new Setup<>(state).isOn(Role.LINE_BY_LINE);
          showProgress(0, capturesEach * (threeTimes ? 3 : 1));
          onJobStart = () -> refusal.complete(Optional.empty());
          runCalibration(plan, lines);
        };
    Thread worker =
        new Thread(
            () -> {
              try {
                act(work);
              } catch (RuntimeException e) {
                refusal.complete(Optional.of(e));
              } finally {
                refusal.complete(Optional.empty());
              }
            },
            "afe calibrate");
    worker.setDaemon(true);
    worker.start();
    Optional<RuntimeException> failure = refusal.join();
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  private void runCalibration(Calibration plan, LineSource lines) {
    int expected = calibration.expected();
    try {
      Calibration watched = plan.withProgress(captures -> showProgress(captures, expected));
      Calibrated<C> result = Calibrations.run(board, chip, watched, lines);
      remember(description(), "");
      calibration = View.Calibrating.done(result, expected);
    } catch (RuntimeException e) {
      calibration = new View.Calibrating(false, 0, expected, true, PageWording.of(e));
    }
  }

  private void showProgress(int captures, int expected) {
    calibration = new View.Calibrating(true, captures, Math.max(expected, captures), false, "");
    view = buildView();
  }

  /** Makes a step that can be undone. A null description keeps the present one. */
  private void change(Runnable action, @Nullable String description, String gesture) {
    act(
        () -> {
          action.run();
          calibration = NOT_CALIBRATING; // its outcome was of the settings before
          remember(description != null ? description : description(), gesture);
        });
  }

  private void act(Runnable action) {
    board.reserved(
        () -> {
          acting = true;
          try {
            notice = board.state().status() == BoardState.Status.UNPLUGGED ? notice : "";
            action.run();
            return this;
          } finally {
            acting = false;
            view = buildView();
          }
        });
  }

  private void onEvent(BoardEvent event) {
    BoardState before = shown;
    shown = event.state();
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
      case JOB_STARTED -> onJobStart.run();
      case CHANGED, PIN_CHANGED, CLOSED -> {}
    }
    if (!acting) {
      // Another client of the board may have made a change, which can be undone like any other.
      calibration =
          shown.registers(chip).equals(before.registers(chip)) ? calibration : NOT_CALIBRATING;
      remember(description(), "");
      view = buildView();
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

  private void remember(String description, String gesture) {
    BoardState state = board.state();
    if (state.status() == BoardState.Status.READY) {
      history.add(
          new History.Step<>(
              state.registers(chip), state.clocks(), board.coupling(), description, gesture));
    }
  }

  private String description() {
    return history.isEmpty() ? "" : history.last().description();
  }

  private static WriteOption[] options(boolean forced) {
    return forced ? new WriteOption[] {WriteOption.FORCE} : new WriteOption[0];
  }

  private LineSource requireSource() {
    return source.orElseThrow(
        () ->
            AfeException.invalid(
                "There are no pixels on this port. Start afe ui with --capture-cmd."));
  }

  private View buildView() {
    BoardState state = board.state();
    Snapshot<C> held = state.registers(chip);
    return new View(
        ++version,
        Names.of(state.status()),
        state.isReadBack() ? "chip" : "shadow",
        notice,
        View.Values.of(held, state.clocks()),
        new View.Work(
            description(),
            history.canUndo(),
            registers.canReadBack(),
            source.isPresent(),
            history.script(),
            frames.lines(),
            compared == null ? null : View.compare(held, compared),
            calibration));
  }
}
