package dev.wmafe;

import dev.wmafe.internal.table.Action;
import dev.wmafe.internal.table.Batch;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.internal.table.NamedValues;
import dev.wmafe.shared.plugins.CheckedTransport;
import dev.wmafe.shared.rules.DisputedDefaults;
import dev.wmafe.shared.rules.Guard;
import dev.wmafe.shared.state.StateFile;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Transport;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One chip on one transport. Safe to share between threads: each call is made whole before the next
 * starts, and {@link #exclusively} does the same for several calls. On a {@code server:} port that
 * holds for other programs too, and each call starts from what they have left.
 *
 * <p>The device keeps a <em>shadow</em>, the last state that the chip was known to hold, and takes
 * the neighbouring bits of a field from it. After a failed exchange the shadow is not trusted, and
 * field changes are refused until {@link #restore}, {@link #refresh} or {@link
 * #reset(WriteOption...)} succeeds.
 *
 * <p>The device owns its transport. It closes it on {@link #close}, and when it fails to start.
 *
 * @param <C> the chip
 */
public final class Device<C> implements AutoCloseable {
  private static final long EVERY_REGISTER = -1;

  /** The replies to a longer list could fill a small heap. */
  private static final int MOST_WRITES_AT_ONCE = 1 << 20;

  private enum Trust {
    NEVER_KNOWN,
    IN_DOUBT,
    TRUSTED
  }

  private final ChipTable<C> chip;
  private final CheckedTransport transport;
  private final Wire wire;
  private final Identity<C> identity;
  private final Access access;
  private volatile Snapshot<C> shadow;
  private Trust trust = Trust.NEVER_KNOWN;

  /** A bit for each address whose byte in the shadow is one of two defaults, and was not read. */
  private long guessed;

  private Clocks clocks = Clocks.UNKNOWN;
  private boolean closed;

  private Device(Chip<C> chip, CheckedTransport transport) {
    this.chip = ChipTable.of(chip);
    this.transport = transport;
    wire = new Wire(chip, transport);
    identity = new Identity<>(this.chip);
    access = new Access(this, transport.unchecked());
    shadow = new Snapshot<>(this.chip, this.chip.defaultBytes());
  }

  /** Starts by resetting the chip, and checks that it then holds its defaults. */
  public static <C> Device<C> reset(Chip<C> chip, Transport transport) {
    return start(chip, transport, device -> device.reset());
  }

  /**
   * Starts by reading a running chip, and writes nothing. Needs read-back.
   *
   * @throws DeviceFaultException if it is not this chip that answers
   */
  public static <C> Device<C> attach(Chip<C> chip, Transport transport) {
    return start(chip, transport, Device::refresh);
  }

  /** Starts from a state that the chip is taken to hold, and sends nothing. */
  public static <C> Device<C> resume(Snapshot<C> saved, Transport transport) {
    return start(saved.chip(), transport, device -> device.learn(saved));
  }

  /** Starts knowing nothing, and sends nothing. Only whole registers can be written at first. */
  public static <C> Device<C> open(Chip<C> chip, Transport transport) {
    return start(chip, transport, device -> {});
  }

  private static <C> Device<C> start(Chip<C> chip, Transport given, Consumer<Device<C>> firstStep) {
    CheckedTransport transport = CheckedTransport.of(given);
    try {
      transport.prepare(chip.timing());
      Device<C> device = new Device<>(chip, transport);
      firstStep.accept(device);
      return device;
    } catch (RuntimeException failure) {
      try {
        transport.close();
      } catch (RuntimeException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
  }

  /** The chip. */
  public Chip<C> chip() {
    return chip;
  }

  /** The transport. Frames sent on it directly go past the shadow. */
  public Transport transport() {
    return transport.unchecked();
  }

  /**
   * Whether registers can be read. If not, nothing is verified and all comes from the shadow. A
   * chip that can turn its outputs off cannot be read while the shadow says that they are.
   */
  public boolean canReadBack() {
    return hasSdo() && !chip.outputs().areOff(shadow.bytes());
  }

  private boolean hasSdo() {
    return chip.timing().hasReadBack() && transport.canReadBack();
  }

  /**
   * The bridge's spare pins.
   *
   * @throws AfeException if it has none
   */
  public Gpio gpio() {
    return transport
        .ownGpio()
        .orElseThrow(() -> AfeException.invalid("This transport has no spare pins."));
  }

  /** The board's clocks, as far as the device has been told. */
  public synchronized Clocks clocks() {
    return clocks;
  }

  /** Tells the device the board's clocks, so that later changes are checked against them. */
  public synchronized void setClocks(Clocks clocks) {
    access.await();
    this.clocks = clocks;
  }

  /** The last state that the chip was known to hold, or its defaults. Sends nothing. */
  public synchronized Snapshot<C> shadow() {
    return shadow;
  }

  /** Whether the chip is believed to hold the shadow now. */
  public synchronized boolean isShadowTrusted() {
    return trust == Trust.TRUSTED;
  }

  /** Whether the shadow is a state that the chip once held, and not merely its defaults. */
  public synchronized boolean isShadowKnown() {
    return trust != Trust.NEVER_KNOWN;
  }

  /**
   * Says that the chip may have changed behind the device's back, as after its supply was switched.
   * The shadow is kept for {@link #restore}.
   */
  public synchronized void distrustShadow() {
    trust = trust == Trust.NEVER_KNOWN ? trust : Trust.IN_DOUBT;
  }

  /**
   * Runs several calls with no other thread's in between. Other threads that would use the chip or
   * change the clocks wait until the work returns, so the work must not wait for them.
   */
  public <T> T exclusively(Supplier<T> work) {
    return access.exclusively(work);
  }

  /** Changes fields and verifies them. See {@link #apply(List, WriteOption...)}. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public final Change<C> apply(Setting<? super C>... settings) {
    return apply(Arrays.asList(settings));
  }

  /**
   * Changes fields and keeps all other bits. Each register that is named goes out once, and is read
   * back in the same exchange. The last value for a field wins. Unless forced, a change is refused
   * if it breaks a rule that the chip was not breaking already.
   *
   * @throws MismatchException if a register does not hold what was written
   */
  public synchronized Change<C> apply(
      List<? extends Setting<? super C>> settings, WriteOption... options) {
    return access.call(
        () -> {
          Batch batch = new Batch(chip, requireTrust().bytes(), settings);
          if (!has(options, WriteOption.FORCE)) {
            Guard.refuseNewErrors(shadow, new Snapshot<>(chip, batch.bytes()), clocks);
          }
          return transmitState(batch.writes(), options);
        });
  }

  /** Changes one field by its name, with a value as text: {@code set("PGA_RED", "2x")}. */
  public Change<C> set(String field, String value) {
    return set(Map.of(field, value));
  }

  /**
   * Changes fields by their names, in one {@linkplain #apply(List, WriteOption...) batch}. A value
   * is text, an integer code, or of the field's own type. An RGB field gives way to a single
   * colour's, whatever the map's order.
   */
  public Change<C> set(Map<String, ?> values, WriteOption... options) {
    return apply(NamedValues.settings(chip, values), options);
  }

  /** Changes one colour's gain, on any chip. */
  public Change<C> setGain(Colour colour, Gain gain) {
    return apply(chip.gain(colour).to(gain));
  }

  /** Changes one colour's offset, on any chip. */
  public Change<C> setOffset(Colour colour, Voltage offset) {
    return apply(chip.offset(colour).to(offset));
  }

  /** Changes the clamp level, on any chip. */
  public Change<C> setClamp(Voltage level) {
    return apply(chip.clamp().to(level));
  }

  /** Brings the chip to this state by writing every register, in one exchange and with no reset. */
  public synchronized Change<C> apply(Snapshot<C> state, WriteOption... options) {
    return access.call(
        () -> {
          chip.requireSame(state.chip());
          if (!has(options, WriteOption.FORCE)) {
            Guard.refuse(state.errors(clocks));
          }
          return transmitState(state.writes(), options);
        });
  }

  /**
   * Sends exactly these writes, in order, in one exchange for each million. Each is read back
   * before a later one overwrites it. Unless forced, the list is refused whole if a write breaks
   * the register map or the state at the end is forbidden. With no map, they are only sent.
   */
  public synchronized Change<C> write(List<Frame.Write> writes, WriteOption... options) {
    return access.call(
        () -> {
          List<Frame.Write> copy = List.copyOf(writes);
          if (chip.hasMap() && !has(options, WriteOption.FORCE)) {
            Guard.refuseBreachesOfTheMap(chip, copy);
            Guard.refuseNewErrors(shadow, shadow.after(copy), clocks);
          }
          return copy.size() > MOST_WRITES_AT_ONCE
              ? transmitInParts(copy, options)
              : transmit(copy, options);
        });
  }

  /** Sends a command, such as {@code AUTO_CYCLE_RESET}. */
  public synchronized Change<C> send(Command<? super C> command, WriteOption... options) {
    return access.call(
        () -> {
          chip.requireOwn(command);
          return transmit(List.of(new Frame.Write(command.address(), 0)), options);
        });
  }

  /**
   * Resets the chip, and checks that it then holds its defaults. Where the datasheet gives a
   * register two, either is accepted; with no read-back, the shadow has the register map's.
   */
  public Change<C> reset(WriteOption... options) {
    return send(Action.SOFTWARE_RESET, options);
  }

  /**
   * Writes the whole shadow back, after a power loss or a failure. The transport reconnects if it
   * has to. No command is repeated.
   */
  public synchronized Change<C> restore(WriteOption... options) {
    return access.call(
        () -> {
          requireEverKnown();
          try {
            return transmitState(shadow.writes(), options);
          } catch (AfeException e) {
            if (e.kind() != AfeException.Kind.UNPLUGGED) {
              throw e;
            }
            // The bridge may be back already, with only our handle dead. These writes can be
            // repeated.
            return transmitState(shadow.writes(), options);
          }
        });
  }

  /** Asks the chip for one field. The shadow stays as it is. */
  public synchronized <V> V read(Field.ReadBack<? super C, V> field) {
    return access.call(() -> survey(chip.addressesOf(field)).get(field));
  }

  /** Every register: from the chip where it can be read, otherwise from a trusted shadow. */
  public synchronized Snapshot<C> snapshot() {
    return access.call(() -> canReadBack() ? survey(EVERY_REGISTER) : requireTrust());
  }

  /** Reads every register, and makes that the shadow. */
  public synchronized Snapshot<C> refresh() {
    return access.call(
        () -> {
          Snapshot<C> held = survey(EVERY_REGISTER);
          if (trust == Trust.NEVER_KNOWN) {
            identity.checkFirstReading(held);
          }
          learn(held);
          return shadow;
        });
  }

  /**
   * Reads every register, to find drift or a power loss. The shadow is kept for {@link #restore},
   * and is trusted afterwards only if nothing differs.
   *
   * @return the differences from the shadow to the chip
   */
  public synchronized List<Difference> check() {
    return access.call(
        () -> {
          requireEverKnown();
          Snapshot<C> held = survey(EVERY_REGISTER);
          shadow = DisputedDefaults.settle(shadow, guessed, held);
          guessed = 0;
          List<Difference> differences = shadow.differences(held);
          trust = differences.isEmpty() ? Trust.TRUSTED : Trust.IN_DOUBT;
          return differences;
        });
  }

  /**
   * Sends raw frames, with no check and no verification. The shadow follows the writes.
   *
   * @return the byte for each read frame, in order
   */
  public synchronized int[] exchange(List<? extends Frame> frames) {
    return access.call(
        () -> {
          List<Frame> copy = List.copyOf(frames);
          int reads = (int) copy.stream().filter(Frame.Read.class::isInstance).count();
          if (reads > 0 && !hasSdo()) {
            throw Refusals.noReadBack(chip, true);
          }
          Trust before = beginExchange();
          int[] words = wire.exchange(copy, reads, shadow);
          shadow = shadow.after(copy);
          guessed = DisputedDefaults.guessedAfter(chip, guessed, copy, false);
          trust = chip.overwritesEverything(copy) ? Trust.TRUSTED : before;
          return words;
        });
  }

  /** Closes the transport, once any call in progress has ended. The chip keeps its state. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      transport.close();
    }
  }

  private Change<C> transmitInParts(List<Frame.Write> writes, WriteOption[] options) {
    Snapshot<C> before = shadow;
    boolean verified = true;
    try {
      for (int from = 0; from < writes.size(); from += MOST_WRITES_AT_ONCE) {
        int to = Math.min(writes.size(), from + MOST_WRITES_AT_ONCE);
        verified &= transmit(writes.subList(from, to), options).verified();
      }
    } catch (AfeException e) {
      shadow = before;
      distrustShadow();
      throw e;
    }
    return new Change<>(before, shadow, writes, verified);
  }

  /** For writes whose order does not matter. */
  private Change<C> transmitState(List<Frame.Write> writes, WriteOption[] options) {
    return transmit(chip.outputs().inReadableOrder(shadow.bytes(), writes), options);
  }

  private Change<C> transmit(List<Frame.Write> writes, WriteOption[] options) {
    boolean verify = chip.hasMap() && hasSdo() && !has(options, WriteOption.NO_VERIFY);
    WritePlan<C> plan = new WritePlan<>(chip, shadow, writes, verify, trust == Trust.TRUSTED);
    Trust before = beginExchange();
    int[] words = wire.exchange(plan.frames(), plan.reads(), shadow);
    Snapshot<C> after = plan.cameTrue(words) ? plan.after() : judge(plan, words);
    Change<C> change = new Change<>(shadow, after, writes, plan.readsEveryWrite());
    shadow = after;
    guessed = DisputedDefaults.guessedAfter(chip, guessed, writes, verify);
    trust = before == Trust.TRUSTED || chip.overwritesEverything(writes) ? Trust.TRUSTED : before;
    return change;
  }

  private Snapshot<C> judge(WritePlan<C> plan, int[] words) {
    Snapshot<C> after = plan.after();
    Snapshot<C> held = chip.outputs().areOff(after.bytes()) ? after : readChip(EVERY_REGISTER);
    return plan.judge(words, held, identity);
  }

  private Snapshot<C> survey(long addresses) {
    Guard.requireMap(chip);
    if (!canReadBack()) {
      throw Refusals.noReadBack(chip, !hasSdo());
    }
    return readChip(addresses);
  }

  private Snapshot<C> readChip(long addresses) {
    List<Frame.Read> frames = identity.frames(shadow, addresses);
    Trust before = beginExchange();
    Snapshot<C> held =
        identity.interpret(shadow, frames, wire.exchange(frames, frames.size(), shadow));
    trust = before;
    return held;
  }

  /** Puts the shadow in doubt, so that only an exchange that ends well brings the trust back. */
  private Trust beginExchange() {
    requireOpen();
    if (Thread.currentThread().isInterrupted()) {
      throw new AfeException(
          AfeException.Kind.INTERRUPTED, "The thread was interrupted before the exchange began.");
    }
    Trust before = trust;
    distrustShadow();
    return before;
  }

  private synchronized void learn(Snapshot<C> state) {
    Guard.requireMap(chip);
    shadow = state;
    guessed = 0;
    trust = Trust.TRUSTED;
  }

  /** Takes over what another program has left on a shared board. */
  synchronized void catchUp(StateFile.Saved left) {
    if (left.state().chip().equals(chip)) {
      learn(Snapshot.of(chip, left.state().registers()));
      guessed = left.guessed();
      trust = left.trusted() ? Trust.TRUSTED : Trust.IN_DOUBT;
    }
  }

  synchronized long guessed() {
    return guessed;
  }

  private static boolean has(WriteOption[] options, WriteOption option) {
    return Arrays.asList(options).contains(option);
  }

  private void requireOpen() {
    if (closed) {
      throw Refusals.closed(chip);
    }
  }

  private void requireEverKnown() {
    requireOpen();
    if (trust == Trust.NEVER_KNOWN) {
      throw Refusals.neverKnown(chip);
    }
  }

  private Snapshot<C> requireTrust() {
    requireEverKnown();
    if (trust != Trust.TRUSTED) {
      throw Refusals.inDoubt(chip, canReadBack());
    }
    return shadow;
  }
}
