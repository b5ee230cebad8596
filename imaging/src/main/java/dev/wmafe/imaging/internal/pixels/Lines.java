package dev.wmafe.imaging.internal.pixels;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.shared.files.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A text's bytes, a buffer of whole lines at a time, so that a scanner need not watch its end. */
final class Lines {
  private static final int LONGEST = 2 << 20;
  private static final int READ = 1 << 16;

  /** A line without its ending. Lines are numbered from 1. */
  record Line(long number, String text) {}

  byte[] bytes = new byte[2 * READ];

  /** Where the next line starts. */
  int at;

  /** Where the last whole line ends, after its CR or LF. */
  int end;

  /** How many lines lie before {@link #at}. */
  long passed;

  private final Request request;
  private final InputStream in;
  private final @Nullable Reader wide;
  private final char[] letters = new char[READ / 3];
  private int filled;
  private boolean ended;

  Lines(Request request) throws IOException {
    this.request = request;
    in = request.stream();
    wide = isUtf16(request.input.head()) ? TextFile.reader(in) : null;
  }

  private static boolean isUtf16(byte[] head) {
    return head.length >= 2
        && (head[0] == 0 || head[1] == 0 || ((head[0] & head[1] & 0xFE) == 0xFE));
  }

  /** Whether there is another line, which is then in {@link #bytes}. */
  boolean hasNext() throws IOException {
    if (at < end) {
      return true;
    }
    System.arraycopy(bytes, end, bytes, 0, filled - end);
    filled -= end;
    at = 0;
    end = 0;
    while (end == 0 && !ended) {
      if (filled > LONGEST) {
        throw request.refusal(
            passed + 1, "this row is over the limit of 2 MiB. Put each pixel in a row of its own.");
      }
      int searched = Math.max(0, filled - 1);
      readMore();
      // A CR that comes last may be half of a CRLF.
      int last = filled > 0 && bytes[filled - 1] == '\r' ? filled - 1 : filled;
      while (last > searched && bytes[last - 1] != '\n' && bytes[last - 1] != '\r') {
        last--;
      }
      end = last > searched ? last : 0;
    }
    return end > 0;
  }

  private void readMore() throws IOException {
    if (bytes.length - filled < READ) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    int count = wide == null ? in.read(bytes, filled, READ) : narrow(wide);
    if (count >= 0) {
      filled += count;
    } else {
      ended = true;
      bytes[filled++] = '\n';
    }
  }

  private int narrow(Reader text) throws IOException {
    int count = text.read(letters);
    if (count < 0) {
      return count;
    }
    byte[] narrowed = new String(letters, 0, count).getBytes(UTF_8);
    System.arraycopy(narrowed, 0, bytes, filled, narrowed.length);
    return narrowed.length;
  }

  /** Call {@link #hasNext} first. */
  Line next() {
    int start = at;
    while (bytes[at] != '\n' && bytes[at] != '\r') {
      if (bytes[at++] == 0) {
        throw request.refusal(passed + 1, "this is not text. Check the file.");
      }
    }
    String text = new String(bytes, start, at - start, UTF_8);
    at += bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1;
    // A byte-order mark can be anywhere once files have been joined; DOS ends a file with ^Z.
    return new Line(
        ++passed,
        text.replace("\uFEFF", "").replace("\u001A", "").replace("\f", "").replace('\u00A0', ' '));
  }
}
