package dev.wmafe.imaging.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A VCD, word by word. The current word is from {@link #from} to {@link #to} in {@link #bytes}. */
final class VcdWords {
  private static final int MOST_KEPT = 16;

  final byte[] bytes;
  int from;
  int to;
  private final TextBytes text;
  private long line = 1;

  VcdWords(TextBytes text) {
    this.text = text;
    bytes = text.bytes;
  }

  /** Returns false at the end. */
  boolean next() throws IOException {
    int at = to;
    for (; at == text.end || isSpace(bytes[at]); at++) {
      if (at == text.end) {
        at = -1;
        if (!text.next()) {
          from = 0;
          to = 0;
          return false;
        }
      } else if (bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n')) {
        line++;
      }
    }
    from = at;
    while (!isSpace(bytes[at])) {
      at++;
    }
    to = at;
    return true;
  }

  /** A zero byte is left in a word, so that a file which is partly blank gets refused. */
  private static boolean isSpace(byte letter) {
    return letter > 0 && letter <= ' ';
  }

  String word() {
    return text.string(from, to);
  }

  /** Reads past the next {@code $end}, and returns the first few words before it. */
  List<String> untilEnd() throws IOException {
    List<String> words = new ArrayList<>();
    while (next() && !(bytes[from] == '$' && word().equals("$end"))) {
      if (words.size() < MOST_KEPT) {
        words.add(word());
      }
    }
    return words;
  }

  /** Whether a time in the next MiB is written with a point or an exponent. */
  boolean fractionsFollow() throws IOException {
    text.fill(to);
    from = 0;
    to = 0;
    for (int at = 1; at < text.end; at++) {
      if (bytes[at] == '#' && isSpace(bytes[at - 1])) {
        int end = at + 1;
        while (bytes[end] >= '0' && bytes[end] <= '9') {
          end++;
        }
        boolean marked = bytes[end] == '.' || (bytes[end] | 0x20) == 'e';
        if (marked && end > at + 1 && !isSpace(bytes[end + 1])) {
          return true;
        }
      }
    }
    return false;
  }

  /** Such as {@code :7}. */
  String where() {
    return ":" + line;
  }
}
