package dev.wmafe.cli.internal;

import dev.wmafe.bringup.Script;
import dev.wmafe.bringup.shared.script.ScriptRun;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Ends a script on Ctrl-C or SIGTERM, and gives it time for its finally part and its reports. */
final class ScriptStopper {
  private static final Duration WITH_FINALLY = Duration.ofSeconds(30);
  private static final Duration WITHOUT_FINALLY = Duration.ofSeconds(1);
  private static final long MILLIS_BETWEEN_REQUESTS = 50;

  /** A process that a signal ends exits with this plus the signal's number. */
  private static final int SIGNALLED = 128;

  private final Console console;
  private final CountDownLatch commandFinished;
  private volatile @Nullable ScriptRun current;
  private volatile boolean ended;
  private volatile int signal;

  ScriptStopper(Console console, CountDownLatch commandFinished) {
    this.console = console;
    this.commandFinished = commandFinished;
  }

  Script.Outcome run(ScriptRun run) {
    current = run;
    EarlySignals signals = run.hasFinally() ? new EarlySignals(this::stopFor) : null;
    try (signals) {
      return run.run();
    } finally {
      ended = true;
    }
  }

  /** The command may end before the signal does the process, and must give the same status. */
  OptionalInt statusOfSignal() {
    return signal == 0 ? OptionalInt.empty() : OptionalInt.of(SIGNALLED + signal);
  }

  private void stopFor(int number) {
    signal = number;
    stop();
  }

  /** Returns once the command has finished, or its time is up. A second caller waits as long. */
  synchronized void stop() {
    ScriptRun run = current;
    if (run == null) {
      return;
    }
    current = null;
    run.stop();
    if (run.hasFinally() && !ended) {
      console.note(
          "Stopping. The script's finally part has " + WITH_FINALLY.toSeconds() + "s to end.");
    }
    long deadline =
        System.nanoTime() + (run.hasFinally() ? WITH_FINALLY : WITHOUT_FINALLY).toNanos();
    try {
      while (!commandFinished.await(MILLIS_BETWEEN_REQUESTS, TimeUnit.MILLISECONDS)
          && deadline - System.nanoTime() > 0) {
        run.stop();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (run.hasFinally() && !ended) {
      console.note(
          "afe: The script's finally part did not end in time, so the rest of it is not run. Check"
              + " the board's pins and registers.");
    }
  }
}
