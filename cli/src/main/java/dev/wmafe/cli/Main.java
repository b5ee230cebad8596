package dev.wmafe.cli;

import dev.wmafe.cli.internal.Afe;
import dev.wmafe.cli.internal.LazyLogback;
import dev.wmafe.cli.internal.StandardStreams;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.state.StateFolder;

/** The {@code afe} command. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    StateFolder.mendHomeProperty();
    StandardStreams.useUtf8InPlaceOfAscii();
    LazyLogback.install();
    Afe afe = new Afe(System.getenv(), System.in, System.out, System.err);
    // A lambda here would be the only one outside the launcher's class archive, and slow to link.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread() {
              @Override
              public void run() {
                afe.stop();
                AtomicFile.discardUnfinished();
              }
            });
    System.exit(afe.run(args));
  }
}
