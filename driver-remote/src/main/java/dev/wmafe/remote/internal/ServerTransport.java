package dev.wmafe.remote.internal;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.chips.Chips;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.shared.ftdi.DividedClock;
import dev.wmafe.shared.plugins.SharedTransport;
import dev.wmafe.shared.state.StateFile;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.SerialClock;
import dev.wmafe.transport.SerialTiming;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Carries frames to a server's bridge. A turn is a lease. */
public final class ServerTransport implements SharedTransport {
  /** Keeps a request well under the server's limit of 1 MiB. */
  private static final int MOST_FRAMES = 16_384;

  /** The server has its own, shorter, limit on a capture. */
  private static final Duration TIME_TO_CAPTURE = Duration.ofHours(1);

  private final Connection server;
  private final JsonObject bridge;
  private final Chip<?> chip;
  private final Port port;
  private final boolean hasSdo;

  /** Addresses that others have changed, and that no device on this transport has been told of. */
  private final Set<Integer> changedUnseen = new TreeSet<>();

  private Optional<Frequency> sck = Optional.empty();
  private @Nullable HeldLease lease;
  private int turns;
  private JsonObject memory = new JsonObject();
  private JsonObject setupSent = new JsonObject();
  private JsonObject setupToSend = new JsonObject();
  private boolean writtenSinceKept;
  private boolean closed;

  /** Takes the port's options {@code sck} and {@code sdo}. */
  public ServerTransport(Connection server, Port port) {
    this.server = server;
    this.port = port;
    boolean wantsSdo = DividedClock.hasSdo(port);
    bridge = server.request("GET", "bridge");
    chip = Chips.named(bridge.get("chip").getAsString());
    hasSdo = wantsSdo && bridge.get("has_sdo").getAsBoolean();
  }

  @Override
  public void prepare(SerialTiming timing) {
    if (!timing.chip().equals(chip.name()) && Chips.named(timing.chip()).hasMap()) {
      throw new AfeException(
          AfeException.Kind.DEVICE,
          "The server that holds this port has a "
              + chip
              + ", not a "
              + timing.chip()
              + ". Check "
              + Term.CHIP
              + ", or start the server again for the right one.");
    }
    port.option("sck").ifPresent(this::useSck);
  }

  private void useSck(String rate) {
    SerialClock clock =
        clock()
            .orElseThrow(
                () -> AfeException.invalid("This bridge's SCK cannot be set. Leave sck out."));
    clock.set(rate.equalsIgnoreCase("max") ? clock.fastest() : Frequency.parse(rate));
  }

  @Override
  public synchronized int[] exchange(List<? extends Frame> frames) {
    if (!hasSdo && frames.stream().anyMatch(Frame.Read.class::isInstance)) {
      throw AfeException.invalid("The port says sdo=none, so nothing can be read.");
    }
    beginTurn();
    try {
      refuseStaleWrites(frames);
      IntStream.Builder words = IntStream.builder();
      int from = 0;
      do {
        int to = Math.min(frames.size(), from + MOST_FRAMES);
        Arrays.stream(Messages.numbers(send(frames.subList(from, to), sck).get("reads")))
            .forEach(words);
        from = to;
      } while (from < frames.size());
      return words.build().toArray();
    } finally {
      endTurn();
    }
  }

  /**
   * A device that has this transport behind a wrapper cannot catch up, and must not undo others.
   */
  private void refuseStaleWrites(List<? extends Frame> frames) {
    for (Frame frame : frames) {
      if (frame instanceof Frame.Write && changedUnseen.contains(frame.address())) {
        changedUnseen.clear();
        throw new AfeException(
            AfeException.Kind.UNKNOWN_STATE,
            "Another client has changed register "
                + Numbers.hex(frame.address())
                + ", and this write might undo that, so nothing was sent. Read the chip and try"
                + " again. A device that is opened directly on this transport does so by itself.");
      }
    }
  }

  private JsonObject send(List<? extends Frame> frames, Optional<Frequency> rate) {
    writtenSinceKept |= frames.stream().anyMatch(Frame.Write.class::isInstance);
    // A serial bridge is the slowest that states no rate.
    double hertz =
        rate.or(() -> Messages.rate(bridge, "sck_hz")).map(Frequency::hertz).orElse(10_000.0);
    Duration onTheWire = Duration.ofSeconds(Math.round(2 * Frame.BITS * frames.size() / hertz));
    return ask(
        "POST", "frames", Messages.frames(frames, rate), Connection.TIME_TO_ANSWER.plus(onTheWire));
  }

  JsonObject ask(String method, String path, @Nullable JsonObject body) {
    return ask(method, path, body, Connection.TIME_TO_ANSWER);
  }

  private synchronized JsonObject ask(
      String method, String path, @Nullable JsonObject body, Duration timeToAnswer) {
    requireOpen();
    return server.inTurn(method, path, body, lease == null ? null : lease.id, timeToAnswer);
  }

  @Override
  public synchronized boolean beginTurn() {
    requireOpen();
    if (lease != null) {
      turns++;
      return false;
    }
    lease = new HeldLease(server);
    turns = 1;
    writtenSinceKept = false;
    JsonObject left = memory;
    memory = lease.memory;
    if (isAsLeft(left, "shadow") && isAsLeft(left, "last_good")) {
      return !changedUnseen.isEmpty();
    }
    Messages.saved(left, "shadow", chip)
        .ifPresent(
            old ->
                Messages.saved(memory, "shadow", chip)
                    .ifPresent(now -> noteChanges(old.state(), now.state())));
    return true;
  }

