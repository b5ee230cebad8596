package dev.wmafe.imaging.internal.pixels;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A NumPy array of whole numbers, in either order, with any one axis for the colours. */
public final class NpyReader {
  /** An axis up to this long may be colours, or an index and its values. */
  private static final int SHORT = 4;

  private static final int JUDGED = 200;

  /** An axis, with the bytes from one of its elements to the next. */
  private record Axis(long extent, long stride) {}

  private static final int PIXELS_AT_ONCE = 4096;

  private final Request request;
  private final NpyHeader header;

  /** The axes along which pixels follow each other, with the fastest last. */
  private final List<Axis> axes = new ArrayList<>();

  /** The axis across one pixel. */
  private Axis across = new Axis(1, 0);

  private boolean acrossIsLast;

  private NpyReader(Request request) {
    this.request = request;
    header = new NpyHeader(request);
    long passed = 1;
    for (long extent : header.shape) {
      long elements = header.fortran ? passed : header.count / passed / extent;
      passed *= extent;
      if (extent > 1) {
        axes.add(new Axis(extent, elements * header.size));
      }
    }
    int axis = request.asksForMono() ? -1 : axisAcross();
    if (axis >= 0) {
      acrossIsLast = axis == axes.size() - 1;
      across = axes.remove(axis);
    }
  }

  public static void read(Request request) throws IOException {
    NpyReader reader = new NpyReader(request);
    if (reader.isInOrder()) {
      reader.readInOrder();
    } else {
      reader.readMapped();
    }
  }

  /** Which axis may be the colours, or -1. */
  private int axisAcross() {
    int last = axes.size() - 1;
    if (header.shape.size() > 1 && mayBeColours(header.shape.get(header.shape.size() - 1))) {
      return last;
    }
    if (last < 1) {
      return -1;
    }
    if (axes.get(last).extent() <= SHORT) {
      return last;
    }
    for (int axis = 0; axis < last; axis++) {
      if (mayBeColours(axes.get(axis).extent())) {
        return axis;
      }
    }
    if (last == 1 && axes.get(0).extent() <= SHORT) {
      return 0;
    }
    return request.columns.isEmpty() || axes.get(last).extent() > TableLayout.MOST_COLUMNS
        ? -1
        : last;
  }

  private boolean mayBeColours(long extent) {
    return extent == 3 || extent == request.colours;
  }

  /** Whether pixel follows pixel in the file, each with its colours together. */
  private boolean isInOrder() {
    long stride = across.extent() * header.size;
    for (int axis = axes.size() - 1; axis >= 0; axis--) {
      if (axes.get(axis).stride() != stride) {
        return false;
      }
      stride *= axes.get(axis).extent();
    }
    // Rows that turn out to be lines are read one after the other.
    return acrossIsLast || across.extent() == 1;
  }

  private void readInOrder() throws IOException {
    byte[] head = request.input.head();
    int pixel = (int) across.extent() * header.size;
    if (head.length - header.length < pixel) {
      throw request.wrongLength();
    }
    int[] offsets = choose(ByteBuffer.wrap(head).order(header.order));
    int step = offsets.length == 0 ? header.size : pixel;
    int[] taken = offsets.length == 0 ? new int[1] : offsets;
    tellLineLength(offsets.length == 0 && across.extent() > 1);
    Block block = new Block(request.sink, taken.length, PIXELS_AT_ONCE * (int) across.extent());
    boolean plain = header.isPlainCodes() && isEveryNumber(taken, step);
    InputStream in = request.stream();
    in.readNBytes(header.length);
    byte[] bytes = new byte[PIXELS_AT_ONCE * pixel];
    char[] words = new char[plain ? bytes.length / 2 : 0];
    ByteBuffer numbers = ByteBuffer.wrap(bytes).order(header.order);
    for (long left = header.count * header.size; left > 0; left -= bytes.length) {
      int length = (int) Math.min(left, bytes.length);
      if (in.readNBytes(bytes, 0, length) < length) {
        throw request.wrongLength();
      }
      if (plain) {
        numbers.asCharBuffer().get(words, 0, length / 2);
        block.add(words, length / 2);
        continue;
      }
      for (int at = 0; at < length; at += step) {
        for (int offset : taken) {
          block.add(code(numbers, at + offset));
        }
      }
    }
    if (in.read() >= 0) {
      throw request.refusal("is longer than its shape says. Save one array to a file.");
    }
    block.flush();
  }

  private boolean isEveryNumber(int[] taken, int step) {
    return taken.length * header.size == step
        && IntStream.range(0, taken.length).allMatch(i -> taken[i] == i * header.size);
  }

