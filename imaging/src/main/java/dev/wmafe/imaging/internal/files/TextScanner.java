package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.shared.files.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;

/** Words or lines from a text of any size. One that is absurdly long is refused, not buffered. */
final class TextScanner implements Closeable {
  private static final int LONGEST = 1 << 16;

  private final String name;
  private final Reader in;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder piece = new StringBuilder();
  private int at;
  private int length;
  private long line = 1;
  private long pieceLine = 1;
  private char last;

  TextScanner(String name, InputStream bytes) throws IOException {
    this.name = name;
    in = TextFile.reader(bytes);
  }

  /** Such as {@code :7}, for the piece last returned. */
  String where() {
    return ":" + pieceLine;
  }

  /** The next word, or an empty one at the end. */
  String word() throws IOException {
    return next(' ');
  }

  /** The next line that is not empty, or an empty one at the end. */
  String line() throws IOException {
    return next('\r');
  }

  private String next(char highestSeparator) throws IOException {
    piece.setLength(0);
    while (at < length || refill()) {
      char c = buffer[at++];
      boolean newLine = c == '\r' || c == '\n';
      if (piece.length() == 0) {
        pieceLine = line;
      }
      line += c == '\r' || (c == '\n' && last != '\r') ? 1 : 0;
      last = c;
      if (c == 0 || piece.length() == LONGEST) {
        throw AfeException.invalid(
            name + where() + ": this is not the text that its name says. Check the file.");
      }
      if (!newLine
          && c != 0x1A
          && (c > highestSeparator || (c == '\t' && highestSeparator != ' '))) {
        piece.append(c);
      } else if (piece.length() > 0) {
        break;
      }
    }
    return piece.toString();
  }

  private boolean refill() throws IOException {
    at = 0;
    length = Math.max(0, in.read(buffer));
    return length > 0;
  }

  /** A row's cells, without quotes and the spaces around them. */
  static List<String> cells(String row, char delimiter) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= row.length(); i++) {
      if (i == row.length() || (row.charAt(i) == delimiter && !quoted)) {
        cells.add(row.substring(start, i).replace("\"", "").replace('\u00A0', ' ').strip());
        start = i + 1;
      } else {
        quoted ^= row.charAt(i) == '"';
      }
    }
    return cells;
  }

  static char delimiterOf(String row) {
    String bare = row.replaceAll("\"[^\"]*\"", "");
    return bare.contains("\t") ? '\t' : bare.contains(";") ? ';' : ',';
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
