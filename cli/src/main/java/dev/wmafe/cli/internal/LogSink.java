package dev.wmafe.cli.internal;

import java.util.function.Consumer;

/** Where the running command wants its log, and how much of it. */
final class LogSink {
  private static volatile Consumer<String> lines = System.err::println;
  private static volatile boolean verbose;

  private LogSink() {}

  /** Sends warnings here, and each frame too if {@code withFrames}. */
  static void start(Consumer<String> to, boolean withFrames) {
    lines = to;
    verbose = withFrames;
  }

  static boolean wantsDebug(String logger) {
    return verbose && logger.startsWith("dev.wmafe");
  }

  static void accept(String line) {
    lines.accept(line);
  }
}
