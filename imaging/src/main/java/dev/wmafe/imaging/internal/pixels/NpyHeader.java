package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.shared.text.Names;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the start of a NumPy file, of format 1 to 3, says of its array. */
final class NpyHeader {
  private static final double MOST_NUMBERS = 1e15;

  /** Where the numbers start. */
  final int length;

  /** The bytes in a number. */
  final int size;

  final ByteOrder order;
  final boolean fortran;
  final List<Long> shape = new ArrayList<>();
  final long count;
  private final char kind;

  NpyHeader(Request request) {
    byte[] head = request.input.head();
    if (head.length < 12) {
      throw request.wrongLength();
    }
    ByteBuffer start = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    int from = head[6] == 1 ? 10 : 12;
    long end = from + (head[6] == 1 ? start.getChar(8) : Integer.toUnsignedLong(start.getInt(8)));
    if (end > head.length) {
      throw request.wrongLength();
    }
    length = (int) end;
    String text = new String(head, from, length - from, StandardCharsets.ISO_8859_1);
    String type = field(request, text, "descr", "['\"]?(\\[|[^'\"]*+)");
    if (!type.matches("[<>|](?:[ui][1248]|f[48])")) {
      throw request.refusal(
          "is a NumPy array of "
              + (type.equals("[") ? "records" : Names.quote(type))
              + ", and not of codes. Save the codes alone, with astype('uint16').");
    }
    order = type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    kind = type.charAt(1);
    size = type.charAt(2) - '0';
    fortran = field(request, text, "fortran_order", "(True|False)").equals("True");
    String sizes = field(request, text, "shape", "\\(([\\dL, ]{0,200})\\)");
    double product = 1;
    for (Matcher each = Pattern.compile("\\d+").matcher(sizes); each.find(); ) {
      double extent = Double.parseDouble(each.group());
      shape.add((long) extent);
      product *= extent;
    }
    if (product == 0 || product > MOST_NUMBERS) {
      throw request.wrongLength();
    }
    count = (long) product;
  }

  private static String field(Request request, String text, String key, String value) {
    Matcher field = Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+" + value).matcher(text);
    if (!field.find()) {
      throw request.refusal("has a NumPy header with no " + key + ". Save it again.");
    }
    return field.group(1);
  }

  /** The number at a byte's offset. The buffer must have this array's {@link #order}. */
  double number(ByteBuffer bytes, int at) {
    if (kind == 'f') {
      return size == 4 ? bytes.getFloat(at) : bytes.getDouble(at);
    }
    boolean signed = kind == 'i';
    return switch (size) {
      case 1 -> signed ? bytes.get(at) : bytes.get(at) & 0xFF;
      case 2 -> signed ? bytes.getShort(at) : bytes.getShort(at) & 0xFFFF;
      case 4 -> signed ? (double) bytes.getInt(at) : (double) (bytes.getInt(at) & 0xFFFFFFFFL);
      default -> (double) bytes.getLong(at) + (signed || bytes.getLong(at) >= 0 ? 0 : 0x1p64);
    };
  }

  /** Whether every number is a code as it stands. */
  boolean isPlainCodes() {
    return kind == 'u' && size == 2;
  }
}
