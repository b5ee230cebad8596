package dev.wmafe.bringup.shared.command;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.bringup.Profile;
import dev.wmafe.shared.rules.Guard;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows what steps would do to the registers, so that a script is refused before its first write.
 * Offline it knows the state only from a reset or a profile on. With a session it starts from the
 * chip's own state.
 */
public final class Preflight {
  private final @Nullable CommandContext session;
  private final Map<Path, Profile<?>> saved = new HashMap<>();
  private @Nullable Snapshot<?> state;
  private Clocks clocks;
  private boolean startIsHidden;
  private boolean needsPort;
  private boolean changed;

  private Preflight(@Nullable CommandContext session, Clocks clocks) {
    this.session = session;
    this.clocks = clocks;
  }

  public static Preflight offline() {
    return new Preflight(null, Clocks.UNKNOWN);
  }

  public static Preflight on(CommandContext session) {
    return new Preflight(session, session.clocks());
  }

  /** Whether an offline rehearsal met something that only the port can settle. */
  public boolean needsPort() {
    return needsPort;
  }

  /** The session, if this rehearsal has one. */
  public Optional<CommandContext> session() {
    needsPort = true;
    return Optional.ofNullable(session);
  }

  /** A pin or a pause may be what powers the board, so it must not be read ahead of them. */
  public void hideStart() {
    startIsHidden = true;
  }

  /** The clocks once a step has given these. */
  public Clocks clocks(Clocks given) {
    clocks = given.orElse(clocks);
    return clocks;
  }

  /**
   * The registers at this point, if they can be known. {@code needed} if the step must know them.
   */
  @SuppressWarnings("unchecked") // the chip is compared
  public <C> Optional<Snapshot<C>> state(Chip<C> chip, boolean needed) {
    if (state == null && session().isPresent()) {
      CommandContext live = session().orElseThrow();
      boolean readable = live.device(chip).canReadBack();
      if (readable ? !startIsHidden : needed || live.device(chip).isShadowTrusted()) {
        state = (needed ? live.known(chip) : live.attached(chip)).shadow();
      }
    }
    if (state != null && !state.chip().equals(chip)) {
      throw CommandContext.twoChips(state.chip(), chip);
    }
    return Optional.ofNullable((Snapshot<C>) state);
  }

  /** A chip that cannot be read must have a shadow. */
  public void requireReading(Chip<?> chip) {
    if (state == null && session().filter(live -> !live.device(chip).canReadBack()).isPresent()) {
      state(chip, true);
    }
  }

  public void become(Snapshot<?> next) {
    if (state != null && !state.chip().equals(next.chip())) {
      throw CommandContext.twoChips(state.chip(), next.chip());
    }
    state = next;
    changed = true;
  }

  /** After a step whose effect cannot be foreseen. */
  public void forgetState() {
    state = null;
    startIsHidden = true;
  }

  /** Once the script has changed the chip, the last good state is the present one. */
  public void restore(Chip<?> chip) {
    if (!changed) {
      state = session().map(live -> live.requireLastGood(chip)).orElse(null);
    }
  }

  /** Plays a change of fields. */
  public <C> void change(
      Chip<C> chip, List<Setting<? super C>> settings, Clocks given, boolean forced) {
    Clocks now = clocks(given);
    changed = true;
    Optional<Snapshot<C>> before = state(chip, true);
    if (before.isPresent()) {
      Snapshot<C> after = before.get().with(settings);
      if (!forced) {
        Guard.refuseNewErrors(before.get(), after, now);
      }
      become(after);
    } else if (!forced) {
      // A reserved code is wrong in any state. Only voltages that have ranges depend on one.
      List<Setting<? super C>> certain =
          settings.stream()
              .filter(
                  setting ->
                      setting.field().type() != Voltage.class
                          || setting.field().isReserved((1 << setting.field().width()) - 1))
              .toList();
      Guard.refuse(
          chip.defaults().with(certain).errors(Clocks.UNKNOWN).stream()
              .filter(error -> error.rule().equals("reserved-code"))
              .toList());
    }
  }

  /** The profiles that earlier steps will have saved, where their contents can be known. */
  public Map<Path, Profile<?>> saved() {
    return saved;
  }
}
