package dev.wmafe.bringup.internal.command;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.transport.Transport;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one connection that a command, a script or a shell works on. It opens when first needed. */
public final class Session implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);

  private final Supplier<Transport> opener;
  private final boolean ownsDevice;
  private @Nullable Transport transport;
  private @Nullable Device<?> device;
  private @Nullable SavedShadow saved;
  private boolean lookedForSaved;
  private boolean everKnown;
  private boolean changed;
  private boolean written;

  private Session(Supplier<Transport> opener, boolean ownsDevice) {
    this.opener = opener;
    this.ownsDevice = ownsDevice;
  }

  /** A session that opens its own transport, and keeps the shadow on disk between runs. */
  public static Session opening(Supplier<Transport> opener) {
    return new Session(opener, true);
  }

  /** A session on somebody else's device, which it neither closes nor saves. */
  public static Session on(Device<?> device) {
    Session session = new Session(device::transport, false);
    session.device = device;
    session.everKnown = device.isShadowTrusted();
    return session;
  }

  /** Whether a write may have reached the chip. */
  public boolean hasWritten() {
    return written;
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
      throw AfeException.invalid(
          "This connection is to a "
              + device.chip()
              + ", not a "
              + chip
              + ". Use one chip throughout.");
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
            + Show.noReadBack(started)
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
  public <C> Optional<Snapshot<C>> lastGood(Chip<C> chip) {
    Device<C> started = device(chip);
    if (everKnown && (changed || !ownsDevice)) {
      return Optional.of(started.shadow());
    }
    SavedShadow shadow = saved(true);
    return shadow == null ? Optional.empty() : shadow.of(chip);
  }

  /** Makes a change, and keeps the saved shadow honest around it. */
  public <C> Change<C> change(Device<C> target, Supplier<Change<C>> action) {
    SavedShadow shadow = saved(!target.canReadBack());
    if (shadow != null) {
      if (!changed
          && target.canReadBack()
          && target.isShadowTrusted()
          && shadow.isTrusted()
          && shadow.of(target.chip()).filter(last -> !last.equals(target.shadow())).isPresent()) {
        LOG.warn(
            "The {} has changed since the last command, as after a power loss. Going on from what"
                + " it holds now.",
            target.chip());
      }
      shadow.putInDoubt();
    }
    changed = true;
    boolean refused = false;
    try {
      return action.get();
    } catch (AfeException e) {
      refused = e.kind() == AfeException.Kind.INVALID;
      throw e;
    } finally {
      written |= !refused;
      everKnown |= target.isShadowTrusted();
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
