package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Device;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.plugins.CheckedTransport;
import dev.wmafe.shared.plugins.SharedTransport;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Transport;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one owner of a bridge and its chip over time. Commands, scripts and the page are its clients:
 * only this saves state, reconnects, or decides who goes next. Safe to share between threads. The
 * bridge is opened when it is first needed.
 */
public final class Board implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Board.class);

  /** Long enough for a put-back whose every try times out. */
  private static final Duration CLOSING_PATIENCE = Duration.ofSeconds(15);

  private final Supplier<Transport> opener;
  private final boolean borrowed;
  private final Turns turns = new Turns();
  private final Guest guest = new Guest();
  private final Object closing = new Object();
  private final List<Consumer<BoardEvent>> listeners = new CopyOnWriteArrayList<>();
  private final List<FrameListener> frameListeners = new CopyOnWriteArrayList<>();
  private final AtomicLong writes = new AtomicLong();
  private volatile boolean savingPostponed;
  private volatile BoardState state = BoardState.NOTHING_KNOWN;

  // Only the thread whose turn it is uses these.
  private volatile Optional<Coupling> coupling = Optional.empty();
  private volatile Optional<SensorLayout> sensor = Optional.empty();
  private volatile @Nullable Consumer<Gpio> lastTask;
  private @Nullable CheckedTransport transport;
  private @Nullable Registers<?> registers;
  private @Nullable Watch watch;

  private Board(Supplier<Transport> opener, boolean borrowed) {
    this.opener = opener;
    this.borrowed = borrowed;
  }

  /** A board that opens and closes its own transport, and keeps its state between runs. */
  public static Board opening(Supplier<Transport> opener) {
    return new Board(opener, false);
  }

  /** A board on somebody else's device, which it neither closes nor saves. */
  public static Board borrowing(Device<?> device) {
    Board board = new Board(device::transport, true);
    board.registers = Registers.borrow(board, device);
    board.state = board.registers.state(false);
    return board;
  }

  /** The chip's registers. Opens the bridge, and sends nothing. A board keeps its first chip. */
  @SuppressWarnings("unchecked") // the chip is compared
  public <C> Registers<C> registers(Chip<C> chip) {
    Registers<?> opened = inTurn(() -> registers);
    Registers<?> found = opened != null ? opened : atomically(() -> openRegisters(chip));
    requireSameChip(found.chip(), chip);
    return (Registers<C>) found;
  }

  private Registers<?> openRegisters(Chip<?> chip) {
    if (registers == null) {
      CheckedTransport opened = transport();
      try {
        registers =
            Registers.open(
                this,
                new RestorePoint<>(chip, SavedShadow.opener(opened.unchecked())),
                new TappedTransport(opened, frameListeners));
      } catch (RuntimeException e) {
        transport = null;
        try (opened) {
          throw e;
        }
      }
    }
    return registers;
  }

  /** Refuses a second chip on one connection. */
  public static void requireSameChip(Chip<?> first, Chip<?> second) {
    if (!first.equals(second)) {
      throw AfeException.invalid(
          "This connection is to a " + first + ", not a " + second + ". Use one chip throughout.");
    }
  }

  /** The bridge's spare pins. */
  public Gpio pins() {
    Gpio gpio =
        atomically(() -> transport().gpio())
            .orElseThrow(() -> AfeException.invalid("This port has no spare pins."));
    return new Pins(this, gpio);
  }

  /** The port's own pixels, which the mock has, and a server may. */
  public Optional<LineSource> lineSource() {
    Transport opened = atomically(this::transport).unchecked();
    if (opened instanceof SharedTransport server) {
      return server.lineSource();
    }
    return opened instanceof LineSource lines ? Optional.of(lines) : Optional.empty();
  }

  /** What the bridge is and can do. Frames must not be sent on it. */
  public Transport bridge() {
    return atomically(this::transport);
  }

  /** Replaces the clocks that changes are checked against. Needs {@link #registers} first. */
  public void setClocks(Clocks clocks) {
    atomically(() -> Objects.requireNonNull(registers).device().setClocks(clocks));
  }

  /** How the sensor is coupled, if a profile has said so on this connection. */
  public Optional<Coupling> coupling() {
    return coupling;
  }

  public void setCoupling(Optional<Coupling> kind) {
    coupling = kind;
  }

  /** The sensor, if a profile has described it on this connection. */
  public Optional<SensorLayout> sensor() {
    return sensor;
  }

  public void setSensor(Optional<SensorLayout> layout) {
    sensor = layout;
  }

  /** Gives the spare pins to a last task, such as putting a lamp out, as the board closes. */
  public void beforeClosing(Consumer<Gpio> task) {
    lastTask = task;
  }

  /** The board as the last operation left it. Never waits. */
  public BoardState state() {
    return state;
  }

  /** Whether a write may have reached the chip. */
  public boolean hasWritten() {
    return writes.get() > 0;
  }

  /** Rises with each change that may have reached the chip. */
  public long writeCount() {
    return writes.get();
  }

  /** The listener is called in the turn of the thread that caused the event, so must be quick. */
  public void addListener(Consumer<BoardEvent> listener) {
    listeners.add(listener);
  }

  /** Hears nothing from a borrowed device. */
  public void addFrameListener(FrameListener listener) {
    frameListeners.add(listener);
  }

  /**
   * Gives work the bare transport, as the doctor needs it.
   *
   * @param leftAsFound whether the result shows that the work changed no register
   */
  public <T> T lendTransport(Function<Supplier<Transport>, T> work, Predicate<T> leftAsFound) {
    return atomically(
        () -> {
          boolean unchanged = false;
          try {
            Supplier<T> lent = () -> work.apply(this::transport);
            T result = registers == null ? lent.get() : registers.device().exclusively(lent);
            unchanged = leftAsFound.test(result);
            return result;
          } finally {
            if (!unchanged && registers != null) {
              registers.suspectDrift();
            }
          }
        });
  }

  /**
   * Makes several calls as one operation: no other thread comes between, {@link #close} waits for
   * it, and state is saved and listeners are told once, at its end.
   */
  public <T> T atomically(Supplier<T> work) {
    return inTurn(
        () -> {
          boolean savedLater = savingPostponed || !turns.isOutermostTurn();
          boolean outermost = turns.beginOperation();
          try {
            return outermost ? operate(work, savedLater) : work.get();
          } finally {
            turns.endOperation();
          }
        });
  }

  /** As {@link #atomically(Supplier)}, for work with no result. */
  public void atomically(Runnable work) {
    atomically(
        () -> {
          work.run();
          return this;
        });
  }

  /**
   * Keeps other threads waiting during many operations and the pauses between, as in a script.
   * State is saved once, at the end, so after a kill the last good state is the one from before.
   */
  public <T> T reserved(Supplier<T> work) {
    return inTurn(
        () -> {
          long writesBefore = writes.get();
          try {
            return work.get();
          } finally {
            if (!savingPostponed && turns.isOutermostTurn() && turns.beginOperationIfOpen()) {
              try {
                save(writes.get() > writesBefore);
              } finally {
                turns.endOperation();
              }
            }
          }
        });
  }

  /** For a clean-up in {@link #reserved}, which must act even if a server has let others in. */
  public void regainTurn() {
    guest.leaveIfLost();
  }

  private <T extends @Nullable Object> T inTurn(Supplier<T> work) {
    turns.take();
    try {
      return work.get();
    } finally {
      try {
        if (turns.isOutermostTurn()) {
          guest.leave(state.clocks(), coupling);
        }
      } finally {
        turns.release();
      }
    }
  }

  /**
   * While this is on, the saved state stays marked as in doubt, which spares each change two waits
   * for the disk. Turning it off saves, unless a job is running, which saves as it ends.
   */
  void postponeSaving(boolean postponed) {
    savingPostponed = postponed;
    if (!postponed && !turns.isRunningAJob()) {
      reserved(() -> this);
    }
  }

  private <T> T operate(Supplier<T> work, boolean savedLater) {
    long writesBefore = writes.get();
    T result;
    try {
      if (transport != null && joinServer(transport) && registers != null) {
        registers.startAgain();
      }
      if (watch != null) {
        watch.reconnect();
      }
      result = work.get();
    } catch (RuntimeException e) {
      noteFailure(e, savedLater);
      throw e;
    }
    try {
      if (!savedLater) {
        save(writes.get() > writesBefore);
      }
    } finally {
      if (!currentState().equals(state)) {
        publish(BoardEvent.Kind.CHANGED, null);
      }
    }
    return result;
  }

  private void noteFailure(RuntimeException cause, boolean savedLater) {
    AfeException failure =
        cause instanceof AfeException ours
            ? ours
            : new AfeException(AfeException.Kind.DEVICE, "Unexpected failure: " + cause, cause);
    if (watch != null) {
      watch.noteFailure(failure);
    }
    try {
      if (!savedLater) {
        save(false);
      }
    } catch (AfeException alsoFailed) {
      cause.addSuppressed(alsoFailed);
    }
    publish(BoardEvent.Kind.FAILED, failure);
  }

  private void save(boolean afterWriting) {
    try {
      if (registers != null) {
        registers.save();
      }
    } catch (AfeException e) {
      throw afterWriting
          ? new AfeException(
              e.kind(),
              "The chip has been changed and stays so, but its state is not saved. "
                  + e.getMessage(),
              e)
          : e;
    }
  }

  /** Returns whether there was a job in time to stop. If so, it will put the registers back. */
  public boolean cancelJob() {
    return turns.cancelJob();
  }

  <T> T runJob(String name, Function<Job, T> work) {
    Job job = new Job(name);
    ShutdownHook hook = new ShutdownHook(this::close);
    try (hook) {
      turns.beginJob(job);
      publish(BoardEvent.Kind.JOB_STARTED, null);
      return work.apply(job);
    } finally {
      turns.endJob();
    }
  }

  /**
   * From now on, probes the bridge at this period. Once it has been away, the chip is checked and,
   * if need be, written again, before any other operation. Needs {@link #registers} first.
   */
  public void keepConnected(Duration period) {
    atomically(
        () -> {
          if (watch == null) {
            watch = new Watch(this, Objects.requireNonNull(registers));
            watch.start(period);
          }
        });
  }

  /** One probe of {@link #keepConnected}, unless the board is in use. Failures become events. */
  public void probe() {
    if (turns.takeIfFree()) {
      try {
        atomically(Objects.requireNonNull(watch)::probe);
      } catch (AfeException e) {
        LOG.debug("The bridge was probed: {}", e.getMessage());
      } catch (RuntimeException e) {
        LOG.warn("Probing the bridge failed, and will be tried again: {}", e.toString());
      } finally {
        turns.release();
      }
    }
  }

  CheckedTransport transport() {
    if (transport == null) {
      transport = CheckedTransport.of(opener.get());
      joinServer(transport);
    }
    return transport;
  }

  /** Returns whether others have changed the board. A borrowed device takes its own turns. */
  private boolean joinServer(CheckedTransport opened) {
    return !borrowed && guest.enter(opened.unchecked());
  }

  boolean isBorrowed() {
    return borrowed;
  }

  void noteWrite() {
    writes.incrementAndGet();
  }

  private BoardState currentState() {
    return registers == null ? state : registers.state(watch != null && watch.isUnplugged());
  }

  void publish(BoardEvent.Kind kind, @Nullable AfeException failure) {
    state = currentState();
    tell(new BoardEvent(kind, state, failure, null));
  }

  void publish(BoardEvent.PinChange change) {
    tell(new BoardEvent(BoardEvent.Kind.PIN_CHANGED, state, null, change));
  }

  private void tell(BoardEvent event) {
    for (Consumer<BoardEvent> listener : listeners) {
      try {
        listener.accept(event);
      } catch (RuntimeException e) {
        LOG.warn("A listener to the board failed: {}", e.toString());
      }
    }
  }

  /**
   * Cancels any job, waits for the operation in progress, saves, and lets go of the bridge. The
   * chip keeps its state. Any thread may call this, more than once, but not during an operation.
   */
  @Override
  public void close() {
    synchronized (closing) {
      if (turns.isClosed()) {
        return;
      }
      guest.stopWaiting();
      if (!turns.close(CLOSING_PATIENCE)) {
        LOG.warn(
            "The work on the board would not stop, so the registers may not be as they were. Run"
                + " {} to write the last good state back.",
            Term.RESTORE);
        return;
      }
      if (watch != null) {
        watch.stop();
      }
      Transport owned = borrowed ? null : transport;
      try (owned) {
        Consumer<Gpio> task = lastTask;
        if (owned != null && task != null) {
          owned.gpio().ifPresent(task);
        }
        if (registers != null) {
          registers.close();
        }
      } finally {
        publish(BoardEvent.Kind.CLOSED, null);
      }
    }
  }
}
