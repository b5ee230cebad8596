package dev.wmafe.capture.internal;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.shared.BusLayout;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.shared.text.Numbers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * Reads the frames that gateware/afe_stream.v sends, and docs/gateware.md describes. After damage
 * it looks for the next whole frame, whose counter says how many were lost.
 */
final class FrameReader implements Pump.Reader {
  static final int HEADER = 16;
  private static final int MAGIC = 0x574D4601;
  private static final int CHECKSUM = 4;
  private static final int LONGEST = HEADER + 2 * 3 * 0xFFFF + CHECKSUM;
  private static final int OVERFLOW = 1;

  /** A longer jump of the counter is more likely a restart of the sender. */
  private static final int MOST_LOST = 1 << 16;

  private static final int SLOWEST_RATIO = 255;
  private static final List<String> FORMATS =
      List.of("a byte each period", "a nibble on each edge", "a byte on each edge");
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private final LineRequest request;
  private final LineListener listener;
  private final BusLayout bus;
  private final CRC32 crc = new CRC32();
  private final byte[] held = new byte[2 * LONGEST];
  private int start;
  private int end;
  private int[] codes = {};
  private long shape = -1;
  private long frames;
  private long received;
  private long sequence;
  private int lastCounter;
  private boolean damaged;
  private boolean overran;

  FrameReader(LineRequest request, LineListener listener) {
    this.request = request;
    this.listener = listener;
    bus = BusLayout.of(request.state());
  }

  /** Whether a frame could start here. There must be a header's length of bytes. */
  static boolean isHeader(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at) == MAGIC
        && (char) WORDS.get(bytes, at + 8) > 0
        && bytes[at + 10] >= 1
        && bytes[at + 10] <= 3
        && (bytes[at + 11] & 0xFF) < FORMATS.size();
  }

  @Override
  public void accept(byte[] bytes, int length) {
    received += length;
    for (int done = 0; done < length; ) {
      if (end == held.length) {
        System.arraycopy(held, start, held, 0, end - start);
        end -= start;
        start = 0;
      }
      int count = Math.min(length - done, held.length - end);
      System.arraycopy(bytes, done, held, end, count);
      end += count;
      done += count;
      scan(false);
    }
  }

  /**
   * At the last, a frame that is not whole may be one that was cut short, with others behind it.
   */
  private void scan(boolean last) {
    while (end - start >= HEADER && listener.wantsMore()) {
      if (!isHeader(held, start)) {
        damaged = true;
        start++;
        continue;
      }
      int size = HEADER + 2 * held[start + 10] * (char) WORDS.get(held, start + 8);
      if (end - start < size + CHECKSUM) {
        if (!last || IntStream.range(start + 1, end - HEADER).noneMatch(at -> isHeader(held, at))) {
          return;
        }
        start++;
      } else if (isSound(size)) {
        give();
        start += size + CHECKSUM;
      } else {
        damaged = true;
        start++;
      }
    }
    start = listener.wantsMore() ? start : end;
  }

  private boolean isSound(int size) {
    crc.reset();
    crc.update(held, start, size);
    return (int) crc.getValue() == (int) INTS.get(held, start + size);
  }

  private void give() {
    long stated = (long) (int) INTS.get(held, start + 8) << 16 | (char) WORDS.get(held, start + 12);
    if (stated != shape) {
      requireFit();
      shape = stated;
    }
    int counter = (int) INTS.get(held, start + 4);
    if (frames++ > 0) {
      tellOfLoss(counter - lastCounter - 1, (held[start + 14] & OVERFLOW) != 0);
    }
    lastCounter = counter;
    damaged = false;
    overran = false;
    int first = start + HEADER;
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (char) WORDS.get(held, first + 2 * i);
    }
    bus.toCodes(codes);
    listener.line(sequence++, codes, bus.columns());
  }

  private void tellOfLoss(int skipped, boolean overflow) {
    if (skipped == 0 && !overflow) {
      return;
    }
    String why =
        overran
            ? "The host fell behind."
            : overflow
                ? "The sender's buffer overflowed."
                : damaged
                    ? "Bytes were lost or damaged on the way."
                    : "The sender's counter jumped.";
    boolean counted = skipped > 0 && skipped <= MOST_LOST;
    listener.lost(sequence, counted ? OptionalLong.of(skipped) : OptionalLong.empty(), why);
    sequence += counted ? skipped : 0;
  }

  /** A core that was built for other registers sends wrong pixels with a right checksum. */
  private void requireFit() {
    int pixels = (char) WORDS.get(held, start + 8);
    int format = bus.pinCount() == 4 ? 1 : bus.bothEdges() ? 2 : 0;
    if (held[start + 10] != bus.columns() || held[start + 11] != format) {
      throw misfit(
          Numbers.count(held[start + 10], "sample")
              + " a pixel and "
              + FORMATS.get(held[start + 11]),
          bus.columns() + " and " + FORMATS.get(format));
    }
    int latency = held[start + 12] & 0xFF;
    int ratio = held[start + 13] & 0xFF;
    int delay = 2 * VsmpDetection.of(request.state()).map(VsmpDetection::delay).orElse(0);
    IntStream ratios =
        bus.runsAt().test(ratio) ? IntStream.of(ratio) : IntStream.rangeClosed(1, SLOWEST_RATIO);
    if (ratios
        .filter(bus.runsAt())
        .mapToObj(bus.knownLatencies())
        .noneMatch(known -> known.isEmpty() || known.contains(latency - delay))) {
      throw misfit(
          "a latency of " + latency + " half periods",
          "" + (bus.latency().applyAsInt(ratio) + delay));
    }
    int wanted = codes.length > 0 ? codes.length / bus.columns() : request.pixels().orElse(pixels);
    if (pixels != wanted) {
      throw new AfeException(
          AfeException.Kind.CAPTURE,
          "The sender's lines have %d pixels, not %d. Ask for that many, or build it again."
              .formatted(pixels, wanted));
    }
    codes = codes.length > 0 ? codes : new int[pixels * bus.columns()];
  }

  private AfeException misfit(String sent, String expected) {
    return new AfeException(
        AfeException.Kind.CAPTURE,
        "The sender was built for %s, and the %s's registers give %s. Change one to suit the other."
            .formatted(sent, request.state().chip(), expected));
  }

  @Override
  public void overrun() {
    scan(true);
    start = end;
    overran = true;
  }

  @Override
  public void finish() {
    scan(true);
    if (frames == 0 && received > 0 && listener.wantsMore()) {
      throw new AfeException(AfeException.Kind.CAPTURE, complaint());
    }
    if (damaged || overran) {
      listener.lost(sequence, OptionalLong.empty(), "The last bytes were lost or damaged.");
    }
  }

  @Override
  public long progress() {
    return frames;
  }

  @Override
  public boolean hasEnough() {
    return false;
  }

  @Override
  public String complaint() {
    return frames > 0 || received == 0
        ? ""
        : "None of the "
            + Numbers.count(received, "byte")
            + " that came is part of a frame with a right checksum. Check the data wires, and that"
            + " the sender's buffer does not overflow in every line.";
  }
}