  @Override
  public synchronized boolean hasLostTurn() {
    return lease != null && !lease.renewNow();
  }

  private boolean isAsLeft(JsonObject left, String name) {
    return Objects.equals(left.get(name), memory.get(name));
  }

  private void noteChanges(Snapshot<?> old, Snapshot<?> now) {
    now.registers().keySet().stream()
        .filter(address -> old.register(address) != now.register(address))
        .forEach(changedUnseen::add);
  }

  @Override
  public synchronized void endTurn() {
    HeldLease ending = lease;
    if (ending != null && --turns == 0) {
      sendSetup();
      lease = null;
      memory = new JsonObject();
      if (ending.release() instanceof JsonObject left) {
        memory = left;
      }
    }
  }

  @Override
  public synchronized void describe(Clocks clocks, Optional<Coupling> coupling) {
    setupToSend = Messages.setup(clocks, coupling);
  }

  private void sendSetup() {
    if (!setupToSend.equals(setupSent)) {
      JsonObject setup = memory.getAsJsonObject("setup").deepCopy();
      setupToSend.asMap().forEach(setup::add);
      try {
        ask("PUT", "setup", setup);
        setupSent = setupToSend;
      } catch (AfeException e) {
        LoggerFactory.getLogger(ServerTransport.class)
            .warn("The server was not told the clocks. {}", e.getMessage());
      }
    }
  }

  @Override
  public synchronized Optional<StateFile.Saved> shadow() {
    changedUnseen.clear();
    return Messages.saved(memory, "shadow", chip);
  }

  @Override
  public synchronized Optional<StateFile.Saved> lastGood() {
    return Messages.saved(memory, "last_good", chip);
  }

  @Override
  public synchronized void keep(StateFile.Saved saved) {
    boolean moves =
        lastGood()
            .filter(old -> old.state().equals(saved.state()) && old.guessed() == saved.guessed())
            .isEmpty();
    // The server marks its own file around each write, so a mere mark would tell it nothing.
    if (moves || (saved.trusted() && writtenSinceKept)) {
      memory = ask("PUT", "memory/last-good", Messages.json(saved));
      writtenSinceKept &= !saved.trusted();
    }
  }

  @Override
  public synchronized void keepIfWritten(Snapshot<?> held, long guessed) {
    if (writtenSinceKept && !closed) {
      keep(new StateFile.Saved(held, true, guessed));
    }
  }

  @Override
  public void stopWaiting() {
    server.stopWaiting();
  }

  @Override
  public Optional<LineSource> lineSource() {
    return bridge.get("can_capture").getAsBoolean() ? Optional.of(this::capture) : Optional.empty();
  }

  @Override
  public Optional<PixelSource> pixelSource() {
    return Messages.member(bridge, "source")
        .map(
            source ->
                new ServerPixels(
                    source.getAsJsonObject(), wish -> ask("POST", "scans", wish, TIME_TO_CAPTURE)));
  }

  @Override
  public Optional<String> sourceName() {
    return Messages.member(bridge, "source")
        .flatMap(source -> Messages.member(source.getAsJsonObject(), "name"))
        .map(JsonElement::getAsString);
  }

  private PixelLine capture(Light light, Optional<Colour> colour) {
    JsonObject wish = new JsonObject();
    wish.addProperty("light", Names.of(light));
    colour.ifPresent(lit -> wish.addProperty("colour", Names.of(lit)));
    return Messages.line(ask("POST", "captures", wish, TIME_TO_CAPTURE));
  }

  @Override
  public boolean canReadBack() {
    return hasSdo;
  }

  @Override
  public Optional<String> id() {
    return Messages.member(bridge, "id").map(JsonElement::getAsString);
  }

  @Override
  public Optional<Voltage> logicLevel() {
    return Messages.member(bridge, "logic_volts")
        .map(volts -> Voltage.ofVolts(volts.getAsDouble()));
  }

  @Override
  public Optional<Gpio> gpio() {
    List<String> pins =
        bridge.getAsJsonArray("pins").asList().stream().map(JsonElement::getAsString).toList();
    return pins.isEmpty() ? Optional.empty() : Optional.of(new ServerPins(this, pins));
  }

  @Override
  public Optional<SerialClock> clock() {
    return Messages.rate(bridge, "sck_hz").map(OwnClock::new);
  }

  /** The rate goes with each of this client's exchanges, so other clients keep theirs. */
  private final class OwnClock implements SerialClock {
    private final Frequency usual;

    OwnClock(Frequency usual) {
      this.usual = usual;
    }

    @Override
    public Frequency rate() {
      synchronized (ServerTransport.this) {
        return sck.orElse(usual);
      }
    }

    @Override
    public Frequency fastest() {
      return Messages.rate(bridge, "fastest_sck_hz").orElseThrow();
    }

    @Override
    public void set(Frequency atMost) {
      synchronized (ServerTransport.this) {
        sck = Messages.rate(send(List.of(), Optional.of(atMost)), "sck_hz");
      }
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new AfeException(
          AfeException.Kind.CLOSED, "The connection to the server is closed. Open the port again.");
    }
  }

  /** The server keeps the bridge, with its pins as they are. */
  @Override
  public void close() {
    stopWaiting();
    synchronized (this) {
      turns = 1;
      try {
        endTurn();
      } finally {
        closed = true;
      }
    }
  }
}
