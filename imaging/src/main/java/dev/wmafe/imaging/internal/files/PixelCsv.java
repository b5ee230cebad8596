package dev.wmafe.imaging.internal.files;

import dev.wmafe.imaging.PixelSink;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes pixels as CSV: a pixel a row, and a column a colour. */
public final class PixelCsv {
  private static final List<String> HEADERS = List.of("mono\n", "red,green\n", "red,green,blue\n");

  private PixelCsv() {}

  /** A sink that writes a header and then rows. */
  public static PixelSink writer(OutputStream out) {
    return new PixelSink() {
      private byte[] text = {};

      @Override
      public void accept(int[] codes, int length, int columns) {
        try {
          if (text.length == 0) {
            out.write(HEADERS.get(columns - 1).getBytes(StandardCharsets.UTF_8));
          }
          text = text.length > 6 * length ? text : new byte[6 * length + 1];
          int end = text.length;
          for (int i = length - 1, column = 0;
              i >= 0;
              i--, column = column + 1 == columns ? 0 : column + 1) {
            text[--end] = (byte) (column == 0 ? '\n' : ',');
            int code = codes[i];
            do {
              text[--end] = (byte) ('0' + code % 10);
              code /= 10;
            } while (code > 0);
          }
          out.write(text, end, text.length - end);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }
}
