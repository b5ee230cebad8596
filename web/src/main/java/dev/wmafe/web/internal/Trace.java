package dev.wmafe.web.internal;

import dev.wmafe.Colour;
import dev.wmafe.imaging.Statistics;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** One column of a captured line, cut down for plotting. */
public record Trace(
    String colour,
    List<Integer> pixels,
    List<Integer> codes,
    List<Long> histogram,
    Statistics.Figures figures) {
  private static final int MOST_BUCKETS = 600;
  private static final int BINS = 128;

  static Trace of(int[] codes, Colour colour, int highestCode) {
    Statistics statistics = new Statistics(highestCode);
    statistics.accept(codes, codes.length, 1);
    long[] counts = statistics.histogram(0);
    int perBin = counts.length / BINS;
    List<Integer> pixels = new ArrayList<>();
    List<Integer> shown = new ArrayList<>();
    int stride = 2 * ((codes.length - 1) / (2 * MOST_BUCKETS) + 1);
    for (int from = 0; from < codes.length; from += stride) {
      // Both extremes are kept, so that one hot pixel still shows.
      int to = Math.min(codes.length, from + stride);
      IntSummaryStatistics bucket = Arrays.stream(codes, from, to).summaryStatistics();
      boolean rises = codes[from] <= codes[to - 1];
      pixels.addAll(List.of(from, from + stride / 2));
      shown.addAll(
          rises
              ? List.of(bucket.getMin(), bucket.getMax())
              : List.of(bucket.getMax(), bucket.getMin()));
    }
    return new Trace(
        Names.of(colour),
        pixels,
        shown,
        IntStream.range(0, BINS)
            .mapToObj(bin -> Arrays.stream(counts, bin * perBin, (bin + 1) * perBin).sum())
            .toList(),
        statistics.figures(0));
  }
}
