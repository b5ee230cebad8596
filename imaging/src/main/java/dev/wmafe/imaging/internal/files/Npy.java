package dev.wmafe.imaging.internal.files;

import dev.wmafe.imaging.PixelSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Writes NumPy's format 1.0, for unsigned 16-bit codes. */
final class Npy implements PixelSink, AutoCloseable {
  /** Room for any shape, which is known only at the end. */
  static final int HEADER = 128;

  private static final String MAGIC = "\u0093NUMPY\1\0";

  private final FileChannel file;
  private final WriteBehind writer;
  private ByteBuffer bytes = WriteBehind.newBuffer();
  private short[] narrowed = {};

  Npy(FileChannel file) {
    this.file = file;
    writer = new WriteBehind(file);
    bytes.position(HEADER);
  }

  @Override
  public void accept(int[] codes, int length, int columns) {
    narrowed = narrowed.length >= length ? narrowed : new short[length];
    short[] words = narrowed;
    for (int i = 0; i < length; i++) {
      words[i] = (short) codes[i];
    }
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, bytes.remaining() / 2);
      bytes.asShortBuffer().put(narrowed, done, count);
      bytes.position(bytes.position() + 2 * count);
      done += count;
      if (!bytes.hasRemaining()) {
        bytes = writer.exchange(bytes);
      }
    }
  }

  @Override
  public void close() {
    writer.close();
  }

  void finish(List<Long> shape) throws IOException {
    writer.exchange(bytes);
    writer.awaitWritten();
    writer.awaitFlushed();
    String sizes = shape.stream().map(String::valueOf).collect(Collectors.joining(", "));
    String description =
        "{'descr': '<u2', 'fortran_order': False, 'shape': ("
            + sizes
            + (shape.size() == 1 ? "," : "")
            + "), }";
    int length = HEADER - MAGIC.length() - 2;
    String header =
        MAGIC
            + (char) length
            + "\0"
            + description
            + " ".repeat(length - description.length() - 1)
            + "\n";
    file.write(ByteBuffer.wrap(header.getBytes(StandardCharsets.ISO_8859_1)), 0);
  }
}
