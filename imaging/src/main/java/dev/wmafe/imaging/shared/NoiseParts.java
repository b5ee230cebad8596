package dev.wmafe.imaging.shared;

import dev.wmafe.imaging.PixelSink;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Splits the scatter of several lines of one scene into what differs between pixels, what differs
 * between lines, and the rest, by a two-way analysis of variance.
 */
public final class NoiseParts implements PixelSink {
  /** Each is rms, in codes. The last two have the temporal noise's share taken out. */
  public record Parts(double temporal, double fixedPattern, double lineToLine) {}

  /** Sums are of differences from this, so that they stay small and exact. */
  private int[] firstLine = {};

  private long[] pixelSums = {};
  private final double[] squares = new double[3];
  private final double[] lineSums = new double[3];
  private final double[] lineSquares = new double[3];
  private int columns = 1;
  private long lines;

  /** Takes one whole line. */
  @Override
  public void accept(int[] codes, int length, int given) {
    if (lines++ == 0) {
      columns = given;
      firstLine = Arrays.copyOf(codes, length);
      pixelSums = new long[length];
    }
    for (int column = 0; column < columns; column++) {
      long sum = 0;
      long sumOfSquares = 0;
      for (int i = column; i < length; i += columns) {
        long step = (long) codes[i] - firstLine[i];
        pixelSums[i] += step;
        sum += step;
        sumOfSquares += step * step;
      }
      squares[column] += (double) sumOfSquares;
      lineSums[column] += (double) sum;
      lineSquares[column] += (double) sum * (double) sum;
    }
  }

  public long lines() {
    return lines;
  }

  /** Empty unless there were two lines or more, of two pixels or more. */
  public Optional<Parts> parts(int column) {
    int pixels = firstLine.length / columns;
    if (lines < 2 || pixels < 2) {
      return Optional.empty();
    }
    double count = (double) lines;
    double ofTheMean = lineSums[column] * lineSums[column] / count / pixels;
    double ofLines = lineSquares[column] / pixels - ofTheMean;
    double[] sums =
        IntStream.range(0, pixels)
            .mapToDouble(pixel -> (double) pixelSums[pixel * columns + column])
            .toArray();
    double ofPixels = Arrays.stream(sums).map(sum -> sum * sum).sum() / count - ofTheMean;
    double temporal =
        Math.max(0, squares[column] - ofTheMean - ofLines - ofPixels) / (count - 1) / (pixels - 1);
    double[] levels =
        IntStream.range(0, pixels)
            .mapToDouble(pixel -> firstLine[pixel * columns + column] + sums[pixel] / count)
            .toArray();
    double mean = Arrays.stream(levels).sum() / pixels;
    double betweenPixels =
        Arrays.stream(levels).map(level -> (level - mean) * (level - mean)).sum() / (pixels - 1);
    return Optional.of(
        new Parts(
            Math.sqrt(temporal),
            Math.sqrt(Math.max(0, betweenPixels - temporal / count)),
            Math.sqrt(Math.max(0, (ofLines / (count - 1) - temporal) / pixels))));
  }
}
