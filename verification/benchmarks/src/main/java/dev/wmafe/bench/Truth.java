package dev.wmafe.bench;

import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.imaging.Targets;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.shared.datasheets.Adc;
import dev.wmafe.simulator.shared.datasheets.AnalogueLaws;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.Fields;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One colour of a seeded board with its noise and hot pixels taken away. It writes the simulated
 * registers directly, and shares nothing with the calibration that it judges.
 */
final class Truth {
  /** A gain code, and an offset in steps from the lowest. */
  record Codes(int gain, int offset) {}

  private static final int OFFSET = 0x20;
  private static final int SIGN = 0x24;
  private static final int LOWEST_GAIN_BIT = 0x24;
  private static final int GAIN = 0x28;

  private final SimulatedBoard board;
  private final int index;
  private final int column;
  private final boolean signed;
  private final boolean splitGain;
  private final int gains;
  private final int highest;
  private final InputLine blackAndWhite = new InputLine(2);
  private final InputLine wholeLine;

  Truth(SeededBoard<?> seeded, Colour colour) {
    column = seeded.select(colour);
    index = List.of(Colour.values()).indexOf(colour);
    board = new SimulatedBoard(seeded.mock.board().model());
    seeded.mock.board().registers().forEach(board::load);
    board.signalPath().setPart(seeded.part.withoutNoise());
    signed = board.model() == ChipModel.WM8146;
    splitGain = !signed && board.registers().containsKey(LOWEST_GAIN_BIT);
    gains = 1 << seeded.afe.chip().gain(colour).width();
    highest = Converter.of(seeded.afe.chip()).highestCode();
    wholeLine = seeded.sensor.white(seeded.led(colour));
    InputLine line = seeded.sensor.withHotPixels(0, 0).white(seeded.led(colour));
    for (int pin = 0; pin < 3; pin++) {
      blackAndWhite.set(pin, 0, line.reset(pin, 0), line.video(pin, 0));
      blackAndWhite.set(pin, 1, line.reset(pin, line.pixels() / 2), white(line, pin));
    }
  }

  /** White as docs/imaging.md defines it: the 90th to the 97th percentile of brightness. */
  private static double white(InputLine line, int pin) {
    double black = line.video(pin, 0);
    double[] sizes =
        IntStream.range(SeededBoard.DARK_PIXELS, line.pixels())
            .mapToDouble(i -> Math.abs(line.video(pin, i) - black))
            .sorted()
            .toArray();
    double size =
        Arrays.stream(sizes, sizes.length * 90 / 100, sizes.length * 97 / 100)
            .average()
            .orElseThrow();
    return black + Math.copySign(size, line.video(pin, line.pixels() / 2) - black);
  }

  int gains() {
    return gains;
  }

  int offsets() {
    return signed ? 511 : 256;
  }

  Codes codes() {
    int magnitude = board.register(OFFSET + index);
    return new Codes(
        splitGain
            ? 2 * board.register(GAIN + index) + board.register(LOWEST_GAIN_BIT + index)
            : board.register(GAIN + index),
        !signed
            ? magnitude
            : board.register(SIGN + index) == 0 ? 255 + magnitude : 255 - magnitude);
  }

  /** Black and white as the registers stand. */
  int[] levels() {
    int[] codes = board.signalPath().convert(blackAndWhite);
    return new int[] {codes[column], codes[codes.length / 2 + column]};
  }

  int[] levels(Codes codes) {
    board.load(GAIN + index, splitGain ? codes.gain / 2 : codes.gain);
    if (splitGain) {
      board.load(LOWEST_GAIN_BIT + index, codes.gain % 2);
    }
    board.load(OFFSET + index, signed ? Math.abs(codes.offset - 255) : codes.offset);
    if (signed) {
      board.load(SIGN + index, codes.offset < 255 ? 1 : 0);
    }
    return levels();
  }

  /**
   * How far the registers leave the levels from the targets, where 1 is the tolerance. White is
   * taken from the whole line, as a user would take it, so hot pixels shift its percentiles.
   */
  double miss(Targets targets, boolean darkPixels) {
    int black = levels()[0];
    int[] codes = board.signalPath().convert(wholeLine);
    int columns = codes.length / wholeLine.pixels();
    List<Integer> byBrightness =
        IntStream.range(darkPixels ? SeededBoard.DARK_PIXELS : 0, wholeLine.pixels())
            .mapToObj(pixel -> codes[pixel * columns + column])
            .sorted(Comparator.comparingInt(code -> Math.abs(code - black)))
            .toList();
    double white =
        byBrightness
            .subList(byBrightness.size() * 90 / 100, byBrightness.size() * 97 / 100)
            .stream()
            .mapToInt(code -> code)
            .average()
            .orElseThrow();
    return miss(targets, black, white);
  }

