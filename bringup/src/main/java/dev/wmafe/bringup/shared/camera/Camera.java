package dev.wmafe.bringup.shared.camera;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.ftdi.UsesPins;
import dev.wmafe.shared.plugins.CheckedTransport;
import dev.wmafe.shared.plugins.SharedTransport;
import dev.wmafe.shared.plugins.SourceProviders;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A board's pixels and its light: as a stream, or as one sound line at a time. */
public final class Camera implements LineSource, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Camera.class);

  /** How often a line is asked for before its gaps count as a failure. */
  private static final int TRIES = 3;

  private final Board board;
  private final Chip<?> chip;
  private final PixelSource source;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();
  private final ReentrantLock inUse = new ReentrantLock(true);
  private Optional<String> name = Optional.empty();

  /** The plainer way to one line of the source's own length, if there is one. */
  private Optional<LineSource> direct = Optional.empty();

  private Optional<Lamp> lamp = Optional.empty();
  private Optional<Integer> pixels = Optional.empty();
  private Optional<SensorLayout> sensor = Optional.empty();
  private Duration timeout = Duration.ofSeconds(30);

  private Camera(Board board, Chip<?> chip, PixelSource source) {
    this.board = board;
    this.chip = chip;
    this.source = source;
  }

  public static Camera of(Board board, Chip<?> chip, LineSource lines) {
    if (lines instanceof Camera camera) {
      return camera;
    }
    Camera camera = new Camera(board, chip, new LineByLine(lines));
    camera.direct = Optional.of(lines);
    return camera;
  }

  /** Empty if no source is named and the port has none. Sends nothing to the chip. */
  public static Optional<Camera> find(
      CameraOptions options, Chip<?> chip, CommandContext context, boolean hasPort) {
    Board board = context.board();
    Optional<Camera> found =
        options.command.isPresent()
            ? Optional.of(of(board, chip, options.command.get().apply(board)))
            : options.source.isPresent() && !(hasPort && isTheServers(board, options.source.get()))
                ? Optional.of(
                    new Camera(
                        board, chip, SourceProviders.open(options.source.get(), board::bridge)))
                : ofThePort(board, chip);
    found.ifPresent(
        camera -> {
          camera.name = options.source;
          camera.pixels = options.pixels;
          camera.timeout = options.timeout;
          camera.lamp =
              options.lamp.map(pins -> new Lamp(board, pins, options.settling, context.stop()));
        });
    return found;
  }

  public static Camera open(CameraOptions options, Chip<?> chip, CommandContext context) {
    return find(options, chip, context, true).orElseThrow(Camera::noPixels);
  }

  public static AfeException noPixels() {
    return AfeException.invalid(
        "Pixels do not pass through this port. Give --source, such as bridge: or fifo:, or"
            + " --capture-cmd with a program that prints one line as CSV.");
  }

  /** Whether the options ask for nothing that the server which holds the board lacks. */
  public static boolean isAsTheServerHasIt(CameraOptions options, Board board) {
    return options.command.isEmpty()
        && options.lamp.isEmpty()
        && options.pixels.isEmpty()
        && options
            .source
            .map(source -> serversSource(board).filter(source::equals).isPresent())
            .orElse(true);
  }

  private static Optional<String> serversSource(Board board) {
    return CheckedTransport.of(board.bridge()).unchecked() instanceof SharedTransport server
        ? server.sourceName()
        : Optional.empty();
  }

  /**
   * A device can be open in only one program, so the server's source is used through the server.
   */
  private static boolean isTheServers(Board board, String source) {
    return source.matches("(?is)(fifo|sigrok):.*")
        && serversSource(board).filter(source::equals).isPresent();
  }

  private static Optional<Camera> ofThePort(Board board, Chip<?> chip) {
    Optional<LineSource> lines = board.lineSource();
    Optional<Camera> camera =
        board
            .bridge()
            .pixelSource()
            .map(own -> new Camera(board, chip, own))
            .or(() -> lines.map(own -> of(board, chip, own)));
    camera.ifPresent(each -> each.direct = lines);
    return camera;
  }

  /** In place of the one that a profile has described to the board. */
  public void setSensor(SensorLayout layout) {
    sensor = Optional.of(layout);
  }

  /** The sensor, unless the line is given another length than its own. */
  public Optional<SensorLayout> sensor() {
    return sensor
        .or(board::sensor)
        .filter(layout -> pixels.orElse(layout.pixels()) == layout.pixels());
  }

  /** The source as it was named, unless it is the port's own. */
  public Optional<String> name() {
    return name;
  }

  public boolean switchesLight() {
    return lamp.isPresent() || source.switchesLight();
  }

  public boolean dimsLight() {
    return source.dimsLight();
  }

  public boolean marksLines() {
    return source.marksLines();
  }

  public boolean isLive() {
    return source.isLive();
  }

  /** Refuses a recording. {@code work} starts a sentence, as "A calibration" does. */
  public void requireLive(String work) {
    if (!isLive()) {
      throw AfeException.invalid(
          work + " must see what its changes do, and this source is a recording. Give a live one.");
    }
  }

  /** The level that lights each of the lamp's pins. Empty if no lamp is named. */
  public Map<String, Boolean> lampLevels() {
    return lamp.map(Lamp::litLevels).orElse(Map.of());
  }

  /** Whether the lamp is no longer as the last capture left it. */
  public boolean hasLostTheLamp() {
    return lamp.filter(Lamp::hasBeenMoved).isPresent();
  }

  /** Does work that switches the lamp, and leaves that as it was. */
  public <T> T keepingTheLight(Supplier<T> work) {
    return lamp.isPresent() ? lamp.get().keptDuring(work) : work.get();
  }

  /** The spare pins that the source drives or reads in this state, with the signal on each. */
  public Map<String, String> signalsByPin(Snapshot<?> state) {
    return source instanceof UsesPins user ? user.signalsByPin(state) : Map.of();
  }

  public void requireLampPins() {
    lamp.ifPresent(each -> each.requireFree(Map.of()));
  }

  public void requireSwitchedLight(String need) {
    if (!switchesLight()) {
      throw AfeException.invalid(
          need + ", and nothing switches the light. Give --lamp with its pin.");
    }
  }

  /** A request for this camera's lines, from a chip in this state. */
  public LineRequest request(Snapshot<?> state) {
    LineRequest plain =
        LineRequest.of(state).withClocks(board.state().clocks()).withTimeout(timeout);
    return sensor().map(plain::withSensor).or(() -> pixels.map(plain::withPixels)).orElse(plain);
  }

  /** The same, from the chip as it is now. */
  public LineRequest request() {
    return request(board.registers(chip).known());
  }

  /** Switches the light, and reads. */
  public void read(LineRequest request, LineListener listener) {
    alone(
        () -> {
          readAlone(request, listener);
          return listener;
        });
  }

  /** A server's clients and its calibration share one camera. */
  private <T> T alone(Supplier<T> work) {
    try {
      inUse.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AfeException(AfeException.Kind.INTERRUPTED, "The capture was interrupted.", e);
    }
    try {
      return work.get();
    } finally {
      inUse.unlock();
    }
  }

  private void readAlone(LineRequest request, LineListener listener) {
    Map<String, String> taken = signalsByPin(request.state());
    // A sensor sends the line that it exposed before, which may have had the old light.
    boolean stale = light(request.light(), request.colour(), taken) && isLive();
    LineRequest longer =
        stale && request.lines() < Long.MAX_VALUE
            ? request.withLines(request.lines() + 1)
            : request;
    Runnable reading = () -> source.read(longer, stale ? new PastTheFirstLine(listener) : listener);
    if (taken.isEmpty()) {
      reading.run();
    } else {
      board.atomically(reading);
    }
  }

  private boolean light(Light light, Optional<Colour> colour, Map<String, String> takenPins) {
    lamp.ifPresent(each -> each.requireFree(takenPins));
    return lamp.isPresent() && lamp.get().set(light, colour);
  }

  /** A line with no gap in it, whose colours are not a guess. */
  @Override
  public PixelLine capture(Light light, Optional<Colour> colour) {
    if (direct.isPresent()
        && (source instanceof LineByLine || (pixels.isEmpty() && sensor().isEmpty()))) {
      return alone(
          () -> {
            boolean unused = light(light, colour, Map.of());
            return direct.orElseThrow().capture(light, colour);
          });
    }
    List<PixelLine> lines = new ArrayList<>();
    gather(
        request().withLight(light, colour),
        1,
        (codes, length, columns) -> lines.add(PixelLine.of(columns, codes)));
    return lines.get(0);
  }

  /** Gives so many whole lines, which need not follow each other. The array is reused. */
  public void gather(LineRequest request, int lines, PixelSink sink) {
    int[] missing = {lines};
    for (int tries = 0; missing[0] > 0; ) {
      int before = missing[0];
      SoundLines sound =
          new SoundLines(
              (codes, length, columns) -> {
                missing[0]--;
                sink.accept(codes, length, columns);
              });
      read(request.withLines(before), sound);
      if (missing[0] == before && ++tries == TRIES) {
        throw new AfeException(
            AfeException.Kind.CAPTURE,
            "No whole line came in "
                + TRIES
                + " tries. "
                + sound.why
                + " Check the source, or lower the pixel rate.");
      }
    }
  }

  /** Refuses a source whose pixels cannot be told apart. {@code work} starts a sentence. */
  public void requireMarkedLines(String work) {
    if (!marksLines()) {
      throw AfeException.invalid(
          work
              + " must know which pixel is which, and this source does not know where a line"
              + " starts. Use one that marks its lines, such as bridge: with start=, or"
              + " layout=framed.");
    }
  }

  /** These ranges of one of the sensor's lines, end to end. */
  public PixelLine only(List<SensorLayout.Range> ranges, PixelLine line) {
    int length = sensor().orElseThrow().pixels();
    if (line.pixels() != length) {
      throw new AfeException(
          AfeException.Kind.CAPTURE,
          "The captured line has %d pixels, and the profile's sensor %d. Change one of them."
              .formatted(line.pixels(), length));
    }
    int[] codes = line.codes();
    int each = line.columns();
    return PixelLine.of(
        each,
        ranges.stream()
            .flatMapToInt(
                range -> Arrays.stream(codes, each * range.first(), each * (range.last() + 1)))
            .toArray());
  }

  @Override
  public void close() {
    try (source) {
      lamp.ifPresent(Lamp::close);
    }
  }

  /** Passes lines on, until a gap may have moved their pixels. */
  private final class SoundLines implements LineListener {
    private final PixelSink sink;
    private String why = "The source ended first.";
    private boolean outOfPlace;

    SoundLines(PixelSink sink) {
      this.sink = sink;
    }

    @Override
    public void line(long sequence, int[] codes, int columns) {
      if (!outOfPlace) {
        sink.accept(codes, codes.length, columns);
      }
    }

    @Override
    public void lost(long sequence, OptionalLong lines, String reason) {
      why = reason;
      outOfPlace |= lines.isEmpty();
    }

    @Override
    public void doubt(String warning) {
      if (warned.add(warning.replaceAll("\\d+", ""))) {
        LOG.warn("{}", warning);
      }
    }

    @Override
    public void guessed(String warning) {
      throw new AfeException(AfeException.Kind.CAPTURE, "The line cannot be measured. " + warning);
    }
  }
}
