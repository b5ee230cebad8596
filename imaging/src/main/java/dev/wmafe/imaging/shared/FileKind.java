package dev.wmafe.imaging.shared;

import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.files.TextFile;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.regex.Pattern;

/** What a file is, going by its first bytes and never by its name. */
public enum FileKind {
  VCD(
      "a VCD",
      "(?s)\\s*+(?:META [^\\n]*+\\s*+)?\\$(?:date|version|timescale|comment|scope|var)\\s"),
  ZIP("a zip archive", "PK\3\4"),
  COMPRESSED(
      "compressed",
      "\u001F\u008B\b[\0-\u001F]|\u00FD7zXZ|BZh\\d1AY&SY|\\(\u00B5/\u00FD|7z\u00BC\u00AF"),
  NPY("a NumPy array", "\u0093NUMPY"),
  PNG("a PNG picture", "\u0089PNG"),
  TIFF("a TIFF picture", "II[*+]\0|MM\0[*+]"),
  NETPBM(
      "a PGM or PPM picture",
      "P[1-6](?:\\s++|#[^\\n]*+)++\\d++(?:\\s++|#[^\\n]*+)++\\d++\\s|P7\\nWIDTH"),
  /** Pixels near white can begin as a JPEG does, so the signatures here are long. */
  OTHER_PICTURE(
      "a JPEG, GIF, BMP, WebP or FITS picture",
      "(?s)\u00FF\u00D8\u00FF(?:...(?:JFIF|Exif|Adobe)|\u00DB\0)|GIF8[79]a|BM....\0\0\0\0..\0\0[\14(l|8]\0\0\0|RIFF....WEBP|SIMPLE"
          + "  ="),
  /** Only UTF-32 has a signature. All other text is judged by its characters. */
  TEXT("text", "(?s)\u00FF\u00FE\0\0(?:[^\0]\0\0\0){4}|\0\0\u00FE\u00FF(?:\0\0\0[^\0]){4}"),
  /** Anything else, which may be bytes of the pixel bus. */
  BYTES("raw bytes", "(?!)");

  private static final int LONGEST_SIGNATURE = 4096;
  private static final int LONGEST_HEADING = 20;
  private static final int PIXEL_PERIODS = 24;
  private static final String IN_TABLES = "0123456789 \t\r\n,;.+-eE\"";
  private static final String IN_HEX_DUMPS = "0123456789abcdefABCDEFx \t\r\n,";

  private final String description;
  private final String signature;

  FileKind(String description, String signature) {
    this.description = description;
    this.signature = signature;
  }

  /** Ends the sentence "This file is...". */
  public String description() {
    return description;
  }

  public static FileKind of(Input input) {
    byte[] head = input.head();
    String start =
        new String(head, 0, Math.min(head.length, LONGEST_SIGNATURE), StandardCharsets.ISO_8859_1);
    for (FileKind kind : values()) {
      if (Pattern.compile(kind.signature).matcher(start).lookingAt()) {
        return kind;
      }
    }
    String text = decoded(head).replace('\r', '\n');
    // Letters of any script count, if they are sound UTF-8 and come in lines.
    boolean utf8Lines =
        start.indexOf(0) < 0
            && text.indexOf('\n') >= 0
            && text.lastIndexOf('\uFFFD', text.length() - 2) < 0;
    if (!isText(text, utf8Lines)) {
      return BYTES;
    }
    return Pattern.compile(VCD.signature).matcher(text).lookingAt()
            || text.contains("$enddefinitions")
        ? VCD
        : TEXT;
  }

  private static String decoded(byte[] head) {
    try (BufferedReader reader = TextFile.reader(new ByteArrayInputStream(head))) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      // A logger or a crash can pad a text file with zeros.
      int end = text.getBuffer().length();
      while (end > 0 && text.getBuffer().charAt(end - 1) == 0) {
        end--;
      }
      return text.getBuffer().substring(0, end);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A quiet line of pixels can be all printable bytes, line feeds included. Text differs in being a
   * table of numbers, or in having separators and no byte that returns at every pixel.
   */
  private static boolean isText(String text, boolean anyScript) {
    int heading = text.indexOf('\n') < LONGEST_HEADING ? text.indexOf('\n') : 0;
    int foreign = 0;
    int digits = 0;
    int separators = 0;
    int tabular = 0;
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter < ' ' && "\t\n\r\f\u001A\u001B".indexOf(letter) < 0) {
        return false;
      }
      foreign += letter > '~' && !anyScript ? 1 : 0;
      digits += letter >= '0' && letter <= '9' ? 1 : 0;
      separators += " \t\r\n,;".indexOf(letter) >= 0 ? 1 : 0;
      tabular += i < heading || IN_TABLES.indexOf(letter) >= 0 ? 1 : 0;
    }
    if (separators == 0 || foreign > text.length() / 4) {
      return text.length() > 0 && digits == text.length() && digits <= 5;
    }
    boolean table = digits > 0 && tabular >= text.length() - text.length() / 50;
    boolean hasLines = text.indexOf('\n') >= 0;
    if (table && hasLines) {
      return true;
    }
    boolean hexDump =
        text.chars().allMatch(letter -> IN_HEX_DUMPS.indexOf(letter) >= 0)
            && text.chars().distinct().count() > 4;
    return hexDump
        || (!hasASteadyHighByte(text) && (table || hasLines || !repeatsAsPixelsDo(text)));
  }

  /** Whether many characters are near the one 24 before, as high bytes are in most layouts. */
  private static boolean repeatsAsPixelsDo(String text) {
    int near = 0;
    for (int i = PIXEL_PERIODS; i < text.length(); i++) {
      near += Math.abs(text.charAt(i) - text.charAt(i - PIXEL_PERIODS)) <= 1 ? 1 : 0;
    }
    return text.length() >= 2 * PIXEL_PERIODS && 5 * near >= 2 * (text.length() - PIXEL_PERIODS);
  }

  /** Whether every other character keeps to one of a few values, as the high bytes of a line do. */
  private static boolean hasASteadyHighByte(String text) {
    if (text.length() < 64) {
      return false;
    }
    for (int first = 0; first < 2; first++) {
      BitSet seen = new BitSet();
      for (int i = first; i < text.length(); i += 2) {
        seen.set(text.charAt(i));
      }
      if (seen.cardinality() <= 3) {
        return true;
      }
    }
    return false;
  }
}
