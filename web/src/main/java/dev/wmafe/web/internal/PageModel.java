package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Device;
import dev.wmafe.Difference;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.verbs.Calibrations;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.imaging.shared.Setup;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One chip, shared by every tab. Changes are made one at a time, and each is followed by a new
 * {@link View}, which can be had at any time without waiting.
 */
public final class PageModel<C> implements AutoCloseable {
  private static final Set<AfeException.Kind> OF_THE_BRIDGE =
      EnumSet.range(AfeException.Kind.NO_BRIDGE, AfeException.Kind.BRIDGE);

  private static final View.Calibrating NOT_CALIBRATING =
      new View.Calibrating(false, 0, 0, false, "");

  final Chip<C> chip;
  private final CommandContext session;
  private final FrameLog frames;
  private final Device<C> device;
  private final Optional<LineSource> source;
  private final History<C> history = new History<>();
  private String notice = "";
  private boolean unplugged;
  private @Nullable Profile<C> compared;
  private View.Calibrating calibration = NOT_CALIBRATING;
  private long version;
  private volatile View view;

  public PageModel(Chip<C> chip, Transport transport, Optional<LineSource> source) {
    this.chip = chip;
    this.source = source;
    frames = new FrameLog(transport, this::shadow);
    session = CommandContext.opening(() -> frames);
    try {
      device = session.attached(chip);
    } catch (RuntimeException e) {
      session.close();
      throw e;
    }
    if (device.isShadowTrusted()) {
      remember("", "");
    }
    view = look();
  }

  View view() {
    return view;
  }

  private Snapshot<C> shadow() {
    return history.isEmpty() ? chip.defaults() : history.last().state();
  }

  void set(List<Setting<? super C>> settings, boolean forced, String gesture) {
    act(
        () -> {
          requireKnown();
          refuseNewErrors(device.shadow().with(settings), forced);
          change(() -> device.apply(settings, WriteOption.FORCE));
          remember(description(), gesture);
        });
  }

  void write(Frame.Write write, boolean forced) {
    act(
        () -> {
          requireKnown();
          RuleRefusal.refuse(forced ? List.of() : chip.check(write));
          refuseNewErrors(device.shadow().after(write), forced);
          change(() -> device.write(List.of(write), WriteOption.FORCE));
          remember(description(), "");
        });
  }

  void reset() {
    act(
        () -> {
          change(device::reset);
          remember("", "");
        });
  }

  void load(Profile<C> profile, boolean forced) {
    act(
        () -> {
          RuleRefusal.refuse(
              forced
                  ? List.of()
                  : profile.state().errors(profile.clocks().orElse(device.clocks())));
          change(() -> profile.applyTo(device, WriteOption.FORCE));
          remember(profile.description(), "");
        });
  }

  void undo() {
    act(
        () -> {
          if (history.canUndo()) {
            change(() -> device.apply(history.previous().state(), WriteOption.FORCE));
            history.drop();
            device.setClocks(history.last().clocks());
          }
        });
  }

  void restore() {
    act(
        () -> {
          Snapshot<C> lastGood = history.isEmpty() ? session.requireLastGood(chip) : shadow();
          change(() -> device.apply(lastGood, WriteOption.FORCE));
          remember(description(), "");
        });
  }

  /** Takes what the chip holds now for the truth. */
  void read() {
    act(
        () -> {
          List<Difference> differences = shadow().differences(device.refresh());
          remember(description(), "");
          notice =
              differences.isEmpty()
                  ? ""
                  : Numbers.count(differences.size(), "register")
                      + " had changed on the chip. Undo writes the old values back.";
        });
  }

  void setClocks(Clocks clocks) {
    act(
        () -> {
          requireKnown();
          device.setClocks(clocks);
          remember(description(), "");
        });
  }

  void compare(@Nullable Profile<C> profile) {
    act(() -> compared = profile);
  }

  synchronized Profile<C> profile() {
    requireKnown();
    return Profile.of(device.shadow(), device.clocks()).withDescription(description());
  }

  /** Holds nothing up: a slow capture must not make the controls lag. */
  List<Trace> capture(Light light) {
    requireIdle();
    LineSource lines = requireSource();
    Setup<C> setup = new Setup<>(Snapshot.of(chip, view.values().registers()));
    Colour colour = List.of(Colour.values()).get(setup.code(setup.colourField()) % 3);
    // A chip with one channel is always line by line, as far as its registers go.
    boolean oneColour = setup.isOn("LINEBYLINE") || !setup.has("MONO");
    synchronized (lines) {
      return Trace.of(
          lines.capture(light, Optional.of(colour).filter(lit -> oneColour)),
          List.of(colour),
          setup.converter().highestCode());
    }
  }

