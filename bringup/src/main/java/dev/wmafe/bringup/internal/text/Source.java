package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.shared.files.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * A user's text file, decoded, with every line ending in a line feed.
 *
 * @param name what messages call it
 */
public record Source(String name, String text) {
  public static final int LIMIT = 16 << 20;

  public static Source read(Path file) {
    return new Source(file.toString(), TextFile.read(file, LIMIT));
  }

  public static Source read(String name, InputStream in) {
    try {
      return new Source(name, TextFile.decode(name, in.readNBytes(LIMIT + 1), LIMIT));
    } catch (IOException e) {
      throw new AfeException(
          AfeException.Kind.FILE, "Cannot read " + name + ": " + e.getMessage() + ".", e);
    }
  }

  public static Source of(String name, String text) {
    return new Source(name, TextFile.plain(name, text, LIMIT));
  }

  /** Such as {@code board.toml:7: }. Line 0 stands for the whole file. */
  public static String place(String name, int line) {
    return name + (line > 0 ? ":" + line : "") + ": ";
  }

  public AfeException problem(int line, String message) {
    return AfeException.invalid(place(name, line) + message);
  }

  /** Does something for one line, and puts the file and line before any failure. */
  public <T> T at(int line, Supplier<T> action) {
    return at(name, line, action);
  }

  public static <T> T at(String name, int line, Supplier<T> action) {
    try {
      return action.get();
    } catch (AfeException e) {
      throw new AfeException(e.kind(), place(name, line) + e.getMessage(), e);
    }
  }
}
