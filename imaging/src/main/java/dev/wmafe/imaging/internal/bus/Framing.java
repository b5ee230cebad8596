package dev.wmafe.imaging.internal.bus;

import dev.wmafe.imaging.RawLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Where a pixel's samples lie in raw bytes. Places count nibbles, the high one of a byte first. */
final class Framing {
  /** A wrong tag is taken to cost as much as a byte of noise. */
  private static final int WRONG_TAG_BITS = 8;

  /** Where else an invalid slot's value may come from, if it is not noise. */
  private static final int[] ECHOES = {-2, -4, -8, 2, 4};

  /**
   * An idle bus may well rest at 0 or F. Any other steady nibble is more likely the top of a
   * sample.
   */
  private static final int ODD_CONSTANT_BITS = 2;

  /** A step that saves no more than this is hardly smaller than one between unrelated samples. */
  private static final double UNLIKE_SAVING = 2.5;

  /** High bytes often repeat by themselves, so each one that breaks an echo must be paid for. */
  private static final int BROKEN_ECHO_BITS = 12;

  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final double[] LOG2 =
      IntStream.range(0, 4096).mapToDouble(n -> Math.log(Math.max(1, n)) / Math.log(2)).toArray();

  final RawLayout layout;
  final int columns;
  final int period;

  /** The least that the alignment can move by. */
  final int unit;

  /** From a pixel's start to the end of its last word. */
  final int span;

  final boolean highByteOnly;

  /** Whether the bus runs at every whole ratio, so that stripes of any width fit some period. */
  final boolean anyRatio;

  private final int nibblesPerSample;
  private final int blindShift;
  private final boolean tagged;
  private final int[] positions;
  private final int[] unused;
  private final int[][] echoes;
  private final boolean bytesInOrder;
  private final boolean nibbleInEachByte;

  Framing(BusFormat bus, RawLayout layout, int period, int unit, int[] positions) {
    this.layout = layout;
    this.period = period;
    this.unit = unit;
    this.positions = positions;
    columns = bus.columns;
    tagged = bus.tagged;
    highByteOnly = bus.highByteOnly;
    anyRatio = bus.bothEdges;
    nibblesPerSample = bus.nibblesPerSample();
    boolean evenlySpread =
        columns > 1 && columns * (positions[nibblesPerSample] - positions[0]) == period;
    blindShift = evenlySpread && !tagged ? period / columns : period;
    span = Arrays.stream(positions).max().orElseThrow() + 1;
    unused =
        IntStream.range(0, period)
            .filter(place -> Arrays.stream(positions).noneMatch(used -> used == place))
            .toArray();
    echoes = Arrays.stream(unused).mapToObj(this::echoesOf).toArray(int[][]::new);
    nibbleInEachByte = positions[1] - positions[0] == 2;
    bytesInOrder =
        !highByteOnly && IntStream.range(0, positions.length).allMatch(i -> positions[i] == i);
  }

  /**
   * Two invalid slots must not explain each other, so a later one counts only if it is valid. Of
   * the copies of a lone high byte, the first is the valid one.
   */
  private int[] echoesOf(int slot) {
    return Arrays.stream(ECHOES)
        .filter(distance -> Math.abs(distance) < period)
        .filter(distance -> !highByteOnly || distance == (slot < positions[0] ? 2 : -2))
        .filter(
            distance ->
                (distance < 0 && slot + distance >= 0)
                    || Arrays.stream(positions)
                        .anyMatch(used -> used == Math.floorMod(slot + distance, period)))
        .toArray();
  }

  /** Whether the two read any bytes alike, each from its own start. */
  boolean isSameAs(Framing other) {
    int shift = other.positions[0] - positions[0];
    return period == other.period
        && unit == other.unit
        && shift % unit == 0
        && IntStream.range(0, positions.length)
            .allMatch(i -> positions[i] + shift == other.positions[i]);
  }

  /** The shift that changes only which colour is which, or the period if the data would show it. */
  int blindShift() {
    return blindShift;
  }

  /** How many whole pixels lie from a place to an end. */
  int pixels(int place, int end) {
    return end - place < span ? 0 : (end - place - span) / period + 1;
  }

  private static int nibble(byte[] data, int place) {
    return data[place >> 1] >> (~place << 2 & 4) & 0xF;
  }

  int sample(byte[] data, int place, int column) {
    int first = nibblesPerSample * column;
    if (highByteOnly) {
      return data[(place + positions[first]) >> 1] & 0xFF;
    }
    if (bytesInOrder && (place & 1) == 0) {
      return (char) SHORTS.get(data, (place + first) >> 1);
    }
    if (nibbleInEachByte) {
      int at = place + positions[first];
      int four = (int) INTS.get(data, at >> 1) >> (~at << 2 & 4) & 0x0F0F0F0F;
      int two = four | four >> 4;
      return (two >> 8 & 0xFF00) | (two & 0xFF);
    }
    return nibble(data, place + positions[first]) << 12
        | nibble(data, place + positions[first + 1]) << 8
        | nibble(data, place + positions[first + 2]) << 4
        | nibble(data, place + positions[first + 3]);
  }

  void read(byte[] data, int place, int pixels, int[] samples) {
    read(data, place, pixels, samples, 0);
  }

  void read(byte[] data, int place, int pixels, int[] samples, int first) {
    if (bytesInOrder && span == period && (place & 1) == 0) {
      for (int i = 0, at = place >> 1; i < pixels * columns; i++) {
        samples[first + i] = (char) SHORTS.get(data, at + 2 * i);
      }
      return;
    }
    for (int pixel = 0; pixel < pixels; pixel++) {
      for (int column = 0; column < columns; column++) {
        samples[first + pixel * columns + column] = sample(data, place + pixel * period, column);
      }
    }
  }