  /** {@code rowsAreLines} if the axis that might have been a pixel's colours is a line. */
  private void tellLineLength(boolean rowsAreLines) {
    boolean oneLine = axes.size() == 1 && header.shape.size() > 1 && header.shape.get(0) == 1;
    if (rowsAreLines) {
      request.lineLength(across.extent());
    } else if (axes.size() > 1 || oneLine) {
      request.lineLength(axes.get(axes.size() - 1).extent());
    }
  }

  private void readMapped() throws IOException {
    long length = header.length + header.count * header.size;
    if (length > Spool.LARGEST) {
      throw request.refusal(
          "is over the limit of 2 GB for an array whose pixels are not stored in order. Save it in"
              + " C order, with the colours last.");
    }
    try (FileChannel file = Spool.open(request)) {
      if (file.size() != length) {
        throw request.wrongLength();
      }
      ByteBuffer numbers = file.map(FileChannel.MapMode.READ_ONLY, 0, length).order(header.order);
      int[] taken = choose(numbers);
      if (taken.length == 0) {
        axes.add(acrossIsLast ? axes.size() : 0, across);
        taken = new int[1];
      }
      tellLineLength(false);
      Block block = new Block(request.sink, taken.length, 1);
      long pixels = pixels();
      for (long pixel = 0; pixel < pixels; pixel++) {
        int at = (int) offsetOf(pixel);
        for (int offset : taken) {
          block.add(code(numbers, at + offset));
        }
        if (pixel % (1 << 16) == 0) {
          request.progress.accept((double) pixel / pixels);
        }
      }
      block.flush();
    }
  }

  private long pixels() {
    long pixels = 1;
    for (Axis axis : axes) {
      pixels *= axis.extent();
    }
    return pixels;
  }

  private long offsetOf(long pixel) {
    long offset = header.length;
    long rest = pixel;
    for (int axis = axes.size() - 1; axis > 0; axis--) {
      offset += rest % axes.get(axis).extent() * axes.get(axis).stride();
      rest /= axes.get(axis).extent();
    }
    return axes.isEmpty() ? offset : offset + rest * axes.get(0).stride();
  }

  /** The offsets of a pixel's codes, or none if every number is a pixel. */
  private int[] choose(ByteBuffer numbers) {
    if (request.asksForMono()) {
      return new int[0];
    }
    List<Column> all = new ArrayList<>();
    long width = (across.extent() - 1) * across.stride() + header.size;
    int judged = 0;
    while (judged < Math.min(JUDGED, pixels()) && offsetOf(judged) + width <= numbers.limit()) {
      judged++;
    }
    for (int place = 0; place < across.extent(); place++) {
      double[] values = new double[judged];
      for (int pixel = 0; pixel < judged; pixel++) {
        values[pixel] = header.number(numbers, (int) (offsetOf(pixel) + place * across.stride()));
      }
      all.add(new Column(place, "", values));
    }
    List<Column> taken = among(all, numbers);
    int[] offsets = new int[taken.size()];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = (int) (taken.get(i).place * across.stride());
    }
    return offsets;
  }

  private List<Column> among(List<Column> all, ByteBuffer numbers) {
    boolean flat = axes.size() <= 1;
    ColumnChoice choice =
        new ColumnChoice(request, all, !flat ? "plane" : acrossIsLast ? "column" : "row");
    // Among colours, an even ramp may be a colour's test pattern.
    boolean index = mayBeColours(all.size()) ? all.get(0).counts() : all.get(0).isRegular();
    boolean indexed = flat && index && !all.get(all.size() - 1).isRegular();
    if (!request.columns.isEmpty() || all.size() == 1 || indexed) {
      return choice.choose();
    }
    if (!mayBeColours(all.size())) {
      if (!flat) {
        throw choice.unsettled("does not say which of its planes are the pixels");
      }
      if (acrossIsLast) {
        request.note("took each row as a line of " + all.size() + " pixels of one colour.");
      }
      return List.of();
    }
    if (acrossIsLast) {
      return all;
    }
    if (!flat || all.size() == 2) {
      request.note(
          "took the axis of length "
              + all.size()
              + " as "
              + ColumnChoice.TAKEN_AS.get(all.size() - 1)
              + ".");
      return all;
    }
    double[] means = new double[3];
    long pixels = pixels();
    for (int row = 0; row < 3; row++) {
      for (long pixel = 0; pixel < pixels; pixel++) {
        means[row] += code(numbers, (int) (offsetOf(pixel) + row * across.stride()));
      }
      means[row] /= (double) pixels;
    }
    return ColumnChoice.areColours(request, means) ? all : List.of();
  }

  private int code(ByteBuffer numbers, int at) {
    double number = header.number(numbers, at);
    int code = (int) number;
    if (code >>> 16 != 0 || code != number) {
      throw request.refusal(
          "holds "
              + (Double.isFinite(number)
                  ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                  : Double.toString(number))
              + ", which is not a code from 0 to 65535. Save the chip's whole codes, unsigned, and"
              + " not volts, averages or normalised values.");
    }
    return code;
  }
}
