package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.RequestQueue;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.roles.Setup;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Lets clients and a calibration use one source of lines, one capture at a time. A capture takes no
 * turn of the board, since a slow one must not make the controls lag.
 */
public final class Captures<C> implements AutoCloseable {
  private static final int MOST_WAITING = 16;

  private final Board board;
  private final Chip<C> chip;
  private final Optional<Camera> source;
  private final RequestQueue queue;
  private final ThreadPoolExecutor thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING),
          work -> {
            Thread capturing = new Thread(work, "afe capture");
            capturing.setDaemon(true);
            return capturing;
          },
          (work, full) -> {
            throw full.isShutdown()
                ? stopping()
                : new AfeException(
                    AfeException.Kind.BUSY,
                    MOST_WAITING + " captures are waiting already. Try again later.");
          });

  Captures(Board board, Chip<C> chip, Optional<LineSource> source, RequestQueue queue) {
    this.board = board;
    this.chip = chip;
    this.source = source.map(lines -> Camera.of(board, chip, lines));
    this.queue = queue;
  }

  public boolean hasSource() {
    return source.isPresent();
  }

  /** Runs work that captures. It may switch the lamp, so it waits for another's lease to end. */
  public <T> CompletableFuture<T> submit(
      Optional<String> lease, Duration patience, Supplier<T> work) {
    // Reserving the board fails while a job has it.
    return queue
        .submit(lease, patience, () -> board.reserved(() -> work))
        .thenApplyAsync(this::unlessClosed, thread);
  }

  private <T> T unlessClosed(Supplier<T> work) {
    if (thread.isShutdown()) {
      throw stopping();
    }
    return work.get();
  }

  private static AfeException stopping() {
    return new AfeException(
        AfeException.Kind.CLOSED, "The server is stopping, and captured nothing. Start it again.");
  }

  /** Each column's codes by its colour. With no colour given, the registers say which is lit. */
  public Map<Colour, int[]> capture(Light light, Optional<Colour> lit) {
    Setup<C> setup = new Setup<>(board.state().registers(chip));
    PixelLine line = requireCamera().capture(light, lit.or(setup::litColour));
    if (line.columns() == 1) {
      return Map.of(
          lit.or(() -> setup.find(setup.colourRole())).orElse(Colour.RED), line.column(0));
    }
    Map<Colour, int[]> columns = new EnumMap<>(Colour.class);
    for (int column = 0; column < line.columns(); column++) {
      columns.put(List.of(Colour.values()).get(column), line.column(column));
    }
    return columns;
  }

  /** Refuses a capture that may be from before a change or from after it. */
  public <T> T undisturbed(Supplier<T> capture) {
    long writes = board.writeCount();
    T line = capture.get();
    if (board.writeCount() != writes) {
      throw new AfeException(
          AfeException.Kind.INTERRUPTED,
          "The registers were changed during the capture, so its line does not count. Hold a lease,"
              + " renew it meanwhile, and try again.");
    }
    return line;
  }

  /** A line, cut down for plotting. */
  public List<Trace> preview(Light light) {
    return capture(light, Optional.empty()).entrySet().stream()
        .map(column -> Trace.of(column.getValue(), column.getKey(), chip.highestCode()))
        .toList();
  }

  public Optional<Camera> camera() {
    return source;
  }

  public Camera requireCamera() {
    return source.orElseThrow(
        () ->
            AfeException.invalid(
                "There are no pixels on this port. Start the server with --source or"
                    + " --capture-cmd."));
  }

  @Override
  public void close() {
    thread.shutdownNow().forEach(Runnable::run); // so that those which wait are refused
  }
}
