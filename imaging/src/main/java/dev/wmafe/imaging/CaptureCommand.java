package dev.wmafe.imaging;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.imaging.internal.files.PixelCsv;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Quantity;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Captures by running the user's own program through the system's shell. It gets {@code AFE_LIGHT}
 * ({@code dark} or {@code white}) and, if one colour is to be lit, {@code AFE_COLOUR} ({@code red},
 * {@code green} or {@code blue}). It prints one line as CSV: a pixel a row, in one or three
 * columns, up to 16 MiB.
 *
 * @param command the command line
 * @param folder where it runs
 * @param timeout after which it is killed, with whatever it has started
 */
public record CaptureCommand(String command, Path folder, Duration timeout) implements LineSource {
  private static final int LIMIT = 16 << 20;
  private static final int ERROR_SHOWN = 500;

  @Override
  public PixelLine capture(Light light, Optional<Colour> colour) {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    ProcessBuilder builder =
        new ProcessBuilder(
                windows ? List.of("cmd", "/c", command) : List.of("/bin/sh", "-c", command))
            .directory(folder.toAbsolutePath().toFile());
    builder.environment().put("AFE_LIGHT", Names.of(light));
    builder.environment().remove("AFE_COLOUR");
    colour.ifPresent(lit -> builder.environment().put("AFE_COLOUR", Names.of(lit)));
    try {
      return parse(output(builder.start()));
    } catch (IOException | ExecutionException e) {
      throw failure("could not be run: " + e.getMessage(), e);
    } catch (TimeoutException e) {
      throw failure(
          "did not finish in "
              + Quantity.plain(timeout.toMillis() / 1000.0, 4)
              + " s. Check it by hand, or allow it longer.",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AfeException(AfeException.Kind.INTERRUPTED, "The capture was interrupted.", e);
    }
  }

  private byte[] output(Process process)
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    long deadline = System.nanoTime() + timeout.toNanos();
    try {
      process.getOutputStream().close();
      Future<byte[]> out = inBackground(() -> process.getInputStream().readNBytes(LIMIT + 1));
      Future<byte[]> err = inBackground(() -> startOf(process.getErrorStream()));
      byte[] printed = out.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      if (printed.length > LIMIT) {
        throw failure("printed over the limit of 16 MiB. It should print one line.", null);
      }
      if (!process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
        throw new TimeoutException();
      }
      if (process.exitValue() != 0) {
        String said =
            new String(
                    err.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS),
                    StandardCharsets.UTF_8)
                .strip();
        throw failure(
            "ended with status "
                + process.exitValue()
                + (said.isEmpty() ? ". Run it by hand to see why." : ": " + said),
            null);
      }
      return printed;
    } finally {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static byte[] startOf(InputStream in) throws IOException {
    byte[] start = in.readNBytes(ERROR_SHOWN);
    in.transferTo(OutputStream.nullOutputStream());
    return start;
  }

  private static Future<byte[]> inBackground(Callable<byte[]> read) {
    FutureTask<byte[]> task = new FutureTask<>(read);
    Thread thread = new Thread(task, "afe capture");
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  private PixelLine parse(byte[] printed) throws IOException {
    IntStream.Builder codes = IntStream.builder();
    try {
      int columns =
          PixelCsv.read(
              "output",
              new ByteArrayInputStream(printed),
              (pixels, length, each) -> Arrays.stream(pixels, 0, length).forEach(codes));
      return PixelLine.of(columns, codes.build().toArray());
    } catch (AfeException e) {
      throw failure("did not print a line of pixels. " + e.getMessage(), e);
    }
  }

  private AfeException failure(String what, @Nullable Throwable cause) {
    return new AfeException(
        AfeException.Kind.CAPTURE,
        "The capture command " + Names.quote(command) + " " + what,
        cause);
  }
}
