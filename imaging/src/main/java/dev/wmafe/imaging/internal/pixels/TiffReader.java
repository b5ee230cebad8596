package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.AfeException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.Map;

/** A grey or RGB TIFF in uncompressed strips. ImageIO would convert some kinds without a word. */
public final class TiffReader {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int BITS = 258;
  private static final int COMPRESSION = 259;
  private static final int PHOTOMETRIC = 262;
  private static final int FILL_ORDER = 266;
  private static final int STRIP_OFFSETS = 273;
  private static final int CHANNELS = 277;
  private static final int ROWS_PER_STRIP = 278;
  private static final int STRIP_LENGTHS = 279;
  private static final int PLANAR = 284;
  private static final int TILE_WIDTH = 322;
  private static final int SAMPLE_FORMAT = 339;
  private static final int ENTRY = 12;
  private static final int PIECE = 6 << 13;

  private final Request request;
  private final FileChannel file;
  private final ByteBuffer bytes = ByteBuffer.allocate(PIECE);

  /** Where in the file each tag's entry is. */
  private final Map<Integer, Long> entries = new HashMap<>();

  private TiffReader(Request request, FileChannel file) {
    this.request = request;
    this.file = file;
    bytes.order(request.input.head()[0] == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  public static void read(Request request) throws IOException {
    try (FileChannel file = Spool.open(request)) {
      TiffReader reader = new TiffReader(request, file);
      reader.readDirectory();
      reader.readStrips();
    }
  }

  private void readDirectory() throws IOException {
    refuseIf(number(2, 2) != 42, "a BigTIFF");
    long directory = number(4, 4);
    long count = number(directory, 2);
    for (long i = 0; i < count; i++) {
      long entry = directory + 2 + i * ENTRY;
      entries.put((int) number(entry, 2), entry);
    }
    refuseIf(number(directory + 2 + count * ENTRY, 4) != 0, "a TIFF of several pages");
    refuseIf(tag(COMPRESSION, 0, 1) != 1, "a compressed TIFF");
    refuseIf(entries.containsKey(TILE_WIDTH), "a tiled TIFF");
    long channels = tag(CHANNELS, 0, 1);
    refuseIf(channels != 1 && channels != 3, "a TIFF of " + channels + " channels");
    refuseIf(
        tag(PHOTOMETRIC, 0, 1) != (channels == 1 ? 1 : 2),
        "a TIFF that is inverted, has a palette or is not RGB");
    refuseIf(channels == 3 && tag(PLANAR, 0, 1) != 1, "a TIFF with a plane for each colour");
    refuseIf(tag(SAMPLE_FORMAT, 0, 1) != 1, "a TIFF of signed or floating-point numbers");
    refuseIf(tag(FILL_ORDER, 0, 1) != 1, "a TIFF with its bits reversed");
    long bits = tag(BITS, 0, 1);
    refuseIf(bits != 8 && bits != 16, "a TIFF of " + bits + " bits");
  }

  private void refuseIf(boolean unsupported, String what) {
    if (unsupported) {
      throw Picture.unsupported(request, what);
    }
  }

  private void readStrips() throws IOException {
    int channels = (int) tag(CHANNELS, 0, 1);
    int bits = (int) tag(BITS, 0, 1);
    long row = tag(WIDTH, 0, 0) * channels * bits / 8;
    long height = tag(HEIGHT, 0, 0);
    long rowsPerStrip = tag(ROWS_PER_STRIP, 0, height);
    if (row == 0 || height == 0 || height > file.size() / row) {
      throw request.wrongLength();
    }
    if (rowsPerStrip == 0 || !entries.containsKey(STRIP_OFFSETS)) {
      throw damaged();
    }
    request.lineLength(tag(WIDTH, 0, 0));
    Picture picture = new Picture(request, channels, (1 << bits) - 1);
    for (long y = 0; y < height; y += rowsPerStrip) {
      long start = tag(STRIP_OFFSETS, y / rowsPerStrip, 0);
      long length = Math.min(rowsPerStrip, height - y) * row;
      if (tag(STRIP_LENGTHS, y / rowsPerStrip, length) < length) {
        throw damaged();
      }
      for (long done = 0; done < length; done += PIECE) {
        fill(start + done, (int) Math.min(PIECE, length - done));
        picture.add(bytes.array(), 0, bytes.limit(), bytes.order().equals(ByteOrder.BIG_ENDIAN));
        request.progress.accept((double) (y * row + done + bytes.limit()) / (height * row));
      }
    }
    picture.finish();
  }

  /** One of a tag's values, or {@code absent} if the file has no such tag. */
  private long tag(int tag, long index, long absent) throws IOException {
    Long entry = entries.get(tag);
    if (entry == null) {
      return absent;
    }
    long type = number(entry + 2, 2);
    long count = number(entry + 4, 4);
    if ((type != 3 && type != 4) || index >= count) {
      throw damaged();
    }
    int size = type == 3 ? 2 : 4;
    long values = count * size <= 4 ? entry + 8 : number(entry + 8, 4);
    return number(values + index * size, size);
  }

  private long number(long position, int size) throws IOException {
    fill(position, size);
    return size == 2 ? bytes.getChar(0) : Integer.toUnsignedLong(bytes.getInt(0));
  }

  private void fill(long position, int length) throws IOException {
    for (bytes.clear().limit(length); bytes.hasRemaining(); ) {
      if (file.read(bytes, position + bytes.position()) < 0) {
        throw request.wrongLength();
      }
    }
  }

  private AfeException damaged() {
    return request.refusal("is a damaged TIFF. Save or copy it again.");
  }
}
