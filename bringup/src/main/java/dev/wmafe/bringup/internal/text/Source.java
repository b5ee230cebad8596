package dev.wmafe.bringup.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.AfeException;
import dev.wmafe.internal.support.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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
    try {
      if (Files.size(file) > LIMIT) {
        throw tooLarge(file.toString());
      }
      try (InputStream in = Files.newInputStream(file)) {
        return decode(file.toString(), in.readNBytes(LIMIT + 1));
      }
    } catch (IOException e) {
      throw AtomicFile.failure("read", file, e);
    }
  }

  public static Source read(String name, InputStream in) {
    try {
      return decode(name, in.readNBytes(LIMIT + 1));
    } catch (IOException e) {
      throw new AfeException(
          AfeException.Kind.FILE, "Cannot read " + name + ": " + e.getMessage() + ".", e);
    }
  }

  public static Source of(String name, String text) {
    if (text.length() > LIMIT) {
      throw tooLarge(name);
    }
    if (text.indexOf('\0') >= 0) {
      throw AfeException.invalid(
          name
              + " is not a text file. "
              + (text.startsWith("PK")
                  ? "If it is a spreadsheet, save it as CSV."
                  : "Check the name, or save it as UTF-8 text."));
    }
    // A byte-order mark can be anywhere once files have been joined; DOS ends a file with ^Z.
    String plain = text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    return new Source(
        name, plain.endsWith("\u001A") ? plain.substring(0, plain.length() - 1) : plain);
  }

  private static Source decode(String name, byte[] bytes) {
    if (bytes.length > LIMIT) {
      throw tooLarge(name);
    }
    if (bytes.length >= 2) {
      int first = bytes[0] & 0xFF;
      int second = bytes[1] & 0xFF;
      if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
        return of(name, new String(bytes, StandardCharsets.UTF_16LE));
      }
      if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
        return of(name, new String(bytes, StandardCharsets.UTF_16BE));
      }
    }
    try {
      return of(name, UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException notUtf8) {
      return of(name, new String(bytes, Charset.forName("windows-1252")));
    }
  }

  private static AfeException tooLarge(String name) {
    return AfeException.invalid(
        name + " is over the limit of 16 MiB a file. Check the name, or split it.");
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
