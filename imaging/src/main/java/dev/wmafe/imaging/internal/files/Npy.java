package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.PixelSink;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** NumPy's format 1.0, for unsigned 16-bit codes. */
public final class Npy implements PixelSink {
  /** Room for any shape, which is known only at the end. */
  static final int HEADER = 128;

  private static final String MAGIC = "\u0093NUMPY\1\0";
  private static final Pattern DESCRIPTION =
      Pattern.compile(
          "\\{'descr': '<u2', 'fortran_order': False, 'shape': \\(([\\d, ]{1,50})\\), }\\s*");

  private final FileChannel file;
  private final ByteBuffer bytes =
      ByteBuffer.allocateDirect(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
  private short[] narrowed = {};

  Npy(FileChannel file) {
    this.file = file;
    bytes.position(HEADER);
  }

  @Override
  public void accept(int[] codes, int length, int columns) {
    narrowed = narrowed.length >= length ? narrowed : new short[length];
    for (int i = 0; i < length; i++) {
      narrowed[i] = (short) codes[i];
    }
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, bytes.remaining() / 2);
      bytes.asShortBuffer().put(narrowed, done, count);
      bytes.position(bytes.position() + 2 * count);
      done += count;
      if (!bytes.hasRemaining()) {
        flush();
      }
    }
  }

  private void flush() {
    try {
      for (bytes.flip(); bytes.hasRemaining(); ) {
        file.write(bytes);
      }
      bytes.clear();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void finish(List<Long> shape) throws IOException {
    flush();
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

  /** An array whose last size is 3 is taken to be in colour. */
  public static void read(Path path, PixelSink sink, DoubleConsumer progress) throws IOException {
    try (InputStream in = new Metered(path, progress)) {
      String start = new String(in.readNBytes(MAGIC.length() + 2), StandardCharsets.ISO_8859_1);
      int length =
          start.startsWith(MAGIC) && start.length() == 10
              ? start.charAt(8) | start.charAt(9) << 8
              : 0;
      Matcher description =
          DESCRIPTION.matcher(new String(in.readNBytes(length), StandardCharsets.ISO_8859_1));
      if (!description.matches()) {
        throw AfeException.invalid(
            path + " is not a NumPy array of uint16 in C order. Save it with astype('<u2').");
      }
      double[] shape =
          Pattern.compile("\\d+")
              .matcher(description.group(1))
              .results()
              .mapToDouble(size -> Double.parseDouble(size.group()))
              .toArray();
      double count = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
      if (count == 0 || (double) Files.size(path) != 10 + length + 2 * count) {
        throw AfeException.invalid(
            path
                + " is empty, or not as long as its shape says. If it was cut short, save it"
                + " again.");
      }
      int columns = shape.length > 1 && shape[shape.length - 1] == 3 ? 3 : 1;
      int[] codes = new int[3 << 13];
      byte[] block = new byte[2 * codes.length];
      for (int read; (read = in.readNBytes(block, 0, block.length)) > 0; ) {
        Arrays.setAll(codes, i -> (block[2 * i] & 0xFF) | (block[2 * i + 1] & 0xFF) << 8);
        sink.accept(codes, read / 2, columns);
      }
    }
  }
}
