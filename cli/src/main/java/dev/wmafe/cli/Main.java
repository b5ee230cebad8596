package dev.wmafe.cli;

import dev.wmafe.cli.internal.Afe;

/** The {@code afe} command. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    System.exit(new Afe(System.getenv(), System.in, System.out, System.err).run(args));
  }
}
