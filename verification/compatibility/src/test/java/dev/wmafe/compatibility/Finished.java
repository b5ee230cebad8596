package dev.wmafe.compatibility;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** How a process ended. */
public record Finished(int status, String out, String err) {
  private static final int DEADLINE_MINUTES = 10;

  /** Runs a process to its end, with empty input. */
  public static Finished run(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("compatibility", ".out");
      Path err = Files.createTempFile("compatibility", ".err");
      try {
        int status = await(builder.redirectOutput(out.toFile()).redirectError(err.toFile()));
        return new Finished(status, text(out), text(err));
      } finally {
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the output, or fails with {@code problem} and all that the process said. */
  public String orFail(String problem) {
    if (status != 0) {
      throw new IllegalStateException(problem + "\n" + out + err);
    }
    return out;
  }

  private static int await(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(DEADLINE_MINUTES, TimeUnit.MINUTES)) {
        throw new IllegalStateException(builder.command() + " does not end");
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
