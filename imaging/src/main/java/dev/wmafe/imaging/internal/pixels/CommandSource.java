package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.files.Input;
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
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs a capture command, and reads what it prints as a file of pixels. */
public record CommandSource(
    String command, Path folder, Duration timeout, List<String> columns, BooleanSupplier twoColours)
    implements LineSource {
  private static final int LIMIT = 16 << 20;
  private static final int ERROR_SHOWN = 500;

  /** As many as the longest text can hold. A PNG could unpack to far more. */
  private static final int MOST_CODES = LIMIT / 2;

  /** A command runs over and over, and the same notes are logged only once. */
  private static final AtomicReference<List<String>> LAST_NOTES = new AtomicReference<>(List.of());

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
      return parse(output(builder.start()), colour.isEmpty() && twoColours.getAsBoolean());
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

  private PixelLine parse(byte[] printed, boolean redAndGreen) {
    IntStream.Builder codes = IntStream.builder();
    int[] colours = {0};
    long[] count = {0};
    try (Input input = Input.of("output", new ByteArrayInputStream(printed))) {
      List<String> notes =
          PixelFiles.read(
              input,
              columns,
              redAndGreen,
              0xFFFF,
              (pixels, length, each) -> {
                colours[0] = each;
                count[0] += length;
                if (count[0] > MOST_CODES) {
                  throw AfeException.invalid("It is over the limit of 8,388,608 codes.");
                }
                Arrays.stream(pixels, 0, length).forEach(codes);
              },
              done -> {});
      if (!notes.equals(LAST_NOTES.getAndSet(notes))) {
        notes.forEach(
            note ->
                LoggerFactory.getLogger(CommandSource.class)
                    .warn("The capture command's {}", note));
      }
      return PixelLine.of(colours[0], codes.build().toArray());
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
