package dev.wmafe.imaging.internal.pixels;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.shared.text.Term;
import java.util.ArrayList;
import java.util.List;

/** Turns a picture's samples into codes, whichever format they come from. */
final class Picture implements PixelSink {
  private static final List<String> COLOURS = List.of("red", "green", "blue");
  private static final int FULL = 0xFFFF;

  private final Request request;
  private final Block block;
  private final int[] taken;
  private final int highest;

  /** The bits by which this chip's codes are shifted up in the pictures that we write. */
  private final int spare;

  private boolean started;
  private int shift;
  private int bitsSeen;

  /** {@code highest} is the value of white. */
  Picture(Request request, int channels, int highest) {
    this.request = request;
    this.highest = highest;
    block = new Block(this, channels, 1);
    spare = highest == FULL ? Integer.numberOfLeadingZeros(request.highestCode) - 16 : 0;
    List<Column> all = new ArrayList<>();
    for (int i = 0; i < channels; i++) {
      all.add(new Column(i, channels == 1 ? Request.MONO : COLOURS.get(i), new double[1]));
    }
    List<Column> chosen = new ColumnChoice(request, all, "channel").choose();
    taken = new int[chosen.size()];
    for (int i = 0; i < taken.length; i++) {
      taken[i] = chosen.get(i).place;
    }
    if (highest < request.highestCode) {
      request.note(
          "its samples go up to "
              + highest
              + " and the chip's codes to "
              + request.highestCode
              + ". They were taken as they are.");
    }
  }

  /** A refusal of a kind of picture. {@code what} follows "is". */
  static AfeException unsupported(Request request, String what) {
    return request.refusal(
        "is "
            + what
            + ", which cannot be read. Save it as plain 16-bit grey or RGB, or as PGM, PPM or"
            + " .npy.");
  }

  void add(int sample) {
    if (sample > highest) {
      throw request.refusal(
          "holds " + sample + ", though its header says " + highest + " at most. Save it again.");
    }
    block.add(sample);
  }

  /** Takes samples of one byte, or of two if white needs them. */
  void add(byte[] bytes, int from, int to, boolean bigEndian) {
    if (highest <= 0xFF) {
      for (int at = from; at < to; at++) {
        add(bytes[at] & 0xFF);
      }
      return;
    }
    int high = bigEndian ? 0 : 1;
    for (int at = from; at < to; at += 2) {
      add((bytes[at + high] & 0xFF) << 8 | (bytes[at + 1 - high] & 0xFF));
    }
  }

  @Override
  public void accept(int[] samples, int length, int channels) {
    for (int i = 0; i < length; i++) {
      bitsSeen |= samples[i];
    }
    boolean shifted =
        spare > 0 && bitsSeen != 0 && Integer.numberOfTrailingZeros(bitsSeen) >= spare;
    if (!started && shifted) {
      shift = spare;
      request.note("divided its samples by " + (1 << shift) + " to give this chip's codes.");
    } else if (shift > 0 && !shifted) {
      throw request.refusal(
          "starts as this chip's codes times "
              + (1 << shift)
              + ", but does not go on so. Check the chip, or save the codes as .npy.");
    }
    // Zeros are the same on either scale.
    started = bitsSeen != 0;
    int kept = 0;
    int[] pixel = new int[channels];
    for (int at = 0; at < length; at += channels) {
      System.arraycopy(samples, at, pixel, 0, channels);
      for (int channel : taken) {
        samples[kept++] = pixel[channel] >> shift;
      }
    }
    request.sink.accept(samples, kept, taken.length);
  }

  void finish() {
    block.flush();
    if (highest == FULL
        && spare == 0
        && bitsSeen != 0
        && bitsSeen % 16 == 0
        && bitsSeen % 256 != 0) {
      request.note(
          "every sample is a multiple of 16, as in a picture of a WM8146's codes. They were taken"
              + " as they are; for that chip's codes, check "
              + Term.CHIP
              + ".");
    }
  }
}
