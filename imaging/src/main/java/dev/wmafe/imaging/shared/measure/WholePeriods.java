package dev.wmafe.imaging.shared.measure;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.shared.text.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each colour's histogram of a signal that passes both ends of the range. A part of a period would
 * look like non-linearity, so what comes before the first whole one and after the last is left out.
 */
public final class WholePeriods implements PixelSink {
  private final int highestCode;
  private final List<OfColour> colours = new ArrayList<>();

  public WholePeriods(int highestCode) {
    this.highestCode = highestCode;
  }

  @Override
  public void accept(int[] codes, int length, int columns) {
    while (colours.size() < columns) {
      colours.add(new OfColour());
    }
    for (int column = 0; column < columns; column++) {
      OfColour colour = colours.get(column);
      for (int i = column; i < length; i += columns) {
        colour.count(codes[i]);
      }
    }
  }

  /** A capture with no whole period is taken for one sweep, and counts in full. */
  public List<long[]> histograms() {
    return colours.stream().map(OfColour::histogram).toList();
  }

  /** A period starts where the signal reaches 0 after it has been at the top. */
  private final class OfColour {
    private final long[] all = new long[highestCode + 1];
    private final long[] beforeTheFirst = new long[all.length];

    /** A code's count in the period in which it last came, so that no period costs a clearing. */
    private final long[] latest = new long[all.length];

    private final long[] latestPeriod = new long[all.length];
    private long period;
    private boolean wasAtTheTop;

    void count(int code) {
      if (code > highestCode) {
        throw AfeException.invalid(
            "The code "
                + code
                + " is above this chip's highest, "
                + highestCode
                + ". Check "
                + Term.CHIP
                + ".");
      }
      if (code == 0 && wasAtTheTop) {
        period++;
      }
      wasAtTheTop = code == highestCode || (wasAtTheTop && code != 0);
      all[code]++;
      beforeTheFirst[code] += period == 0 ? 1 : 0;
      latest[code] = latestPeriod[code] == period ? latest[code] + 1 : 1;
      latestPeriod[code] = period;
    }

    long[] histogram() {
      return period < 2
          ? all
          : IntStream.range(0, all.length)
              .mapToLong(
                  code ->
                      all[code]
                          - beforeTheFirst[code]
                          - (latestPeriod[code] == period ? latest[code] : 0))
              .toArray();
    }
  }
}
