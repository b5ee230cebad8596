package dev.wmafe.cli.internal;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Where the running command wants its log, and how much of it. */
final class LogSink {
  private static volatile Consumer<String> lines = System.err::println;
  private static volatile boolean verbose;

  private static final List<BiConsumer<String, String>> LISTENERS = new CopyOnWriteArrayList<>();

  private LogSink() {}

  /** Also gives each warning, after its logger's name, to a listener while some work runs. */
  static <T> T alsoTo(BiConsumer<String, String> listener, Supplier<T> work) {
    LISTENERS.add(listener);
    try {
      return work.get();
    } finally {
      LISTENERS.remove(listener);
    }
  }

  static void warn(String logger, String warning) {
    accept("warning: " + warning);
    LISTENERS.forEach(listener -> listener.accept(logger, warning));
  }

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