  /** The tolerance of docs/imaging.md, by the simulator's own laws. Clipped levels never pass. */
  private double miss(Targets targets, double black, double white) {
    boolean rightWayUp = (white > black) == (targets.white() > targets.black());
    if (!rightWayUp || Math.min(black, white) <= 0 || Math.max(black, white) >= highest) {
      return Double.POSITIVE_INFINITY;
    }
    AnalogueLaws laws = Datasheets.of(board.model()).laws();
    int code = codes().gain;
    boolean wideRange = signed && (board.register(0x05) & 0b10) != 0;
    double offsetStep =
        (laws.offsetVolts(1, false, wideRange) - laws.offsetVolts(0, false, wideRange))
            * (signed ? 1 : laws.gain(code))
            * codesPerVolt();
    int towards = (white < targets.white()) == (targets.black() < targets.white()) ? 1 : -1;
    boolean atTheEnd = code + towards < 0 || code + towards == gains;
    double step =
        Math.abs(laws.gain(atTheEnd ? code - towards : code + towards) / laws.gain(code) - 1);
    double gainStep = Math.abs(white - black) * (atTheEnd ? Math.min(step, 0.02) : step);
    return Math.max(
        Math.abs(black - targets.black()) / (1.5 * offsetStep),
        Math.abs(white - targets.white()) / Math.max(gainStep, offsetStep));
  }

  private double codesPerVolt() {
    Adc adc = Datasheets.of(board.model()).adc(Fields.of(board));
    return adc.span() / adc.fullScaleVolts();
  }

  /** The least {@link #miss} of any gain and offset, under this state's other registers. */
  double leastMiss(Snapshot<?> state, Targets targets) {
    state.registers().forEach(board::load);
    int past =
        firstWhere(
            gains,
            gain -> {
              int[] levels = levels(new Codes(gain, firstOffsetPast(gain, targets.black())));
              return Math.min(levels[0], levels[1]) == 0
                  || Math.max(levels[0], levels[1]) == highest
                  || Math.abs(levels[1] - levels[0]) > Math.abs(targets.white() - targets.black());
            });
    double least = Double.POSITIVE_INFINITY;
    for (int gain = Math.max(0, past - 2); gain <= Math.min(gains - 1, past + 1); gain++) {
      int above = firstOffsetPast(gain, targets.black());
      for (int offset = Math.max(0, above - 1); offset <= above; offset++) {
        int[] levels = levels(new Codes(gain, offset));
        least = Math.min(least, miss(targets, levels[0], levels[1]));
      }
    }
    return least;
  }

  boolean inverts() {
    return (board.register(0x02) & 0b100) != 0;
  }

  /**
   * For every gain, the offset that puts black nearest; of those that reach it and do not clip, the
   * one with white nearest. Black moves one way with the offset, so each is a short walk from the
   * last.
   */
  Codes best(Targets targets) {
    Codes best = new Codes(0, 0);
    int nearest = Integer.MAX_VALUE;
    int above = firstOffsetPast(0, targets.black());
    for (int gain = 0; gain < gains; gain++) {
      while (above > 0 && isPast(gain, above - 1, targets.black())) {
        above--;
      }
      while (above < offsets() - 1 && !isPast(gain, above, targets.black())) {
        above++;
      }
      Codes upper = new Codes(gain, above);
      Codes lower = new Codes(gain, Math.max(0, above - 1));
      int[] atUpper = levels(upper);
      int[] atLower = levels(lower);
      boolean takeLower =
          Math.abs(atLower[0] - targets.black()) < Math.abs(atUpper[0] - targets.black());
      int white = (takeLower ? atLower : atUpper)[1];
      boolean reaches = (atLower[0] - targets.black()) * (long) (atUpper[0] - targets.black()) <= 0;
      if (reaches && white > 0 && white < highest && Math.abs(white - targets.white()) < nearest) {
        nearest = Math.abs(white - targets.white());
        best = takeLower ? lower : upper;
      }
    }
    return best;
  }

  int firstOffsetPast(int gain, int black) {
    return firstWhere(offsets(), offset -> isPast(gain, offset, black));
  }

  private boolean isPast(int gain, int offset, int black) {
    return levels(new Codes(gain, offset))[0] >= black != inverts();
  }

  static int firstWhere(int count, IntPredicate holds) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      int middle = (low + high) / 2;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
