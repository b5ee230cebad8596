package dev.wmafe.imaging.shared;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Quantity;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A program of the user's, which the system's shell runs.
 *
 * @param role starts a sentence, as "The capture command" does
 */
public record UserCommand(String role, String command, Path folder, Duration timeout) {
  public static final int LIMIT = 16 << 20;
  private static final int ERROR_SHOWN = 500;

  /** Runs it with these variables, of which an empty one is unset, and returns what it prints. */
  public byte[] run(Map<String, String> variables) {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    ProcessBuilder builder =
        new ProcessBuilder(
                windows ? List.of("cmd", "/c", command) : List.of("/bin/sh", "-c", command))
            .directory(folder.toAbsolutePath().toFile());
    variables.forEach(
        (name, value) ->
            builder.environment().compute(name, (same, old) -> value.isEmpty() ? null : value));
    try {
      return output(builder.start());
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
      Future<byte[]> err = inBackground(() -> endOf(process.getErrorStream()));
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

  /** A program tells the cause of its failure last. */
  private static byte[] endOf(InputStream in) throws IOException {
    byte[] end = {};
    for (byte[] more = in.readNBytes(ERROR_SHOWN);
        more.length > 0;
        more = in.readNBytes(ERROR_SHOWN)) {
      byte[] both = ByteBuffer.allocate(end.length + more.length).put(end).put(more).array();
      end = Arrays.copyOfRange(both, Math.max(0, both.length - ERROR_SHOWN), both.length);
    }
    return end;
  }

  private static Future<byte[]> inBackground(Callable<byte[]> read) {
    FutureTask<byte[]> task = new FutureTask<>(read);
    Thread thread = new Thread(task, "afe capture");
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  public AfeException failure(String what, @Nullable Throwable cause) {
    return new AfeException(
        AfeException.Kind.CAPTURE, role + " " + Names.quote(command) + " " + what, cause);
  }
}
