package dev.wmafe.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs one command to its end. */
final class Child {
  private Child() {}

  static UsbRig.Result run(
      List<String> command, Map<String, String> environment, Duration deadline) {
    try {
      // Files, unlike pipes, never fill up and need no threads to drain them.
      Path out = Files.createTempFile("usb-rig", ".out");
      Path err = Files.createTempFile("usb-rig", ".err");
      try {
        ProcessBuilder builder =
            new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        process.getOutputStream().close();
        if (!awaitOrKill(process, deadline)) {
          throw new IllegalStateException(
              command
                  + " was stopped before it ended; it had "
                  + deadline.toMillis()
                  + " ms and printed:\n"
                  + text(out)
                  + text(err));
        }
        return new UsbRig.Result(process.exitValue(), text(out), text(err));
      } finally {
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run " + command, e);
    }
  }

  /** Returns false if the process, and what it started, had to be killed. */
  static boolean awaitOrKill(Process process, Duration deadline) {
    try {
      if (process.waitFor(deadline.toMillis(), TimeUnit.MILLISECONDS)) {
        return true;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
    return false;
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
