package dev.wmafe.rig;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** The frames of docs/gateware.md, made from that page and not from the reader's code. */
public final class Frames {
  private Frames() {}

  /** One frame from a core for a byte each MCLK period, at 6:1 and the usual latency. */
  public static byte[] of(int counter, int samplesPerPixel, boolean overflow, int[] words) {
    ByteBuffer frame = ByteBuffer.allocate(20 + 2 * words.length);
    frame.put(new byte[] {0x57, 0x4D, 0x46, 0x01}).putInt(counter);
    frame.putShort((short) (words.length / samplesPerPixel));
    frame.put(new byte[] {(byte) samplesPerPixel, 0, 33, 6, (byte) (overflow ? 1 : 0), 0});
    for (int word : words) {
      frame.putShort((short) word);
    }
    CRC32 crc = new CRC32();
    crc.update(frame.array(), 0, frame.position());
    return frame.putInt((int) crc.getValue()).array();
  }

  /** Each piece in turn, made only when it is needed, without end. */
  public static InputStream endless(IntFunction<byte[]> pieces) {
    Iterator<InputStream> all =
        IntStream.iterate(0, next -> next + 1)
            .<InputStream>mapToObj(index -> new ByteArrayInputStream(pieces.apply(index)))
            .iterator();
    return new InputStream() {
      private InputStream piece = InputStream.nullInputStream();

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        piece = piece.available() > 0 ? piece : all.next();
        return piece.read(into, offset, length);
      }
    };
  }
}
