package dev.wmafe.bench;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.imaging.CalibrationException;
import dev.wmafe.imaging.Targets;
import java.util.List;
import java.util.stream.LongStream;

/**
 * How one seeded board came out.
 *
 * @param captures for each colour, if line by line
 * @param good whether every colour is within one step of the best offset and of the best gain
 */
record CalibrationTrial(
    boolean startedClipped,
    int captures,
    boolean good,
    int bisectionCaptures,
    boolean bisectionGood) {
  static List<CalibrationTrial> of(Chip<?> chip, long firstSeed, int boards, boolean darkPixels) {
    return LongStream.range(firstSeed, firstSeed + boards)
        .parallel()
        .mapToObj(seed -> run(new SeededBoard<>(chip, seed), darkPixels))
        .toList();
  }

  boolean passes(int mostCaptures) {
    return good && captures <= mostCaptures;
  }

  private static <C> CalibrationTrial run(SeededBoard<C> board, boolean darkPixels) {
    boolean clipped = board.isClipped();
    Targets targets = Targets.usual(board.afe.chip());
    Calibration calibration = Calibration.to(targets);
    calibration =
        darkPixels ? calibration.withDarkPixels(0, SeededBoard.DARK_PIXELS - 1) : calibration;
    int captures;
    try {
      captures =
          (board.lineByLine ? calibration.withLineByLine() : calibration)
              .run(board.afe, board.mock)
              .captures();
    } catch (CalibrationException e) {
      return new CalibrationTrial(clipped, 0, false, 0, false);
    }
    boolean good = true;
    boolean bisectionGood = true;
    int bisectionCaptures = 0;
    for (Colour colour : board.colours) {
      Truth truth = new Truth(board, colour);
      Truth.Codes ours = truth.codes();
      Truth.Codes best = truth.best(targets);
      good &= isNear(ours, best);
      bisectionGood &= isNear(bisect(truth, targets), best);
      bisectionCaptures = halvings(truth.offsets()) + halvings(truth.gains());
    }
    return new CalibrationTrial(
        clipped, captures / (board.lineByLine ? 3 : 1), good, bisectionCaptures, bisectionGood);
  }

  /** The offset at the lowest gain, then the gain; with no noise, and given our shared settings. */
  private static Truth.Codes bisect(Truth truth, Targets targets) {
    int offset = truth.firstOffsetPast(0, targets.black());
    return new Truth.Codes(
        Truth.firstWhere(
            truth.gains(),
            gain -> truth.levels(new Truth.Codes(gain, offset))[1] >= targets.white()),
        offset);
  }

  private static int halvings(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
  }

  private static boolean isNear(Truth.Codes a, Truth.Codes b) {
    return Math.abs(a.gain() - b.gain()) <= 1 && Math.abs(a.offset() - b.offset()) <= 1;
  }
}
