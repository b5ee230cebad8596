package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.AfeException;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** A grey or RGB PNG, a row at a time. ImageIO would hold all of the picture in memory. */
public final class PngReader {
  private static final int IHDR = 0x49484452;
  private static final int IDAT = 0x49444154;
  private static final int IEND = 0x49454E44;
  private static final int WIDEST = 1 << 20;

  private final Request request;
  private final DataInputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private final CRC32 check = new CRC32();
  private int chunk;
  private long leftInChunk;

  private PngReader(Request request) {
    this.request = request;
    in = new DataInputStream(request.stream());
  }

  public static void read(Request request) throws IOException {
    PngReader reader = new PngReader(request);
    Inflater inflater = new Inflater();
    try {
      reader.read(inflater);
    } catch (EOFException e) {
      throw request.wrongLength();
    } catch (DataFormatException e) {
      throw reader.damaged();
    } finally {
      inflater.end();
    }
  }

  private void read(Inflater inflater) throws IOException, DataFormatException {
    in.readLong();
    if (readPiece() != 13 || chunk != IHDR) {
      throw damaged();
    }
    ByteBuffer header = ByteBuffer.wrap(buffer);
    int width = header.getInt(0);
    int height = header.getInt(4);
    int bits = buffer[8];
    int type = buffer[9];
    if (type != 0 && type != 2) {
      throw Picture.unsupported(request, type == 3 ? "a PNG with a palette" : "a PNG with alpha");
    }
    if (buffer[12] != 0 || (bits != 8 && bits != 16)) {
      throw Picture.unsupported(
          request, buffer[12] != 0 ? "an interlaced PNG" : "a PNG of " + bits + " bits");
    }
    if (width <= 0 || height <= 0 || width > WIDEST) {
      throw request.refusal("is empty, or over the limit of 1,048,576 pixels in a line.");
    }
    int channels = type == 2 ? 3 : 1;
    int pixel = channels * bits / 8;
    request.lineLength(width);
    Picture picture = new Picture(request, channels, (1 << bits) - 1);
    // Each row starts with a pixel of zeros, which is what filters see to the left of the first.
    byte[] row = new byte[pixel * (width + 1)];
    byte[] above = new byte[row.length];
    for (int y = 0; y < height; y++) {
      inflate(inflater, row, pixel - 1);
      int filter = row[pixel - 1];
      row[pixel - 1] = 0;
      unfilter(filter, row, above, pixel);
      picture.add(row, pixel, row.length, true);
      byte[] free = above;
      above = row;
      row = free;
    }
    while (chunk != IEND) {
      readPiece();
    }
    picture.finish();
  }

  private void inflate(Inflater inflater, byte[] row, int from)
      throws IOException, DataFormatException {
    for (int at = from; at < row.length; ) {
      int count = inflater.inflate(row, at, row.length - at);
      at += count;
      if (count == 0) {
        if (!inflater.needsInput() || inflater.finished() || chunk == IEND) {
          throw damaged();
        }
        int length = readPiece();
        inflater.setInput(buffer, 0, chunk == IDAT ? length : 0);
      }
    }
  }

  /** Reads the next chunk, or more of a long one, into the buffer. Returns how many bytes. */
  private int readPiece() throws IOException {
    if (leftInChunk == 0) {
      in.readFully(buffer, 0, 8);
      leftInChunk = Integer.toUnsignedLong(ByteBuffer.wrap(buffer).getInt(0));
      chunk = ByteBuffer.wrap(buffer).getInt(4);
      check.reset();
      check.update(buffer, 4, 4);
    }
    int length = (int) Math.min(leftInChunk, buffer.length);
    in.readFully(buffer, 0, length);
    check.update(buffer, 0, length);
    leftInChunk -= length;
    if (leftInChunk == 0 && in.readInt() != (int) check.getValue()) {
      throw damaged();
    }
    return length;
  }

  private void unfilter(int filter, byte[] row, byte[] above, int pixel) {
    for (int i = pixel; filter != 0 && i < row.length; i++) {
      int left = row[i - pixel] & 0xFF;
      int up = above[i] & 0xFF;
      int predicted =
          switch (filter) {
            case 1 -> left;
            case 2 -> up;
            case 3 -> (left + up) / 2;
            case 4 -> paeth(left, up, above[i - pixel] & 0xFF);
            default -> throw damaged();
          };
      row[i] = (byte) (row[i] + predicted);
    }
  }

  private static int paeth(int left, int up, int corner) {
    int fromLeft = Math.abs(up - corner);
    int fromUp = Math.abs(left - corner);
    int fromCorner = Math.abs(left + up - 2 * corner);
    return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
  }

  private AfeException damaged() {
    return request.refusal("is a damaged PNG. Save or copy it again.");
  }
}
