package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Progress;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.shared.text.Names;
import dev.wmafe.web.shared.JsonPrinter;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/**
 * The three standard streams, and how results and failures are put on them. In JSON a command, or a
 * line of the shell, gets one answer: the first result or failure.
 */
final class Console implements Pipes {
  final InputStream in;
  final PrintStream out;
  final PrintStream err;
  boolean json;
  boolean verbose;
  private boolean inputClaimed;
  private boolean outputHoldsAFile;
  private boolean answerIsDue = true;
  private @Nullable JsonPrinter unfinishedAnswer;

  Console(InputStream in, PrintStream out, PrintStream err) {
    this.in = in;
    this.out = out;
    this.err = err;
  }

  @Override
  public InputStream claimInput() {
    if (inputClaimed) {
      throw AfeException.invalid(
          "'-' means standard input, which is being read for something else already. Name a file.");
    }
    inputClaimed = true;
    return in;
  }

  @Override
  public OutputStream claimOutput() {
    if (json) {
      throw AfeException.invalid(
          "'-' means standard output, which --json needs for its result. Name a file.");
    }
    outputHoldsAFile = true;
    return out;
  }

  @Override
  public void ask(String question) {
    note(question);
    err.flush();
  }

  /** A line of the shell is owed an answer, and has standard output to itself only if it asks. */
  void beginLine() {
    outputHoldsAFile = false;
    answerIsDue = true;
  }

  /** Once a shell has started, an object that answers no line would put its client out of step. */
  void answerOnlyLines() {
    answerIsDue = false;
  }

  /** A line has no exit status to tell a failed check from a pass, so its answer carries one. */
  void printForLine(Report report) {
    if (json) {
      answer(report.json().get(), new Json().put("status", report.status()));
    } else {
      print(report);
    }
  }

  /** Tells of a failure on standard error, and in JSON too. Returns its status. */
  int report(Failure failure) {
    fail(failure.message(), failure.cause());
    if (json) {
      answer(failure.json());
    }
    return failure.status();
  }

  /** If a result fails while it is printed, the failure ends the same object. */
  private void answer(Json... parts) {
    if (!answerIsDue) {
      return;
    }
    JsonPrinter printer = unfinishedAnswer != null ? unfinishedAnswer : new JsonPrinter(out);
    unfinishedAnswer = printer;
    for (Json part : parts) {
      printer.add(part);
    }
    unfinishedAnswer = null;
    answerIsDue = false;
    printer.end();
  }

  void print(Report report) {
    if (json) {
      answer(report.json().get());
      return;
    }
    PrintStream to = outputHoldsAFile ? err : out;
    StringBuilder pending = new StringBuilder();
    report
        .text()
        .accept(
            line -> {
              pending.append(Names.printable(line)).append(System.lineSeparator());
              if (pending.length() > 1 << 16) {
                to.print(pending);
                pending.setLength(0);
              }
            });
    to.print(pending);
    to.flush();
  }

  /** In a log or a pipe, a bar would be clutter. */
  @SuppressWarnings("SystemConsoleNull") // isTerminal() is not in Java 17
  Progress progress() {
    return err.equals(System.err) && System.console() != null
        ? new ProgressBar(err)
        : fraction -> {};
  }

  void note(String message) {
    Wording.forCommands(message).lines().forEach(line -> err.println(Names.printable(line)));
  }

  void fail(String message, @Nullable Throwable cause) {
    note("afe: " + message);
    if (verbose && cause != null) {
      cause.printStackTrace(err);
    }
  }
}
