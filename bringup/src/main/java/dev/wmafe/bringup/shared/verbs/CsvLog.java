package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.text.Names;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A CSV file that only grows. A row is one write to the end of the file, so a kill loses none and
 * splits none. It uses no channel, since an interrupt would close that.
 */
record CsvLog(Path file, List<String> columns) {
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(?:\\.\\d+)?");
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\s]");

  /** What must come before the next row, and the line end that the file uses. */
  private record Tail(String before, String lineEnd) {}

  /** Refuses a file that could not take these rows, and changes nothing. */
  void check() {
    try {
      Tail unused = tail();
    } catch (IOException e) {
      throw AtomicFile.failure("add to", file, e);
    }
  }

  void add(List<String> cells) {
    try {
      Tail tail = tail();
      String row = cells.stream().map(CsvLog::cell).collect(Collectors.joining(","));
      append((tail.before + row + tail.lineEnd).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw AtomicFile.failure("add to", file, e);
    }
  }

  private void append(byte[] bytes) throws IOException {
    try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
      long length = Files.size(file);
      try {
        out.write(bytes);
      } catch (IOException diskFull) {
        // Half of a number would read as another number.
        try (RandomAccessFile whole = new RandomAccessFile(file.toFile(), "rw")) {
          whole.setLength(length);
        }
        throw diskFull;
      }
    }
  }

  private Tail tail() throws IOException {
    String header = String.join(",", columns);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw AfeException.invalid(file + " is not a regular file. Name one, such as gains.csv.");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    if (!Files.exists(file) || Files.size(file) == 0) {
      return new Tail(header + "\n", "\n");
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      // A spreadsheet may have added a byte-order mark, quotes and carriage returns.
      byte[] start = new byte[(int) Math.min(in.length(), 3L * header.length() + 80)];
      in.readFully(start);
      String first = new String(start, StandardCharsets.UTF_8).split("\n", 2)[0];
      String found = first.replace("\uFEFF", "").replace("\"", "").strip();
      if (!found.equals(header)) {
        throw AfeException.invalid(
            file
                + " starts with "
                + Names.quote(found)
                + ", but this line logs the columns "
                + header
                + ". Name another file, or move that one away.");
      }
      String lineEnd = first.endsWith("\r") ? "\r\n" : "\n";
      in.seek(in.length() - 1);
      return new Tail(in.read() == '\n' ? "" : lineEnd, lineEnd);
    }
  }

  /** An apostrophe keeps a spreadsheet from taking text for a formula. */
  private static String cell(String text) {
    String safe =
        FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
