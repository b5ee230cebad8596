package dev.wmafe.imaging.internal.pixels;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Lets a format that cannot be read in order be read from a pipe, by way of a temporary file. */
final class Spool {
  static final long LARGEST = 2_000_000_000L;

  private Spool() {}

  /** The input's bytes, to be read in any order. Closing it removes any temporary file. */
  static FileChannel open(Request request) throws IOException {
    if (request.input.regularFile().isPresent()) {
      return FileChannel.open(request.input.regularFile().get());
    }
    FileChannel spool =
        FileChannel.open(
            Files.createTempFile("afe-pixels", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      InputStream in = request.stream();
      byte[] block = new byte[1 << 16];
      for (int count; (count = in.read(block)) >= 0; ) {
        if (spool.position() + count > LARGEST) {
          throw request.refusal(
              "is over the limit of 2 GB for this format on a pipe. Save it as a file first.");
        }
        for (ByteBuffer bytes = ByteBuffer.wrap(block, 0, count); bytes.hasRemaining(); ) {
          spool.write(bytes);
        }
      }
      return spool;
    } catch (IOException | RuntimeException e) {
      spool.close();
      throw e;
    }
  }
}
