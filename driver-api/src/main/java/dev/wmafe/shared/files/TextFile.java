package dev.wmafe.shared.files;

import dev.wmafe.AfeException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Decodes text as editors and spreadsheets save it. Every line comes out ending in a line feed. */
public final class TextFile {
  private TextFile() {}

  /** {@code limit} is in bytes, and a whole number of MiB. */
  public static String read(Path file, int limit) {
    try {
      if (Files.size(file) > limit) {
        throw tooLarge(file.toString(), limit);
      }
      try (InputStream in = Files.newInputStream(file)) {
        return decode(file.toString(), in.readNBytes(limit + 1), limit);
      }
    } catch (IOException e) {
      throw AtomicFile.failure("read", file, e);
    }
  }

  public static String decode(String name, byte[] bytes, int limit) {
    if (bytes.length > limit) {
      throw tooLarge(name, limit);
    }
    return plain(name, decode(bytes), limit);
  }

  /** Reads text of any length. A byte-order mark is dropped. */
  public static BufferedReader reader(InputStream bytes) throws IOException {
    BufferedInputStream in = new BufferedInputStream(bytes);
    in.mark(2);
    Charset charset = charsetOf(in.readNBytes(2));
    in.reset();
    BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset), 1 << 16);
    reader.mark(1);
    if (reader.read() != 0xFEFF) {
      reader.reset();
    }
    return reader;
  }

  /**
   * The charset in which to edit a file so that all other bytes stay as they are. For a Windows
   * code page that is Latin-1, which has a character for every byte.
   */
  public static Charset charsetForEditing(byte[] bytes) {
    Charset charset = charsetOf(bytes);
    boolean codePage =
        charset.equals(StandardCharsets.UTF_8)
            && !Arrays.equals(new String(bytes, charset).getBytes(charset), bytes);
    return codePage ? StandardCharsets.ISO_8859_1 : charset;
  }

  private static Charset charsetOf(byte[] start) {
    int first = start.length < 2 ? 0 : start[0] & 0xFF;
    int second = start.length < 2 ? 0 : start[1] & 0xFF;
    if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    return (first == 0xFE && second == 0xFF) || (first == 0 && second != 0)
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }

  private static String decode(byte[] bytes) {
    if (!charsetOf(bytes).equals(StandardCharsets.UTF_8)) {
      return new String(bytes, charsetOf(bytes));
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  public static String plain(String name, String text, int limit) {
    if (text.length() > limit) {
      throw tooLarge(name, limit);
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
    return plain.endsWith("\u001A") ? plain.substring(0, plain.length() - 1) : plain;
  }

  private static AfeException tooLarge(String name, int limit) {
    return AfeException.invalid(
        name
            + " is over the limit of "
            + (limit >> 20)
            + " MiB a file. Check the name, or split it.");
  }
}
