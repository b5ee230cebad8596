package dev.wmafe.bringup.shared.command;

import java.util.function.DoubleConsumer;

/** Shows the fraction of a long job that is done. Closing it takes it away again. */
@FunctionalInterface
public interface Progress extends DoubleConsumer, AutoCloseable {
  @Override
  default void close() {}
}