  /** Returns at once; the views tell how it goes. */
  void calibrate(Calibration plan, int capturesEach, boolean lineByLine) {
    LineSource lines = requireSource();
    act(
        () -> {
          requireKnown();
          plan.check(device.shadow());
          boolean threeTimes = lineByLine || new Setup<>(device.shadow()).isOn("LINEBYLINE");
          calibration =
              new View.Calibrating(true, 0, capturesEach * (threeTimes ? 3 : 1), false, "");
          Thread worker = new Thread(() -> runCalibration(plan, lines), "afe calibrate");
          worker.setDaemon(true);
          worker.start();
        });
  }

  private synchronized void runCalibration(Calibration plan, LineSource lines) {
    int expected = calibration.expected();
    Calibration watched =
        plan.withProgress(
            captures -> {
              calibration =
                  new View.Calibrating(true, captures, Math.max(expected, captures), false, "");
              view = look();
            });
    try {
      Calibrated<C> result;
      synchronized (lines) {
        result = Calibrations.run(session, device, watched, lines);
      }
      remember(description(), "");
      String levels =
          result.channels().stream()
              .map(
                  each ->
                      Names.of(each.colour())
                          + " "
                          + Math.round(each.black())
                          + " to "
                          + Math.round(each.white()))
              .collect(Collectors.joining(", "));
      calibration =
          new View.Calibrating(
              false,
              expected,
              expected,
              false,
              "Calibrated in " + Numbers.count(result.captures(), "capture") + ": " + levels + ".");
      session.save();
    } catch (RuntimeException e) {
      calibration = new View.Calibrating(false, 0, expected, true, String.valueOf(e.getMessage()));
      if (e instanceof AfeException failure) {
        noteFailure(failure);
      }
    } finally {
      view = look();
    }
  }

  /** Sends no frame while all is well, since a read would spoil the pixels that pass. */
  public synchronized void watch() {
    try {
      device.transport().exchange(List.of());
      if (unplugged) {
        carryOn();
        view = look();
      }
    } catch (AfeException e) {
      boolean wasUnplugged = unplugged;
      unplugged = false;
      String said = notice;
      noteFailure(e);
      if (wasUnplugged && unplugged) {
        notice = said;
      } else {
        view = look();
      }
    }
  }

  private void carryOn() {
    notice = "The bridge is back.";
    if (!history.isEmpty() && !(device.canReadBack() && device.check().isEmpty())) {
      change(device::restore);
      session.save();
      notice +=
          device.canReadBack()
              ? " The chip had lost its settings, so they have been written again."
              : " The settings have been written again.";
    }
    unplugged = false;
  }

  private void act(Runnable action) {
    requireIdle();
    synchronized (this) {
      requireIdle();
      try {
        if (unplugged) {
          carryOn();
        }
        notice = "";
        action.run();
        session.save();
      } catch (AfeException e) {
        noteFailure(e);
        throw e;
      } finally {
        view = look();
      }
    }
  }

  private void noteFailure(AfeException failure) {
    unplugged |= OF_THE_BRIDGE.contains(failure.kind());
    if (unplugged || !device.isShadowTrusted()) {
      notice =
          failure.kind() == AfeException.Kind.UNPLUGGED
              ? ""
              : failure.kind() == AfeException.Kind.UNKNOWN_STATE
                  ? notice
                  : String.valueOf(failure.getMessage());
    }
  }

  private void change(Supplier<Change<C>> action) {
    session.change(device, Clocks.UNKNOWN, action);
    calibration = NOT_CALIBRATING; // its outcome was of the settings before
  }

  private void remember(String description, String gesture) {
    history.add(new History.Step<>(device.shadow(), device.clocks(), description, gesture));
  }

  private String description() {
    return history.isEmpty() ? "" : history.last().description();
  }

  private void refuseNewErrors(Snapshot<C> after, boolean forced) {
    if (!forced) {
      RuleRefusal.refuse(
          Guard.without(after.errors(device.clocks()), device.shadow().errors(device.clocks())));
    }
  }

  private void requireKnown() {
    if (!device.isShadowTrusted()) {
      throw new AfeException(
          AfeException.Kind.UNKNOWN_STATE,
          "What the chip holds is not known. Use a button at the top first.");
    }
  }

  private void requireIdle() {
    if (view.work().calibration().running()) {
      throw AfeException.invalid("A calibration is running. Wait for it to end.");
    }
  }

  private LineSource requireSource() {
    return source.orElseThrow(
        () ->
            AfeException.invalid(
                "There are no pixels on this port. Start afe ui with --capture-cmd."));
  }

  private View look() {
    boolean trusted = device.isShadowTrusted() && !unplugged;
    Snapshot<C> state = device.shadow();
    return new View(
        ++version,
        unplugged ? "unplugged" : trusted ? "ready" : history.isEmpty() ? "unknown" : "doubt",
        trusted && device.canReadBack() ? "chip" : "shadow",
        notice,
        View.Values.of(state, device.clocks()),
        new View.Work(
            description(),
            history.canUndo(),
            device.canReadBack(),
            source.isPresent(),
            history.script(),
            frames.lines(),
            compared == null ? null : View.compare(state, compared),
            calibration));
  }

  @Override
  public synchronized void close() {
    session.close();
  }
}
