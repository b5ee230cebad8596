package dev.wmafe.cli;

import dev.wmafe.cli.internal.Afe;
import dev.wmafe.cli.internal.LazyLogback;

/** The {@code afe} command. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    LazyLogback.install();
    System.exit(new Afe(System.getenv(), System.in, System.out, System.err).run(args));
  }
}
