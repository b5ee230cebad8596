package dev.wmafe.imaging.internal.pixels;

import java.io.IOException;
import java.io.InputStream;

/** A PGM or PPM picture, binary or plain. */
public final class NetpbmReader {
  private static final int LARGEST_NUMBER = 1_000_000_000;

  private final Request request;
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int length;

  /** The byte that ended the last number, or -1 at the end. */
  private int last;

  private NetpbmReader(Request request) {
    this.request = request;
    in = request.stream();
  }

  public static void read(Request request) throws IOException {
    new NetpbmReader(request).read();
  }

  private void read() throws IOException {
    next();
    int kind = next() - '0';
    if (kind == 1 || kind == 4 || kind == 7) {
      throw Picture.unsupported(request, kind == 7 ? "a PAM picture" : "a PBM picture of one bit");
    }
    int channels = kind % 3 == 0 ? 3 : 1;
    int width = number();
    long samples = (long) width * number() * channels;
    int highest = number();
    if (samples == 0 || highest == 0 || highest > 0xFFFF) {
      throw request.refusal(
          "has no pixels, or a white that is not from 1 to 65535. Save it again.");
    }
    boolean binary = kind > 3;
    // After CRLF, the LF is read as half of a sample, and a byte is left over.
    boolean exact = binary && last == '\r';
    request.lineLength(width);
    Picture picture = new Picture(request, channels, highest);
    for (long i = 0; i < samples; i++) {
      picture.add(
          !binary ? number() : highest > 0xFF ? sampleByte() << 8 | sampleByte() : sampleByte());
    }
    for (int letter; (letter = next()) >= 0; ) {
      if (exact || !Character.isWhitespace(letter)) {
        throw request.refusal(
            "is longer than its header says. Save one picture to a file, in binary mode.");
      }
    }
    picture.finish();
  }

  private int sampleByte() throws IOException {
    int value = next();
    if (value < 0) {
      throw request.wrongLength();
    }
    return value;
  }

  private int number() throws IOException {
    do {
      last = nextOutsideComments();
    } while (Character.isWhitespace(last));
    if (last < 0) {
      throw request.wrongLength();
    }
    long value = 0;
    for (; last >= 0 && !Character.isWhitespace(last); last = nextOutsideComments()) {
      value = value * 10 + last - '0';
      if (last < '0' || last > '9' || value > LARGEST_NUMBER) {
        throw request.refusal("has something else where a whole number should be. Save it again.");
      }
    }
    return (int) value;
  }

  private int nextOutsideComments() throws IOException {
    int letter = next();
    if (letter == '#') {
      while (letter >= 0 && letter != '\n' && letter != '\r') {
        letter = next();
      }
    }
    return letter;
  }

  private int next() throws IOException {
    if (at == length) {
      at = 0;
      length = in.readNBytes(buffer, 0, buffer.length);
    }
    return at < length ? buffer[at++] & 0xFF : -1;
  }
}
