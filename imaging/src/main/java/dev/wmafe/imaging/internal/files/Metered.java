package dev.wmafe.imaging.internal.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;

/** A file's bytes, with the fraction read reported after each block. */
public final class Metered extends FilterInputStream {
  private final long size;
  private final DoubleConsumer progress;
  private long done;

  public Metered(Path file, DoubleConsumer progress) throws IOException {
    super(Files.newInputStream(file));
    size = Math.max(1, file.toFile().length());
    this.progress = progress;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    done += Math.max(0, count);
    progress.accept(Math.min(1, (double) done / size));
    return count;
  }
}
