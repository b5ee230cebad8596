package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Device;
import dev.wmafe.Difference;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.shared.rules.DisputedDefaults;
import dev.wmafe.shared.rules.Rollback;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The registers of a {@link Board}'s chip. Each call is one operation of the board.
 *
 * <p>A chip that can be read is read before the first change. If a later reading shows that it has
 * drifted, the next change goes on from what it holds. After a failed change or {@link #check},
 * field changes are refused until a whole state has been written or the chip is found right again.
 */
public final class Registers<C> {
  private final Board board;
  private final RestorePoint<C> restorePoint;
  private volatile Device<C> device;

  /** The shadow as the last operation left it. Only a borrowed device's can move in between. */
  private @Nullable Snapshot<C> shadowLeft;

  private @Nullable Snapshot<C> firstReading;

  /**
   * The state that a job could not put back. It stands in for the shadow while that is in doubt.
   */
  private @Nullable Snapshot<C> owed;

  /** The shadow is in doubt only because a reading differed, so the chip can be read and used. */
  private boolean drifted;

  /**
   * A check has failed. Going on from the chip would replace the state that the user wants back.
   */
  private boolean failedCheck;

  private boolean readBack;

  private Registers(Board board, Device<C> device, RestorePoint<C> restorePoint) {
    this.board = board;
    this.device = device;
    this.restorePoint = restorePoint;
  }

  /** Sends nothing. */
  static <C> Registers<C> open(Board board, RestorePoint<C> restorePoint, Transport transport) {
    try {
      Registers<C> registers =
          new Registers<>(board, restorePoint.startDevice(transport), restorePoint);
      registers.shadowLeft = registers.device.shadow();
      return registers;
    } catch (RuntimeException e) {
      restorePoint.close();
      throw e;
    }
  }

  static <C> Registers<C> borrow(Board board, Device<C> device) {
    return new Registers<>(board, device, new RestorePoint<>(device.chip(), Optional.empty()));
  }

  public Chip<C> chip() {
    return device.chip();
  }

  public boolean canReadBack() {
    return device.canReadBack();
  }

  /** Whether a change has succeeded on this connection. */
  public boolean hasMadeAChange() {
    return operation(restorePoint::hasMoved);
  }

  /** Why nothing can be read, as part of a sentence. */
  public String whyNoReadBack() {
    return ReadBack.whyNone(device);
  }

  /** Every register as it is now: read from the chip, or else from a trusted shadow. */
  public Snapshot<C> read() {
    return operation(
        () -> {
          if (!canReadBack()) {
            Snapshot<C> shadow = trustedShadow();
            ChangeWarnings.ofGuesses(shadow, restorePoint.guessed());
            return shadow;
          }
          if (!device.isShadowKnown()) {
            return refresh();
          }
          boolean wasSound = device.isShadowTrusted() || drifted;
          List<Difference> differences = device.check();
          drifted = wasSound && !differences.isEmpty();
          readBack = true;
          Map<Integer, Integer> held = new HashMap<>(device.shadow().registers());
          differences.forEach(each -> held.put(each.register().address(), each.to()));
          return Snapshot.of(chip(), held);
        });
  }

  /** Asks the chip for an address that holds nothing by the datasheet. */
  public int readUndocumented(Frame.Read read) {
    return operation(
        () -> {
          if (areOutputsOff()) {
            requireReadBackIn(device.shadow());
          }
          restorePoint.markBeforeReading();
          return device.exchange(List.of(read))[0];
        });
  }

  /** The differences from the last good state to the chip. */
  public List<Difference> check() {
    return operation(
        () -> {
          requireReadBackIn(device.shadow());
          Snapshot<C> good = lastGood();
          Snapshot<C> held = read();
          List<Difference> differences =
              restorePoint.settledBy(held).orElse(good).differences(held);
          failedCheck = !differences.isEmpty();
          if (failedCheck) {
            drifted = false;
            restorePoint.noteDoubt();
          }
          return differences;
        });
  }

  /** Refuses unless the chip could be read in this state. */
  public void requireReadBackIn(Snapshot<?> state) {
    ReadBack.require(device, state);
  }

  /** Whether only a register keeps the chip from being read. */
  public boolean areOutputsOff() {
    return ReadBack.isWired(device) && !canReadBack();
  }

  /** Reads the chip and works on from what it holds. Returns how that differs from the shadow. */
  public List<Difference> adopt() {
    return operation(
        () -> {
          List<Difference> differences = device.shadow().differences(refresh());
          failedCheck = false;
          return differences;
        });
  }

  /** Whether {@link #known} would succeed with what has been read so far. */
  public boolean isKnown() {
    return operation(() -> !failedCheck && (device.isShadowTrusted() || drifted));
  }

  /** The state that a field change would start from. Throws if one would be refused as unsafe. */
  public Snapshot<C> known() {
    return operation(() -> drifted && !failedCheck ? read() : trustedShadow());
  }

  /** The state that raw writes would be checked against, which may be no more than a guess. */
  public Snapshot<C> assumed() {
    return operation(() -> drifted ? read() : attach());
  }

  /** The state that the last successful change left, in this run or an earlier one. */
  public Snapshot<C> lastGood() {
    return operation(
        () ->
            restorePoint
                .state(true)
                .or(() -> Optional.ofNullable(firstReading))
                .orElseThrow(() -> UnknownState.nothingSaved(chip())));
  }

  /** Changes fields, at these clocks as far as they are given. */
  public Change<C> set(List<Setting<? super C>> settings, Clocks clocks, WriteOption... options) {
    return operation(
        () -> {
          trustedShadow();
          return change(clocks, options, () -> device.apply(settings, options));
        });
  }

  public Change<C> write(List<Frame.Write> writes, Clocks clocks, WriteOption... options) {
    return operation(
        () -> {
          attach();
          return change(clocks, options, () -> device.write(writes, options));
        });
  }

  /** Writes every register. */
  public Change<C> apply(Snapshot<C> state, Clocks clocks, WriteOption... options) {
    return operation(() -> change(clocks, options, () -> device.apply(state, options)));
  }

  public Change<C> reset(WriteOption... options) {
    return operation(() -> change(Clocks.UNKNOWN, options, () -> device.reset(options)));
  }

  /** Writes the last good state back. It was accepted once, so the rules are not asked again. */
  public Change<C> restore(WriteOption... options) {
    WriteOption[] forced = Arrays.copyOf(options, options.length + 1);
    forced[options.length] = WriteOption.FORCE;
    return operation(() -> apply(lastGood(), Clocks.UNKNOWN, forced));
  }

  /** Writes the state in {@link Board#state} again, or the last good one if none is known. */
  public Change<C> rewrite() {
    return operation(
        () -> {
          if (!device.isShadowKnown()) {
            return restore();
          }
          Snapshot<C> wanted = owed;
          Change<C> change =
              writing(
                  wanted == null ? device::restore : () -> device.apply(wanted, WriteOption.FORCE));
          readBack = change.verified();
          failedCheck = false;
          return change;
        });
  }

  /**
   * Runs long work on this thread, with the board to itself: other threads are refused, not kept
   * waiting. Unless it succeeds, the registers are put back and the last good state stays. {@link
   * Board#cancelJob}, {@link Board#close} and the end of the JVM cancel it.
   *
   * @param name starts a sentence, as "A calibration" does
   */
  public <T> T job(String name, Function<Device<C>, T> work) {
    return job(name, work, true);
  }

  /** A {@link #job} whose work puts the registers back itself. The last good state stays. */
  public <T> T trial(String name, Function<Device<C>, T> work) {
    return job(name, work, false);
  }

  private <T> T job(String name, Function<Device<C>, T> work, boolean changes) {
    return operation(
        () -> {
          Snapshot<C> before = trustedShadow();
          if (restorePoint.state(false).isEmpty()) {
            // Otherwise a kill would leave no record of what the chip held.
            restorePoint.moveTo(before);
          }
          restorePoint.markBeforeWriting();
          restorePoint.save(Optional.empty());
          board.noteWrite();
          try {
            T result = board.runJob(name, job -> job.run(device, work));
            if (changes) {
              accept(
                  before,
                  true,
                  false,
                  readBack ? 0 : restorePoint.guessedDespite(before.differences(device.shadow())));
            }
            return result;
          } catch (Rollback.Failed e) {
            owed = before;
            throw e;
          }
        });
  }

  private Change<C> change(Clocks clocks, WriteOption[] options, Supplier<Change<C>> action) {
    Clocks before = device.clocks();
    boolean wasKnown = device.isShadowKnown();
    boolean readsBack = canReadBack() && !List.of(options).contains(WriteOption.NO_VERIFY);
    boolean wasRead = readBack;
    device.setClocks(clocks.orElse(before));
    Change<C> change;
    try {
      change = writing(action);
    } catch (RuntimeException e) {
      device.setClocks(before);
      throw e;
    }
    boolean whole = chip().overwritesEverything(change.writes());
    readBack = change.verified() && (readBack || whole);
    failedCheck &= !whole;
    owed = whole || owed == null ? null : owed.after(change.writes());
    long guessed =
        DisputedDefaults.guessedAfter(
            chip(),
            wasRead && !failedCheck ? 0 : restorePoint.guessed(),
            change.writes(),
            readsBack);
    if (failedCheck || owed != null) {
      // What the chip holds is no good state, so raw writes are added to the one that was.
      ChangeWarnings.ofFindings(change.before(), change.after(), device.clocks());
      restorePoint.moveTo(lastGood().after(change.writes()), guessed);
    } else if (change.unverifiable().size() < change.writes().size()
        || !change.before().equals(change.after())) {
      accept(change.before(), wasKnown, whole, guessed);
    }
    return change;
  }

  /** Sends writes, with the saved state marked as in doubt for as long as they take. */
  <T> T writing(Supplier<T> action) {
    Runnable unmark = restorePoint.markBeforeWriting();
    try {
      T result = action.get();
      board.noteWrite();
      drifted = false;
      return result;
    } catch (RuntimeException e) {
      if (e instanceof AfeException ours && ours.kind() == AfeException.Kind.INVALID) {
        unmark.run();
      } else {
        board.noteWrite();
        drifted = false;
      }
      throw e;
    }
  }

  /** Makes the shadow the last good state. */
  private void accept(Snapshot<C> before, boolean wasKnown, boolean whole, long guessed) {
    if (!canReadBack()) {
      restorePoint.otherChip().ifPresent(last -> ChangeWarnings.ofAnotherChip(last, chip()));
    }
    if (wasKnown && !whole) {
      restorePoint.settledBy(before).ifPresent(good -> ChangeWarnings.ofDrift(good, before));
    }
    ChangeWarnings.ofFindings(before, device.shadow(), device.clocks());
    if (device.isShadowKnown()) {
      restorePoint.moveTo(device.shadow(), guessed);
    }
  }

  private Snapshot<C> attach() {
    boolean readable = chip().hasMap() && canReadBack();
    return readable && (drifted || !device.isShadowKnown()) ? refresh() : device.shadow();
  }

  private Snapshot<C> refresh() {
    Snapshot<C> held = device.refresh();
    firstReading = Objects.requireNonNullElse(firstReading, held);
    drifted = false;
    readBack = true;
    return held;
  }

  private Snapshot<C> trustedShadow() {
    Snapshot<C> shadow = attach();
    if (device.isShadowTrusted() && !failedCheck) {
      return shadow;
    }
    throw device.isShadowKnown() || restorePoint.state(true).isPresent()
        ? UnknownState.inDoubt(chip())
        : UnknownState.noShadow(chip(), whyNoReadBack(), device.transport().id().isPresent());
  }

  /** A borrowed device's owner may be using it from other threads too. */
  private <T> T operation(Supplier<T> work) {
    return board.atomically(
        () ->
            device.exclusively(
                () -> {
                  if (board.isBorrowed() && device.isShadowKnown() && !isShadowAsLeft()) {
                    restorePoint.moveTo(device.shadow());
                  }
                  try {
                    shadowLeft = device.shadow();
                    return work.get();
                  } finally {
                    shadowLeft = device.shadow();
                    owed = device.isShadowTrusted() ? null : owed;
                  }
                }));
  }

  private boolean isShadowAsLeft() {
    return device.shadow().equals(shadowLeft);
  }

  /** Whether the chip may have lost an earlier run's last good state. Sends nothing. */
  public boolean hasStateToRestore() {
    return restorePoint.isLost(Optional.of(device.shadow()).filter(held -> device.isShadowKnown()));
  }

  Device<C> device() {
    return device;
  }

  RestorePoint<C> restorePoint() {
    return restorePoint;
  }

  void setReadBack(boolean everyRegister) {
    readBack = everyRegister;
  }

  /** Another program's driver has seen that the chip holds this. */
  void confirm(Snapshot<C> held) {
    replace(Device.resume(held, device.transport()));
  }

  /** As {@link #confirm}, but a mere reading does not make up for a failed check. */
  void confirmByReading(Snapshot<C> held) {
    boolean failed = failedCheck;
    confirm(held);
    failedCheck = failed;
  }

  /** Another program has changed the board, so this one starts again as a new connection would. */
  void startAgain() {
    restorePoint.forget();
    replace(restorePoint.startDevice(device.transport()));
    readBack = false;
  }

  private void replace(Device<C> next) {
    next.setClocks(device.clocks());
    device = next;
    owed = null;
    drifted = false;
    failedCheck = false;
  }

  /** The chip may have lost its state, so it must be written or found right before it changes. */
  void distrust() {
    device.distrustShadow();
    drifted = false;
  }

  /** Frames went past the device, so the chip must be read before it is next changed. */
  void suspectDrift() {
    if (canReadBack() && device.isShadowTrusted()) {
      device.distrustShadow();
      drifted = true;
    }
  }

  /** Returns whether the registers had to be written. */
  boolean rewriteIfLost() {
    boolean lost =
        device.isShadowKnown() && (owed != null || !canReadBack() || !device.check().isEmpty());
    if (lost) {
      rewrite();
    }
    return lost;
  }

  void save() {
    if (device.isShadowKnown() && !device.isShadowTrusted()) {
      restorePoint.noteDoubt();
    }
    restorePoint.save(Optional.of(device.shadow()).filter(held -> device.isShadowTrusted()));
  }

  BoardState state(boolean unplugged) {
    BoardState.Status status =
        device.isShadowTrusted() && !failedCheck
            ? BoardState.Status.READY
            : device.isShadowKnown() ? BoardState.Status.DOUBT : BoardState.Status.UNKNOWN;
    return new BoardState(
        unplugged ? BoardState.Status.UNPLUGGED : status,
        owed != null ? owed : device.shadow(),
        device.clocks(),
        readBack);
  }

  void close() {
    try (restorePoint) {
      save();
    }
  }
}
