package dev.wmafe.imaging;

import dev.wmafe.Colour;
import dev.wmafe.imaging.internal.Sheet;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.text.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws PNG files. Each is replaced whole or not at all. */
public final class Plots {
  private Plots() {}

  /** The first line of up to {@code width} pixels, and the histogram of all of them. */
  public static void lineAndHistogram(Statistics statistics, int width, Path png) {
    Sheet.draw(
        png,
        sheet -> {
          PixelLine line = statistics.firstLine(width);
          Sheet.Panel top =
              sheet.panel(
                  line.pixels() == statistics.pixels()
                      ? "The line"
                      : "The first " + line.pixels() + " pixels",
                  "Pixel",
                  "Code");
          Sheet.Panel bottom =
              sheet.panel(
                  "Histogram of " + Numbers.count(statistics.pixels(), "pixel"), "Code", "Pixels");
          List<Statistics.Figures> figures =
              IntStream.range(0, line.columns()).mapToObj(statistics::figures).toList();
          int lowest = figures.stream().mapToInt(Statistics.Figures::lowest).min().orElseThrow();
          int highest = figures.stream().mapToInt(Statistics.Figures::highest).max().orElseThrow();
          for (int column = 0; column < line.columns(); column++) {
            Optional<Colour> colour =
                line.columns() > 1
                    ? Optional.of(List.of(Colour.values()).get(column))
                    : Optional.empty();
            top.line(colour, line.column(column));
            bottom.histogram(colour, statistics.histogram(column), lowest, highest);
          }
        });
  }

  /** Each colour's white line before and after, against the targets. */
  public static void beforeAndAfter(Calibrated<?> result, Path png) {
    Sheet.draw(
        png,
        sheet -> {
          Sheet.Panel before =
              sheet.panel("White line before, worked out from the first capture", "Pixel", "Code");
          Sheet.Panel after = sheet.panel("White line after, as captured", "Pixel", "Code");
          for (Calibrated.Channel channel : result.channels()) {
            before.line(Optional.of(channel.colour()), channel.before().column(0));
            after.line(Optional.of(channel.colour()), channel.after().column(0));
          }
          int pixels = result.channels().get(0).after().pixels();
          for (Sheet.Panel panel : List.of(before, after)) {
            panel.targets(
                result.targets(), pixels, Converter.of(result.after().chip()).highestCode());
          }
        });
  }
}
