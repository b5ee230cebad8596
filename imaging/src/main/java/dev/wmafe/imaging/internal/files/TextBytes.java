package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.shared.files.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;

/**
 * A window on a text of any size, as UTF-8, for readers that cannot afford a string for each piece.
 * It always ends at the end of a line or word, and a line feed follows the last, so a scan for a
 * separator needs no other bound.
 */
final class TextBytes implements Closeable {
  private static final int SIZE = 1 << 20;

  /** Read at a time after the first window, so that the bytes are still in the cache. */
  private static final int BLOCK = 1 << 16;

  final byte[] bytes = new byte[SIZE + 2];

  /** The window is from 0 to here. */
  int end;

  private final String name;
  private final InputStream in;
  private final boolean byWords;
  private int filled;
  private boolean finished;
  private boolean unterminated;

  /** {@code head} is the stream's start, which tells its encoding. */
  TextBytes(String name, byte[] head, InputStream stream, boolean byWords) throws IOException {
    this.name = name;
    this.byWords = byWords;
    boolean wide = head.length > 1 && (head[0] == 0 || head[1] == 0 || (head[0] & 0xFE) == 0xFE);
    in = wide ? new Utf8(TextFile.reader(stream)) : stream;
    if (head.length > 2 && head[0] == (byte) 0xEF && head[1] == (byte) 0xBB) {
      in.readNBytes(3);
    }
  }

  /** Drops the bytes before {@code from}, and reads as many more as the window holds. */
  void fill(int from) throws IOException {
    advance(from, SIZE);
  }

  /** Moves on to the next window. Returns false at the end of the text. */
  boolean next() throws IOException {
    advance(end, BLOCK);
    return end > 0;
  }

  private void advance(int from, int wanted) throws IOException {
    filled -= from;
    System.arraycopy(bytes, from, bytes, 0, filled);
    end = 0;
    while (end == 0 && !finished) {
      int asked = Math.min(wanted, SIZE - filled);
      int count = in.readNBytes(bytes, filled, asked);
      filled += count;
      finished = count < asked;
      end = filled;
      // A carriage return at the very end may be half of a line's ending.
      end -= end > 0 && bytes[end - 1] == '\r' ? 1 : 0;
      while (end > 0 && !isSeparator(bytes[end - 1])) {
        end--;
      }
      if (end == 0 && filled == SIZE) {
        throw AfeException.invalid(
            name
                + " has a "
                + (byWords ? "word" : "line")
                + " that is over the limit of 1 MiB. Check the file.");
      }
    }
    if (finished) {
      // DOS ends a file with ^Z.
      filled -= filled > 0 && bytes[filled - 1] == 0x1A ? 1 : 0;
      if (filled > 0 && !isSeparator(bytes[filled - 1])) {
        bytes[filled++] = '\n';
        unterminated = true;
      }
      end = filled;
    }
  }

  private boolean isSeparator(byte letter) {
    return letter == '\n' || letter == '\r' || (byWords && letter == ' ');
  }

  /** Whether the text stops at this place in the window, in the middle of a line. */
  boolean stopsAt(int at) {
    return unterminated && at == end - 1;
  }

  String string(int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Characters as UTF-8. */
  private static final class Utf8 extends InputStream {
    private final Reader reader;
    private final char[] letters = new char[1 << 14];
    private byte[] ready = {};
    private int at;

    Utf8(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (at == ready.length) {
        int count = reader.read(letters);
        if (count < 0) {
          return -1;
        }
        ready = new String(letters, 0, count).getBytes(StandardCharsets.UTF_8);
        at = 0;
      }
      int count = Math.min(length, ready.length - at);
      System.arraycopy(ready, at, into, offset, count);
      at += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
