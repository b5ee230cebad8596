package dev.wmafe.cli.internal;

import dev.wmafe.bringup.shared.command.Progress;
import java.io.PrintStream;

/** A bar on a terminal, drawn only when its percentage changes. */
final class ProgressBar implements Progress {
  private static final int CELLS = 40;

  private final PrintStream terminal;
  private int shown;

  ProgressBar(PrintStream terminal) {
    this.terminal = terminal;
  }

  @Override
  public void accept(double fraction) {
    int percent = (int) (100 * fraction);
    if (percent > shown && percent < 100) {
      shown = percent;
      int filled = percent * CELLS / 100;
      terminal.print(
          "\r[" + "#".repeat(filled) + ".".repeat(CELLS - filled) + "] " + percent + "%");
      terminal.flush();
    }
  }

  @Override
  public void close() {
    if (shown > 0) {
      terminal.print("\r" + " ".repeat(CELLS + 7) + "\r");
      terminal.flush();
    }
  }
}
