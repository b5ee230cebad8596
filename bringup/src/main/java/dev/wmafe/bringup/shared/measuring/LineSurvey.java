package dev.wmafe.bringup.shared.measuring;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.imaging.Statistics;
import dev.wmafe.imaging.shared.NoiseParts;
import dev.wmafe.imaging.shared.ShapedSink;
import dev.wmafe.imaging.shared.WholeLines;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Gives {@code stats} the wanted pixels of each line, and splits their noise if lines are known.
 */
public final class LineSurvey implements ShapedSink {
  public final Statistics statistics;
  public final NoiseParts noise = new NoiseParts();

  private final Optional<SensorLayout.Range> given;
  private final Optional<SensorLayout> sensor;
  private Optional<SensorLayout.Range> range = Optional.empty();
  private PixelSink lines = (codes, length, columns) -> {};
  private int[] kept = {};

  /** 0 while it is not known, when all the pixels count as one line. */
  private long width;

  private long seen;
  private long blankLines;

  /** A file's own line length wins over {@code width}, and that over the sensor's. */
  public LineSurvey(
      int highestCode,
      Optional<Integer> width,
      Optional<SensorLayout> sensor,
      Optional<SensorLayout.Range> range) {
    statistics = new Statistics(highestCode);
    this.sensor = sensor;
    this.width = width.or(() -> sensor.map(SensorLayout::pixels)).orElse(0);
    given = range;
  }

  @Override
  public void lineLength(long pixels) {
    width = pixels;
  }

  @Override
  public void accept(int[] codes, int length, int columns) {
    if (seen == 0) {
      begin();
    }
    if (range.isEmpty()) {
      take(codes, length, columns);
    } else {
      kept = kept.length < length ? new int[length] : kept;
      int count = 0;
      long place = width > 0 ? seen % width : seen;
      for (int at = 0; at < length; at += columns) {
        if (place >= range.get().first() && place <= range.get().last()) {
          System.arraycopy(codes, at, kept, count, columns);
          count += columns;
        }
        place = place + 1 == width ? 0 : place + 1;
      }
      take(kept, count, columns);
    }
    seen += length / columns;
  }

  private void begin() {
    range =
        given.or(
            () -> sensor.filter(layout -> layout.pixels() == width).map(SensorLayout::picture));
    if (width > 0) {
      requireInside(width);
    }
    if (width > 0 && width <= LineRequest.LONGEST_LINE) {
      lines = new WholeLines("The file", keptWidth().orElseThrow(), this::takeLine);
    }
  }

  private void take(int[] codes, int length, int columns) {
    if (length > 0) {
      statistics.accept(codes, length, columns);
      lines.accept(codes, length, columns);
    }
  }

  private void takeLine(int[] codes, int length, int columns) {
    if (codes[0] == 0 && Reference.bitsOf(codes, length) == 0) {
      blankLines++;
    } else {
      noise.accept(codes, length, columns);
    }
  }

  private void requireInside(long pixels) {
    if (range.isPresent() && range.get().last() >= pixels) {
      throw AfeException.invalid(
          "The range %s is past the end of a line of %d pixels, which count from 0. Give one inside it."
              .formatted(range.get(), pixels));
    }
  }

  /** Ends the survey. Returns what its figures leave out, or may have wrong. */
  public List<String> finish() {
    requireInside(seen);
    List<String> warnings = new ArrayList<>();
    if (sensor.isPresent() && range.isEmpty()) {
      warnings.add(
          "The lines are not as long as the profile's sensor, so no pixels are left out as masked."
              + " Give --range.");
    }
    if (noise.lines() > 1 && seen % width != 0) {
      warnings.add(
          "The pixels do not end with a line of "
              + width
              + ". If that length is wrong, so is the split of the noise.");
    }
    if (blankLines > 0 && noise.lines() > 0) {
      warnings.add(
          "The split of the noise leaves out "
              + Numbers.count(blankLines, "line")
              + " of zeros, as a capture writes for lost ones.");
    }
    return warnings;
  }

  /** Empty if every pixel counts. */
  public Optional<SensorLayout.Range> range() {
    return range;
  }

  /** How many pixels of each line count, if that is known. */
  public Optional<Integer> keptWidth() {
    return range
        .map(SensorLayout.Range::size)
        .or(
            () ->
                Optional.of((int) Math.min(width, Integer.MAX_VALUE)).filter(pixels -> pixels > 0));
  }
}
