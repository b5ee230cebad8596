package dev.wmafe.bringup.shared.command;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Device;
import dev.wmafe.Finding;
import dev.wmafe.Snapshot;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one connection that a command, a script or a shell works on. It opens when first needed. */
public final class CommandContext implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CommandContext.class);

  private final Supplier<Transport> opener;
  private final boolean ownsDevice;
  private @Nullable Transport transport;
  private @Nullable Device<?> device;
  private @Nullable SavedShadow saved;
  private boolean lookedForSaved;
  private boolean everKnown;
  private boolean changed;
  private boolean written;
  private Supplier<Progress> bars = () -> fraction -> {};

  private CommandContext(Supplier<Transport> opener, boolean ownsDevice) {
    this.opener = opener;
    this.ownsDevice = ownsDevice;
  }

  /** A session that opens its own transport, and keeps the shadow on disk between runs. */
  public static CommandContext opening(Supplier<Transport> opener) {
    return new CommandContext(opener, true);
  }

  /** A session on somebody else's device, which it neither closes nor saves. */
  public static CommandContext on(Device<?> device) {
    CommandContext session = new CommandContext(device::transport, false);
    session.device = device;
    session.everKnown = device.isShadowTrusted();
    return session;
  }

  public void showProgressWith(Supplier<Progress> maker) {
    bars = maker;
  }

  public Progress progress() {
    return bars.get();
  }

  /** The port's own pixels, which only the mock has. */
  public Optional<LineSource> lineSource() {
    return transport() instanceof LineSource lines ? Optional.of(lines) : Optional.empty();
  }

  /** Whether a write may have reached the chip. */
  public boolean hasWritten() {
    return written;
  }

  /** The clocks that earlier commands have given. */
  public Clocks clocks() {
    return device == null ? Clocks.UNKNOWN : device.clocks();
  }

  public Transport transport() {
    if (transport == null) {
      transport = opener.get();
    }
    return transport;
  }

  /** The device, whatever is known of its registers. Sends nothing. */
  @SuppressWarnings("unchecked") // the chip is compared
  public <C> Device<C> device(Chip<C> chip) {
    if (device == null) {
      try {
        device = start(chip);
      } catch (RuntimeException e) {
        close();
        throw e;
      }
    }
    if (!device.chip().equals(chip)) {
      throw twoChips(device.chip(), chip);
    }
    return (Device<C>) device;
  }

  private <C> Device<C> start(Chip<C> chip) {
    Transport opened = transport();
    SavedShadow shadow = chip.timing().hasReadBack() && opened.canReadBack() ? null : saved(true);
    Optional<Snapshot<C>> state =
        shadow != null && shadow.isTrusted() ? shadow.of(chip) : Optional.empty();
    everKnown = state.isPresent();
    return everKnown ? Device.resume(state.orElseThrow(), opened) : Device.open(chip, opened);
  }

  /** The device, attached to if it can be read and has not been yet. */
  public <C> Device<C> attached(Chip<C> chip) {
    Device<C> started = device(chip);
    if (started.canReadBack() && !everKnown) {
      started.refresh();
      everKnown = true;
    }
    return started;
  }

  /** The device, with a shadow that can be trusted. */
  public <C> Device<C> known(Chip<C> chip) {
    Device<C> started = attached(chip);
    if (started.isShadowTrusted()) {
      return started;
    }
    if (everKnown || lastGood(chip).isPresent()) {
      throw unknown(
          "An earlier command failed or was cut short, so what the "
              + chip
              + " holds is in doubt. Run 'afe restore' to write its last good state back, or 'afe"
              + " reset'.");
    }
    throw unknown(
        "What the "
            + chip
            + " holds is not known: "
            + Reports.noReadBack(started)
            + ", and no shadow is saved for this port. Run 'afe reset' first"
            + (transport().id().isPresent()
                ? "."
                : ", in the same script or on a port that keeps its state, such as mock:demo."));
  }

  /** Every register as it is now: read from the chip, or else from a trusted shadow. */
  public <C> Snapshot<C> snapshot(Chip<C> chip) {
    if (!device(chip).canReadBack()) {
      return known(chip).shadow();
    }
    return everKnown ? device(chip).snapshot() : attached(chip).shadow();
  }

  /** The state that this session or an earlier command last brought the chip to. */
  public <C> Snapshot<C> requireLastGood(Chip<C> chip) {
    return lastGood(chip)
        .orElseThrow(
            () ->
                unknown(
                    "No earlier state of a "
                        + chip
                        + " is saved for this port. One is saved by each command that writes: run"
                        + " 'afe reset' or 'afe apply' first."));
  }

  private <C> Optional<Snapshot<C>> lastGood(Chip<C> chip) {
    Device<C> started = device(chip);
    SavedShadow shadow = everKnown && changed ? null : saved(true);
    Optional<Snapshot<C>> earlier = shadow == null ? Optional.empty() : shadow.of(chip);
    return earlier.or(() -> everKnown ? Optional.of(started.shadow()) : Optional.empty());
  }

  /**
   * Makes a change at these clocks, warns of what it leads to, and keeps the saved shadow honest.
   */
  public <C> Change<C> change(Device<C> target, Clocks clocks, Supplier<Change<C>> action) {
    SavedShadow shadow = saved(!target.canReadBack());
    boolean savedWasTrusted = shadow != null && shadow.isTrusted();
    boolean drifted =
        !changed
            && shadow != null
            && savedWasTrusted
            && target.isShadowTrusted()
            && shadow.of(target.chip()).filter(last -> !last.equals(target.shadow())).isPresent();
    if (shadow != null) {
      shadow.setTrusted(false);
    }
    Clocks before = target.clocks();
    target.setClocks(clocks.orElse(before));
    boolean refused = false;
    try {
      Change<C> change = action.get();
      if (!changed && shadow != null && !target.canReadBack()) {
        warnOfAnotherChip(shadow, target.chip());
      }
      changed = true;
      if (drifted && change.writes().size() < change.after().writes().size()) {
        LOG.warn(
            "The {} had changed since the last command, as after a power loss. This went on from"
                + " what it held.",
            target.chip());
      }
      warnOfFindings(change, target.clocks());
      return change;
    } catch (AfeException e) {
      refused = e.kind() == AfeException.Kind.INVALID;
      target.setClocks(before);
      if (refused && shadow != null) {
        shadow.setTrusted(savedWasTrusted);
      }
      throw e;
    } finally {
      written |= !refused;
      everKnown |= target.isShadowTrusted();
    }
  }

  /** With no read-back, the port's past is the only sign of a wrong chip. */
  private static void warnOfAnotherChip(SavedShadow shadow, Chip<?> chip) {
    shadow
        .chip()
        .filter(last -> !last.equals(chip))
        .ifPresent(
            last ->
                LOG.warn(
                    "This port last had a {}, and has now been written to as a {}. Unless the board"
                        + " was changed, check --chip or the profile, then reset.",
                    last,
                    chip));
  }

  private static void warnOfFindings(Change<?> change, Clocks clocks) {
    List<Finding> findings = change.after().findings(clocks);
    if (!findings.isEmpty()) {
      List<Finding> oldWarnings =
          change.before().findings(clocks).stream().filter(finding -> !finding.isError()).toList();
      Guard.without(findings, oldWarnings)
          .forEach(
              finding ->
                  LOG.warn(
                      "{}{}",
                      finding.isError() ? "The chip is in a forbidden state. " : "",
                      finding.message()));
    }
  }

  /** A chip that can be read works without its saved state, so then a problem is only a warning. */
  private @Nullable SavedShadow saved(boolean needed) {
    Optional<String> bridge = ownsDevice ? transport().id() : Optional.empty();
    if (saved == null && bridge.isPresent() && (needed || !lookedForSaved)) {
      lookedForSaved = true;
      try {
        saved = SavedShadow.open(bridge.get());
      } catch (AfeException e) {
        if (needed) {
          throw e;
        }
        LOG.warn("{} Until then, 'afe check' and 'afe restore' will not work.", e.getMessage());
      }
    }
    return saved;
  }

  /** Saves the shadow, if this session has changed it. */
  public void save() {
    if (saved != null && device != null && changed && everKnown) {
      saved.save(device.shadow(), device.isShadowTrusted());
    }
  }

  static AfeException twoChips(Chip<?> first, Chip<?> second) {
    return AfeException.invalid(
        "This connection is to a " + first + ", not a " + second + ". Use one chip throughout.");
  }

  private static AfeException unknown(String message) {
    return new AfeException(AfeException.Kind.UNKNOWN_STATE, message);
  }

  @Override
  public void close() {
    if (!ownsDevice) {
      return;
    }
    Transport opened = transport;
    SavedShadow shadow = saved;
    try (opened;
        shadow) {
      save();
    } finally {
      transport = null;
      saved = null;
      device = null;
    }
  }
}
