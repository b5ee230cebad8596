package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Device;
import dev.wmafe.Difference;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.rules.DisputedDefaults;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last good state: what the chip held after the last change that succeeded. Readings, failures
 * and jobs that do not finish never move it. It is kept on disk if the bridge has a lasting name.
 */
final class RestorePoint<C> implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RestorePoint.class);

  private final Chip<C> chip;
  private final Optional<Supplier<SavedShadow>> opener;
  private @Nullable SavedShadow file;
  private @Nullable Snapshot<C> moved;
  private long movedGuesses;
  private boolean lookedForFile;
  private boolean answersForFile;

  RestorePoint(Chip<C> chip, Optional<Supplier<SavedShadow>> opener) {
    this.chip = chip;
    this.opener = opener;
  }

  /** Sends nothing. A chip that cannot be read starts from its saved state. */
  Device<C> startDevice(Transport transport) {
    Optional<Snapshot<C>> saved =
        chip.timing().hasReadBack() && transport.canReadBack()
            ? savedWithOutputsOff()
            : savedAndTrusted();
    Device<C> device =
        saved.isPresent() ? Device.resume(saved.get(), transport) : Device.open(chip, transport);
    if (saved.isPresent() && savedAndTrusted().isEmpty()) {
      device.distrustShadow();
    }
    return device;
  }

  /** Drops all that is known, so that it is asked for again. */
  void forget() {
    close();
    file = null;
    moved = null;
    lookedForFile = false;
    answersForFile = false;
  }

  /** The state that an earlier run left, unless a write may have reached the chip since. */
  private Optional<Snapshot<C>> savedAndTrusted() {
    return open(true).filter(SavedShadow::isTrusted).flatMap(saved -> saved.of(chip));
  }

  /**
   * The saved state, trusted or not, if it has turned read-back off, so that the chip cannot be
   * asked.
   */
  private Optional<Snapshot<C>> savedWithOutputsOff() {
    return chip.hasMap() && new Setup<>(chip.defaults()).has(Role.OUTPUTS_OFF)
        ? open(false)
            .flatMap(saved -> saved.of(chip))
            .filter(state -> new Setup<>(state).isOn(Role.OUTPUTS_OFF))
        : Optional.empty();
  }

  /** A file that cannot be opened is an error if {@code needed}, and otherwise a warning. */
  Optional<Snapshot<C>> state(boolean needed) {
    return moved != null ? Optional.of(moved) : open(needed).flatMap(saved -> saved.of(chip));
  }

  /** The chip that the port last had, if that was another. */
  Optional<Chip<?>> otherChip() {
    return open(false).flatMap(SavedShadow::chip).filter(last -> !last.equals(chip));
  }

  /** The registers that hold one of two defaults, with a bit for each address. */
  long guessed() {
    return moved != null
        ? movedGuesses
        : open(false)
            .filter(saved -> saved.of(chip).isPresent())
            .map(SavedShadow::guessed)
            .orElse(0L);
  }

  /** A job's writes are not seen here, so only a changed byte shows that it is no guess now. */
  long guessedDespite(List<Difference> changes) {
    long guessed = guessed();
    for (Difference change : changes) {
      guessed &= ~(1L << change.register().address());
    }
    return guessed;
  }

  boolean hasMoved() {
    return moved != null;
  }

  void moveTo(Snapshot<C> state) {
    moveTo(state, 0);
  }

  void moveTo(Snapshot<C> state, long guessed) {
    moved = state;
    movedGuesses = guessed;
    answersForFile = true;
  }

  /** The last good state, with its guesses settled by this reading of the chip. */
  Optional<Snapshot<C>> settledBy(Snapshot<C> held) {
    return state(false).map(good -> DisputedDefaults.settle(good, guessed(), held));
  }

  /** Whether the state is still an earlier run's, and {@code held} is unknown or another. */
  boolean isLost(Optional<Snapshot<C>> held) {
    return moved == null
        && state(false).isPresent()
        && held.filter(now -> settledBy(now).orElseThrow().writes().equals(now.writes())).isEmpty();
  }

  /**
   * Marks the file as not trusted, so that a run that is killed during a write cannot leave a wrong
   * shadow behind. Returns what takes the mark back, should nothing be written after all.
   */
  Runnable markBeforeWriting() {
    Optional<SavedShadow> saved = open(false);
    boolean wasTrusted = saved.filter(SavedShadow::isTrusted).isPresent();
    boolean answered = answersForFile;
    saved.ifPresent(shadow -> shadow.setTrusted(false));
    if (wasTrusted && !chip.hasMap()) {
      otherChip().ifPresent(ChangeWarnings::ofFramesWithNoMap);
    }
    answersForFile = true;
    return () -> {
      saved.ifPresent(shadow -> shadow.setTrusted(wasTrusted));
      answersForFile = answered;
    };
  }

  /** With no map, a read may go to a saved chip that has no read-back, with an unknown effect. */
  void markBeforeReading() {
    if (!chip.hasMap() && otherChip().filter(last -> !last.timing().hasReadBack()).isPresent()) {
      Runnable unused = markBeforeWriting();
    }
  }

  /** The chip has been seen to differ, or may have lost its power. */
  void noteDoubt() {
    answersForFile = true;
  }

  /** Brings the file up to date. It is trusted only if {@code held} is the last good state. */
  void save(Optional<Snapshot<C>> held) {
    SavedShadow saved = file;
    if (saved != null && answersForFile) {
      state(false)
          .ifPresent(good -> saved.save(good, held.filter(good::equals).isPresent(), guessed()));
    }
  }

  private Optional<SavedShadow> open(boolean needed) {
    if (file == null && opener.isPresent() && (needed || !lookedForFile)) {
      lookedForFile = true;
      try {
        file = opener.get().get();
      } catch (AfeException e) {
        if (needed) {
          throw e;
        }
        LOG.warn("{} Until then, no state is kept to check against or restore.", e.getMessage());
      }
    }
    return Optional.ofNullable(file);
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
