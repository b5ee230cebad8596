package dev.wmafe.mock;

import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.simulator.SimulatedBoard;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** A VCD file that a board's pins are being written to. */
final class Trace implements AutoCloseable {
  private final Path file;
  private final Writer writer;
  private final Closeable tracing;

  Trace(SimulatedBoard board, Path file) {
    this.file = file;
    try {
      writer = Files.newBufferedWriter(file);
    } catch (IOException e) {
      throw AtomicFile.failure("write", file, e);
    }
    tracing = board.traceTo(writer);
  }

  @Override
  public void close() {
    try (writer) {
      tracing.close();
    } catch (IOException e) {
      throw AtomicFile.failure("write", file, e);
    }
  }
}
