package dev.wmafe.bench;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.imaging.CalibrationException;
import dev.wmafe.imaging.Targets;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.converter.Converter;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Whether calibration told the truth about one seeded board with random targets, many of them out
 * of reach. It is judged by the levels under a steady lamp and with no noise.
 *
 * @param captures for each colour if line by line, or 0 after a refusal
 */
record ToleranceTrial(long seed, Outcome outcome, int captures) {
  /** Targets count as reachable if some settings come within this part of the tolerance. */
  private static final double REACHABLE = 0.75;

  enum Outcome {
    CALIBRATED,
    /** Reported as calibrated, and outside the tolerance. */
    FALSE_SUCCESS,
    /** Refused, and the targets are not reachable. */
    UNREACHABLE,
    /** Reachable, but refused because the levels were not steady. */
    UNSTEADY,
    /** Reachable, but refused for any other reason. */
    FALSE_REFUSAL
  }

  /**
   * What disturbs the captures. Both are standard deviations of a bell curve.
   *
   * @param flicker of the lamp from one capture to the next, as a fraction of its light
   * @param noise of each pixel, beyond the chip's own, as a fraction of the range of codes
   */
  record Conditions(double flicker, double noise) {
    static final Conditions STEADY = new Conditions(0, 0);
    static final List<Conditions> ALL =
        List.of(
            STEADY,
            new Conditions(0, 0.001),
            new Conditions(0, 0.005),
            new Conditions(0.001, 0),
            new Conditions(0.003, 0),
            new Conditions(0.01, 0),
            new Conditions(0.03, 0),
            new Conditions(0.01, 0.001));

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "flicker %.1f%%, noise %.1f%%", 100 * flicker, 100 * noise);
    }
  }

  static List<ToleranceTrial> of(Chip<?> chip, long firstSeed, int boards, Conditions conditions) {
    return LongStream.range(firstSeed, firstSeed + boards)
        .parallel()
        .mapToObj(seed -> run(chip, seed, conditions))
        .toList();
  }

  private static <C> ToleranceTrial run(Chip<C> chip, long seed, Conditions conditions) {
    SplittableRandom random = new SplittableRandom(seed).split();
    SeededBoard<C> board =
        new SeededBoard<>(chip, seed, List.of(Colour.values()).get(random.nextInt(3)));
    Targets targets = targets(chip, random);
    boolean darkPixels = random.nextBoolean();
    Calibration calibration = Calibration.to(targets);
    calibration =
        darkPixels ? calibration.withDarkPixels(0, SeededBoard.DARK_PIXELS - 1) : calibration;
    calibration = board.lineByLine ? calibration.withLineByLine() : calibration;
    try {
      int captures = calibration.run(board.afe, disturbed(board, conditions, random)).captures();
      boolean within =
          board.colours.stream()
              .allMatch(colour -> new Truth(board, colour).miss(targets, darkPixels) <= 1);
      return new ToleranceTrial(
          seed,
          within ? Outcome.CALIBRATED : Outcome.FALSE_SUCCESS,
          captures / (board.lineByLine ? 3 : 1));
    } catch (CalibrationException e) {
      if (!isReachable(board, targets)) {
        return new ToleranceTrial(seed, Outcome.UNREACHABLE, 0);
      }
      boolean unsteady = e.reason() == CalibrationException.Reason.UNSTEADY;
      return new ToleranceTrial(seed, unsteady ? Outcome.UNSTEADY : Outcome.FALSE_REFUSAL, 0);
    }
  }

  /** A quarter are the usual ones. The others are anywhere from 2% to 98%, in either order. */
  private static Targets targets(Chip<?> chip, SplittableRandom random) {
    int highest = Converter.of(chip).highestCode();
    int black = random.nextInt(highest / 50, highest - highest / 50);
    int white = random.nextInt(highest / 50, highest - highest / 50);
    return random.nextInt(4) == 0 || black == white
        ? Targets.usual(chip)
        : new Targets(black, white);
  }

  private static LineSource disturbed(
      SeededBoard<?> board, Conditions conditions, SplittableRandom random) {
    int highest = Converter.of(board.afe.chip()).highestCode();
    return (light, colour) -> {
      board.mock.setSensor(board.sensor.withLamp(1 + conditions.flicker * random.nextGaussian()));
      PixelLine line = board.mock.capture(light, colour);
      int[] codes = new int[line.pixels() * line.columns()];
      for (int column = 0; column < line.columns(); column++) {
        int[] clean = line.column(column);
        for (int pixel = 0; pixel < clean.length; pixel++) {
          boolean clipped = clean[pixel] == 0 || clean[pixel] == highest;
          long noise = clipped ? 0 : Math.round(conditions.noise * highest * random.nextGaussian());
          codes[pixel * line.columns() + column] =
              (int) Math.max(0, Math.min(highest, clean[pixel] + noise));
        }
      }
      return PixelLine.of(line.columns(), codes);
    };
  }

  /** Tries every polarity, PGAFS, offset range and clamp level, which all colours must share. */
  private static <C> boolean isReachable(SeededBoard<C> board, Targets targets) {
    Chip<C> chip = board.afe.chip();
    boolean cds = board.afe.shadow().code(chip.storedFields(chip.field("CDS")).get(0)) != 0;
    List<String> shared =
        cds
            ? List.of("INVOP", "PGAFS", "DACRNG")
            : List.of("INVOP", "PGAFS", "DACRNG", "RLCV", "RLCDACRNG");
    BitSet ruledOut = new BitSet();
    for (Colour colour : board.colours) {
      // This selects the colour, so the states are made after it.
      Truth truth = new Truth(board, colour);
      List<Snapshot<C>> states = List.of(board.afe.shadow());
      for (String field : shared) {
        states = withEachCode(states, chip, field);
      }
      for (int i = ruledOut.nextClearBit(0); i < states.size(); i = ruledOut.nextClearBit(i + 1)) {
        ruledOut.set(i, truth.leastMiss(states.get(i), targets) > REACHABLE);
      }
      if (ruledOut.cardinality() == states.size()) {
        return false;
      }
    }
    return true;
  }

  private static <C> List<Snapshot<C>> withEachCode(
      List<Snapshot<C>> states, Chip<C> chip, String name) {
    return chip.findField(name)
        .map(
            field ->
                IntStream.range(0, 1 << field.width())
                    .mapToObj(code -> chip.parse(name, Integer.toString(code)))
                    .flatMap(setting -> states.stream().map(state -> state.with(List.of(setting))))
                    .toList())
        .orElse(states);
  }
}
