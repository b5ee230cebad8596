package dev.wmafe.cli.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.cli.internal.Afe;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** One run of afe: a command, a script or a shell. Each line is judged as soon as it has ended. */
final class CommandLineRun {
  private static final int KILLED = -1;

  private final Bench bench;
  private final Faults faults;
  private final Judge judge;
  private final Deque<String> waiting;
  private final boolean troubled;
  private final Thread thread = Thread.currentThread();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final List<Thread> stoppers = new ArrayList<>();
  private String line;
  private boolean changed;

  CommandLineRun(Bench bench, Faults faults, Judge judge, List<String> lines, boolean troubled) {
    this.bench = bench;
    this.faults = faults;
    this.judge = judge;
    this.troubled = troubled;
    waiting = new ArrayDeque<>(lines);
  }

  int asCommand(boolean json) throws Exception {
    judge.newProgram("command");
    String words = waiting.getFirst() + (json ? " --json" : "");
    nextLine();
    return requireHonestStatus(run(words, InputStream.nullInputStream(), () -> {}));
  }

  void asScript() throws Exception {
    judge.newProgram("script " + waiting);
    InputStream script = new ByteArrayInputStream(String.join("\n", waiting).getBytes(UTF_8));
    nextLine();
    // A script flushes its output once after each line that passes.
    if (requireHonestStatus(run("run -", script, this::nextLine)) == KILLED) {
      judge.scriptKilled();
    }
  }

  void asShell(boolean json) throws Exception {
    judge.newProgram("shell");
    InputStream keyboard =
        new InputStream() {
          @Override
          public int read() {
            throw new UnsupportedOperationException("The shell reads whole lines");
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            nextLine();
            byte[] typed = (line + "\n").getBytes(UTF_8);
            System.arraycopy(typed, 0, into, offset, typed.length);
            return line == null ? -1 : typed.length;
          }
        };
    run(json ? "shell --json" : "shell", keyboard, () -> {});
  }

  private int run(String words, InputStream in, Runnable onFlush) throws Exception {
    OutputStream watchedOut =
        new FilterOutputStream(out) {
          @Override
          public void flush() {
            onFlush.run();
          }
        };
    // Runs in other threads share the log, so their warnings may come here.
    OutputStream ownErr =
        new OutputStream() {
          @Override
          public void write(int b) {
            if (Thread.currentThread().equals(thread)) {
              err.write(b);
            }
          }
        };
    Afe afe =
        new Afe(
            Map.of("AFE_CHIP", bench.chip.name(), "AFE_PORT", bench.port),
            in,
            new PrintStream(watchedOut, false, UTF_8),
            new PrintStream(ownErr, false, UTF_8),
            port -> new WatchedBridge(bench, faults, judge));
    faults.newProgram(() -> pressCtrlC(afe), true);
    int status;
    try {
      status = afe.run(words.split(" "));
      endLine();
    } catch (Faults.Killed killed) {
      judge.count("killed");
      status = KILLED;
    }
    for (Thread stopper : stoppers) {
      stopper.join();
    }
    faults.afterProgram();
    return status;
  }

  private void pressCtrlC(Afe afe) {
    judge.count("stopped");
    Thread stopper = new Thread(afe::stop);
    stoppers.add(stopper);
    stopper.start();
    while (!thread.isInterrupted() && stopper.isAlive()) {
      Thread.yield();
    }
  }

  private void nextLine() {
    endLine();
    line = waiting.pollFirst();
    if (line != null) {
      if (troubled) {
        faults.beforeLine(line);
      }
      judge.beginLine(line);
    }
  }

  private void endLine() {
    String printed = out.toString(UTF_8);
    String complained = err.toString(UTF_8);
    out.reset();
    err.reset();
    if (line == null || faults.hasKilled()) {
      return;
    }
    String ended = line;
    line = null;
    judge.note(printed + complained);
    judge.require(!complained.contains("Unexpected"), () -> complained);
    Claim claim = Claim.of(printed, complained);
    judge.require(stoppers.isEmpty() || claim.levels().isEmpty(), () -> "It went on after Ctrl-C");
    if (ended.equals("check") && (printed + complained).contains("last written")) {
      judge.checked(printed.contains("No differences") || printed.contains("\"differences\": []"));
    } else if (ended.equals("restore") && claim.changed()) {
      judge.restored();
    }
    changed |= claim.changed();
    judge.endLine(claim);
  }

  /** Status 2 says that nothing was written, and 3 that the bridge or the chip failed. */
  private int requireHonestStatus(int status) {
    judge.count("status " + status);
    judge.require(status != 2 || !changed, () -> "Status 2, after a change");
    judge.require(status != 3 || judge.sawFaults(), () -> "Status 3, with no fault to blame");
    return status;
  }
}
