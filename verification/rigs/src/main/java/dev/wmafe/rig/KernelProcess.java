package dev.wmafe.rig;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The Python process that owns the testbed, and the conversation with it. */
final class KernelProcess implements AutoCloseable {
  /** Debian installs its modules for this interpreter only. */
  static final String PYTHON = "/usr/bin/python3";

  private static final Duration DEADLINE = Duration.ofSeconds(30);

  private final Process process;
  private final Writer toKernel;

  /** An empty answer marks the end of the conversation. */
  private final BlockingQueue<Optional<String>> answers = new LinkedBlockingQueue<>();

  private volatile @Nullable Exception failure;

  private KernelProcess(Process process) {
    this.process = process;
    toKernel = process.outputWriter(StandardCharsets.UTF_8);
  }

  /** Starts the process. Its questions go to {@code devices}, on a thread of their own. */
  static KernelProcess start(Function<List<String>, String> devices) {
    try (InputStream script =
        Objects.requireNonNull(KernelProcess.class.getResourceAsStream("usbfs.py"))) {
      String source = new String(script.readAllBytes(), StandardCharsets.UTF_8);
      KernelProcess kernel =
          new KernelProcess(
              new ProcessBuilder("umockdev-wrapper", PYTHON, "-c", source)
                  .redirectError(ProcessBuilder.Redirect.INHERIT)
                  .start());
      Thread listener = new Thread(() -> kernel.listen(devices), "usb-rig transfers");
      listener.setDaemon(true);
      listener.start();
      return kernel;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot start the USB rig; install " + UsbRig.PACKAGES, e);
    }
  }

  synchronized String ask(String question) {
    try {
      say(question);
      Optional<String> answer = answers.poll(DEADLINE.toSeconds(), TimeUnit.SECONDS);
      if (answer != null && answer.isPresent()) {
        return answer.get();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("the USB rig has stopped", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new IllegalStateException(
        "the USB rig did not answer '" + question + "'; see standard error", failure);
  }

  /** Throws whatever stopped the devices from being served. */
  void requireHealthy() {
    if (failure != null) {
      throw new IllegalStateException("the USB rig failed while serving a transfer", failure);
    }
  }

  /** The end of its input tells the process to remove the testbed and exit. */
  @Override
  public void close() {
    try {
      toKernel.close();
    } catch (IOException alreadyGone) {
      process.destroy();
    }
    Child.awaitOrKill(process, DEADLINE);
  }

  private void listen(Function<List<String>, String> devices) {
    try (BufferedReader fromKernel = process.inputReader(StandardCharsets.UTF_8)) {
      String line;
      while ((line = fromKernel.readLine()) != null) {
        if (line.startsWith("= ")) {
          answers.add(Optional.of(line.substring(2)));
        } else {
          say("= ".concat(devices.apply(List.of(line.split(" ", -1)))));
        }
      }
    } catch (IOException | RuntimeException e) {
      failure = e;
      close();
    } finally {
      answers.add(Optional.empty());
    }
  }

  private void say(String line) throws IOException {
    synchronized (toKernel) {
      toKernel.write(line);
      toKernel.write('\n');
      toKernel.flush();
    }
  }
}