  /** The bits in the step from one sample to the next of its colour. */
  int stepBits(int from, int to) {
    int step = Math.abs(tagged ? (to >> 4) - (from >> 4) : to - from);
    return Integer.SIZE - Integer.numberOfLeadingZeros(step);
  }

  int tagBits(int from, int to, int column) {
    int channel = columns > 1 ? column : from >> 1 & 3;
    return !tagged || ((to >> 1 & 7) == channel && channel != 3) ? 0 : WRONG_TAG_BITS;
  }

  /**
   * The bits that these pixels would take to store, if neighbours are alike. The right reading
   * takes the fewest: in a wrong one, noise from the low byte lands in the high one. It looks at
   * one pixel before the place, and one after the last.
   */
  double cost(byte[] data, int place, int pixels) {
    return cost(data, place, pixels, false);
  }

  /** With {@code patterns}, it also allows for a slope and for a sensor's two or four outputs. */
  double cost(byte[] data, int place, int pixels, boolean patterns) {
    double bits = 0;
    for (int column = 0; column < columns; column++) {
      double least = columnCost(data, place, pixels, column, 1);
      // Four pixels of a wrong period can be three of the right one, but then neighbours differ.
      int longest = least < (4 * nibblesPerSample - UNLIKE_SAVING) * pixels ? 4 : 2;
      for (int lag = 2; patterns && lag <= longest && lag < pixels; lag *= 2) {
        least = Math.min(least, columnCost(data, place, pixels, column, lag));
      }
      bits += least;
    }
    for (int i = 0; i < unused.length; i++) {
      bits += slotCost(data, place + unused[i], pixels, echoes[i]);
    }
    return bits;
  }

  /**
   * Whether a slot that this reading throws away as noise keeps its value from pixel to pixel. It
   * is then more likely the top of a sample, in a picture that repeats at this period.
   */
  boolean dropsSteadyData(byte[] data, int place, int pixels) {
    for (int i = 0; i < unused.length; i++) {
      int first = place + unused[i];
      int kept = 0;
      for (int at = first; at < first + pixels * period; at += period) {
        kept += nibble(data, at) == nibble(data, at - period) ? 1 : 0;
      }
      if (2 * kept > pixels && slotCost(data, first, pixels, echoes[i]) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether this reading throws slots away, and all of them nearly always repeat a neighbour. */
  boolean dropsOnlyEchoes(byte[] data, int place, int pixels) {
    return unused.length > 0
        && IntStream.range(0, unused.length)
            .allMatch(i -> slotCost(data, place + unused[i], pixels, echoes[i]) < pixels);
  }

  /** How many samples are half a low byte or more from both of the two before them. */
  int jumps(byte[] data, int place, int pixels) {
    int jumps = 0;
    for (int at = place + period; at < place + pixels * period; at += period) {
      for (int column = 0; column < columns; column++) {
        int here = sample(data, at, column);
        boolean near =
            Math.abs(here - sample(data, at - period, column)) < 0x80
                || Math.abs(here - sample(data, at - 2 * period, column)) < 0x80;
        jumps += near ? 0 : 1;
      }
    }
    return jumps;
  }

  boolean hasUnusedSlots() {
    return layout == RawLayout.SLOTS && period > span;
  }

  /** Expects the last sample again, or at a lag of 2 the step before last, or the fourth last. */
  private double columnCost(byte[] data, int place, int pixels, int column, int lag) {
    int[] sizes = new int[18];
    int tags = 0;
    int last = sample(data, place - period, column);
    int second = last;
    int third = last;
    int fourth = last;
    for (int pixel = 0; pixel < pixels; pixel++) {
      int next = sample(data, place + pixel * period, column);
      sizes[stepBits(lag == 1 ? last : lag == 2 ? last + second - third : fourth, next)]++;
      tags += tagBits(last, next, column);
      fourth = third;
      third = second;
      second = last;
      last = next;
    }
    double bits = 0;
    for (int size = 0; size < sizes.length; size++) {
      bits += size * sizes[size] + surprise(sizes[size], pixels);
    }
    return Math.min(bits, 4.0 * nibblesPerSample * pixels) + tags;
  }

  private double slotCost(byte[] data, int place, int pixels, int[] sources) {
    int first = nibble(data, place);
    int steady = 1;
    while (steady < pixels && nibble(data, place + steady * period) == first) {
      steady++;
    }
    if (steady == pixels && first % 0xF == 0) {
      return 0;
    }
    double bits = (steady == pixels ? ODD_CONSTANT_BITS : 4.0) * pixels;
    for (int distance : sources) {
      if (highByteOnly) {
        bits = Math.min(bits, BROKEN_ECHO_BITS * misses(data, place, pixels, distance, pixels / 3));
      } else if (misses(data, place, pixels, distance, pixels / 32) <= pixels / 32) {
        return 0;
      }
    }
    return bits;
  }

  /** How often a slot differs from another. Counting stops once that is over {@code most}. */
  private int misses(byte[] data, int place, int pixels, int distance, int most) {
    int misses = 0;
    for (int at = place, end = place + pixels * period; at < end && misses <= most; at += period) {
      misses += nibble(data, at) == nibble(data, at + distance) ? 0 : 1;
    }
    return misses;
  }

  private static double surprise(int count, int of) {
    return count
        * (of < LOG2.length
            ? LOG2[of] - LOG2[count]
            : Math.log((double) of / Math.max(1, count)) / Math.log(2));
  }
}
